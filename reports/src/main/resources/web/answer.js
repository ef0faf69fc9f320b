// The top of a watch's view: where the variant is today, the papers' risk beside that, and what the figures rest on.
"use strict";
(() => {
  const { el, format, isConfirmed, splitAtHalf } = Landfall;
  const LISTED = 5;

  /** It calls choose with the code of a place that the reader picks. */
  Landfall.answer = (overview, dates, choose) => {
    const has = Landfall.measuresOf(overview);
    const unknown = el("h1", {}, `The presence of ${overview.variant} cannot be estimated yet`);
    if (overview.places.length === 0) return [unknown, notes(overview)];
    const presence = has.includes("presence") && presenceGroups(overview);
    return [
      presence ? headline(overview.variant, presence) : unknown,
      el("p", { class: "lead" }, `As of ${format.date(dates[overview.today])}, for ${format.count(overview.places.length, "place", "places")}, counting from ${format.date(overview.start)}.`),
      el("div", { class: "cards" }, presence && presenceCards(presence, overview.today, choose), riskCard(overview, dates, has.includes("risk"))),
      freshness(overview, dates, has.includes("risk")),
      notes(overview),
    ];
  };

  function presenceGroups({ places, today }) {
    const { over, expected, others } = splitAtHalf(places, "presence", today);
    return { confirmed: over.filter((place) => isConfirmed(place, today)), probable: over.filter((place) => !isConfirmed(place, today)), expected, others };
  }

  function headline(variant, { confirmed, probable }) {
    const places = (some) => format.count(some.length, "place", "places");
    return el("h1", {}, confirmed.length
      ? `${variant} is confirmed in ${places(confirmed)}${probable.length ? `, and is probably in ${probable.length} more` : ""}`
      : `${variant} is not yet confirmed anywhere${probable.length ? `, but is probably in ${places(probable)}` : ""}`);
  }

  function presenceCards({ confirmed, probable, expected, others }, today, choose) {
    const chance = (place) => format.percent(place.presence[today]);
    const card = (title, places, detail, ifNone, caveat) => {
      const items = (some) => el("ul", {}, some.map((place) => el("li", {},
        el("button", { class: "link", "data-key": `answer-${place.code}`, onclick: () => choose(place.code) }, place.name), el("span", {}, detail(place)))));
      return el("div", { class: "card" }, el("h2", {}, title),
        places.length ? items(places.slice(0, LISTED)) : el("p", {}, ifNone),
        places.length > LISTED && el("details", {}, el("summary", { "data-key": title }, `and ${places.length - LISTED} more`), items(places.slice(LISTED))),
        places.length > 0 && caveat && el("p", { class: "meaning" }, caveat));
    };
    return [
      card("Confirmed", confirmed, (place) => `by ${format.shortDate(place.confirmed)}`, "Nowhere so far.",
        "By the samples' reported dates. The earliest can be misdated, and then presence is too high."),
      card("Probably there, not yet found", probable, chance, "Nowhere so far."),
      expected.length || !others.length
        ? card("Expected next", expected, (place) => `around ${format.shortDate(place.probable_from)}`, "None is left: it is probably in every place.")
        : card("Most likely next", others.slice(0, LISTED), chance),
    ];
  }

  function riskCard(overview, dates, hasRisk) {
    const card = (...body) => el("div", { class: "card aside" }, el("h2", {}, "The papers' risk of arrival"), body);
    if (!hasRisk) return card(el("p", { class: "meaning" }, "Not given: it needs an origin with admissions, sequences and reported travel for these days."));
    const { over, expected, others } = splitAtHalf(overview.places, "risk", overview.risk_today);
    const doubted = over.filter((place) => place.stray).length;
    return card(
      el("p", {}, `Over 50% in ${over.length} of ${format.count(over.length + expected.length + others.length, "destination", "destinations")} by ${format.shortDate(dates[overview.risk_today])}.`,
        doubted > 0 && el("strong", {}, ` In ${doubted} of them that rests on stray or unconfirmed sequences.`)),
      el("p", { class: "meaning" }, Landfall.riskMeaning(overview)));
  }

  /** An age is counted to the day that the results are for, so a report reads the same whenever it is opened. */
  function freshness(overview, dates, hasRisk) {
    const today = dates[overview.today];
    const reach = (what, date) => {
      const age = d3.utcDay.count(new Date(date), new Date(today));
      return age > 0 ? `${what} to ${format.date(date)} (${format.count(age, "day", "days")} old).` : `${what} to ${format.date(today)}.`;
    };
    return el("p", { class: "fresh" }, [
      overview.sequences_to && reach("Sequences", overview.sequences_to),
      hasRisk && reach("Origins' admissions", overview.data_date),
      overview.observed_to && `Risk fully observed to ${format.date(overview.observed_to)}.`,
      `${overview.today < overview.days - 1 ? "Forecast to" : "Results end on"} ${format.date(dates.at(-1))}.`,
    ].filter(Boolean).join(" "));
  }

  function notes(overview) {
    const items = (some) => el("ul", {}, some.map((note) => el("li", {}, note.text)));
    const lacking = overview.notes.filter((note) => note.lacking);
    const doubts = overview.notes.filter((note) => note.doubt);
    const assumed = overview.notes.filter((note) => !note.lacking && !note.doubt);
    return [
      lacking.length > 0 && el("div", { class: "notice" }, el("strong", {}, "Missing from these results"), items(lacking)),
      doubts.length > 0 && el("div", { class: "notice" }, el("strong", {}, "Check the data"), items(doubts)),
      assumed.length > 0 && el("details", {}, el("summary", { "data-key": "notes" }, `What these figures assume (${assumed.length})`), items(assumed)),
    ];
  }
})();
