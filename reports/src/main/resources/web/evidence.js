// Why a place's figures are what they are. Each fact is a term, a value, and a line of explanation.
"use strict";
(() => {
  const { format } = Landfall;
  const INFECTIONS = {
    prevalence: ["Reported prevalence", "from a survey or wastewater"],
    admissions: ["Hospital admissions", "scaled up by the fraction of infections that are admitted"],
    cases: ["Reported cases", "scaled up by the fraction of infections that are reported"],
    assumed: ["An assumption", "it has no usable prevalence, admissions or cases"],
  };

  /** The summary is the place's entry in the overview. */
  Landfall.evidence = (place, summary, overview, dates, day) => [
    place.sequences && ownSequences(place, overview, dates, day),
    ...(place.presence ? [
      ...imports(place, dates[overview.today], day),
      ["Its number of infections rests on", ...INFECTIONS[place.infections]],
      summary.source && ["It is a source", `${format.part(place.exported)} of exports`,
        `of the infected travellers sent by all places; the main source of ${format.count(summary.main_source_of, "place", "places")} where it is confirmed or probable`],
    ] : []),
  ];

  function ownSequences(place, overview, dates, day) {
    const term = "Its own sequences";
    const { to, y, size, found } = place.sequences;
    // From today on, a period that is still running counts too.
    const reports = d3.range(to.length).filter((i) => day >= overview.today || to[i] <= dates[day]);
    const isConfirmed = place.presence?.y[day] === 1;
    if (reports.length === 0) {
      return [term, "None", isConfirmed
        ? "on these days; earlier sequences, or those of one of its regions, confirm it"
        : `it has reported no sequences ${to.length ? "by this day" : `since ${format.date(overview.start)}`}, so its figures rest on imports`];
    }
    const total = (values) => Math.round(d3.sum(reports, (i) => values[i])).toLocaleString("en");
    const isSeen = reports.some((i) => y[i] > 0);
    const uncounted = reports.filter((i) => size[i] === null).length;
    const span = `from ${format.shortDate(overview.start)} to ${format.shortDate(d3.min([to[reports.at(-1)], dates[day]]))}`;
    const verdict = isConfirmed ? `confirmed by ${format.date(place.confirmed)}` : isSeen ? "probably misdated, so they do not confirm it" : "that counts against it being there";
    if (uncounted === reports.length) return [term, isSeen ? "Found" : "Not found", `${span}, in reports that give no totals; ${verdict}`];
    return [term, `${total(found)} of ${total(size)}`,
      `were ${overview.variant}, ${span}${uncounted ? `, beside ${format.count(uncounted, "report", "reports")} with no total` : ""}; ${verdict}`];
  }

  function imports({ sources: [main], modelled }, today, day) {
    if (!main) return [["Its imports", "None expected", "no known route comes from a place that has the variant"]];
    return [
      ["Its largest source of imports", main.name, `${format.part(main.fraction)} of the infected travellers expected by ${format.shortDate(today)}`],
      ["Imports resting on modelled travel", format.part(modelled[day]),
        modelled[day] > 0 ? "routes that nobody reported are estimated from size, wealth and distance" : "they all come by reported routes"],
    ];
  }
})();
