// The three things that are estimated for a place, and how each is named, written, shaded and ranked.
"use strict";
(() => {
  const { format } = Landfall;
  // The step at 50% is the largest, since that is where "probably" begins.
  const chances = d3.scaleThreshold([0.05, 0.25, 0.5, 0.75, 0.95], ["#f4f8fc", "#dbe8f5", "#b5d1ea", "#5fa2d2", "#3a80bd", "#1f5c9c"]);
  const shares = d3.scaleThreshold([0.01, 0.05, 0.25, 0.5, 0.75], ["#f7f5fa", "#e3dcee", "#c4b5dc", "#9c83c2", "#744ea3", "#4a2377"]);

  /** Presence is 1 only where the variant is confirmed. */
  const presenceText = (value) => (value === 1 ? "confirmed" : format.percent(value));

  /** Each key is also the name of a place's daily values. Ties in a ranking go to the earlier date. */
  Landfall.measures = {
    presence: {
      name: "Presence", shade: chances, text: presenceText, crossing: (place) => place.probable_from,
      title: (variant) => `Chance that ${variant} is there`,
    },
    share: {
      name: "Share", shade: shares, text: format.percent, crossing: () => null,
      title: (variant) => `Share of cases that are ${variant}`,
      interval: (place, day) => format.interval(place.share_lower?.[day], place.share_upper?.[day]),
    },
    risk: {
      name: "Papers' risk", shade: chances, text: format.percent, crossing: (place) => place.crossing,
      title: () => "The papers' risk of arrival",
    },
  };

  /** The keys of the measures that a watch has. Shares that are all zero say nothing. */
  Landfall.measuresOf = (overview) => Object.keys(Landfall.measures)
    .filter((key) => overview.places.some((place) => (key === "share" ? place.share?.some(Boolean) : place[key])));

  Landfall.rank = (places, key, day) => d3.sort(places,
    (place) => -(place[key]?.[day] ?? -1),
    (place) => (key === "presence" && Landfall.isConfirmed(place, day) ? place.confirmed : Landfall.measures[key].crossing(place)) ?? "9",
    (place) => -(place.share?.[day] ?? 0));

  Landfall.isConfirmed = (place, day) => place.presence?.[day] === 1;

  /** Sources are worked out for today, so on other days one is marked only if the variant was probably there. */
  Landfall.isSource = (place, day) => place.source && place.presence[day] >= 0.5;

  /** The places that are over 50% on a day, and then the others in the order in which they are expected to pass it. */
  Landfall.splitAtHalf = (places, key, day) => {
    const ranked = Landfall.rank(places.filter((place) => place[key]), key, day);
    const { crossing } = Landfall.measures[key];
    const under = ranked.filter((place) => place[key][day] < 0.5);
    return {
      over: ranked.filter((place) => place[key][day] >= 0.5),
      expected: d3.sort(under.filter(crossing), crossing),
      others: under.filter((place) => !crossing(place)),
    };
  };

  Landfall.riskMeaning = (overview) =>
    `The chance that an infected traveller from ${overview.origin_names} has arrived, from reported admissions and travel. It ignores what a country has found.`;
})();
