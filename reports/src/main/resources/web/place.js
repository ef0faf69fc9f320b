// One country in detail.
"use strict";
(() => {
  const { el, chart, format } = Landfall;
  const RESTS_ON = {
    importation: "travel alone, corrected by other countries' sequences: it has none of its own",
    sequences: "its own sequences",
    both: "travel and its own sequences",
  };

  const CHANNELS = { any: "Any channel", unnoticed: "Present, not yet detected", border: "Border", hospital: "Hospital", community: "Community" };

  Landfall.riskSeries = (place, dates) => ({ label: place.name, x: dates, ...place.risk });

  Landfall.place = (place, overview, day) => {
    const dates = Landfall.dates(overview.start, overview.days);
    const common = { axis: "date", marker: dates[day] };
    return [
      el("h2", {}, place.name),
      el("dl", { class: "facts" }, [...riskFacts(place, dates, day), ...shareFacts(place, day)].filter(Boolean)
        .map(([term, value, detail]) => el("div", {}, el("dt", {}, term), el("dd", {}, el("strong", {}, value), el("span", {}, detail))))),
      el("div", { class: "charts" },
        place.risk && chart({
          ...common, title: `Risk that ${overview.variant} has arrived, with its 95% interval`, percent: true, top: 1, reference: 0.5,
          series: [{ ...Landfall.riskSeries(place, dates), label: "Risk" }],
        }),
        place.detected && chart({
          ...common, title: "Chance that its surveillance has found it", percent: true, top: 1,
          series: Object.entries(CHANNELS).filter(([key]) => key === "any" || place.detected[key].some((value) => value > 0))
            .map(([key, label]) => ({ label, x: dates, y: place.detected[key], basis: place.risk.basis })),
        }),
        place.share && chart({
          ...common, title: `Share of cases that are ${overview.variant}, with its 95% interval`, percent: true,
          series: [{ label: "Estimate", x: dates, ...place.share }, place.sequences.x.length > 0 && { label: "Sequenced", points: true, ...place.sequences }].filter(Boolean),
        }),
        place.prevalence?.some((value) => value !== null)
          ? chart({ ...common, title: `People infected with ${overview.variant}, per 100,000`, series: [{ label: "Prevalence", x: dates, y: place.prevalence, basis: place.share.basis }] })
          : el("p", { class: "empty" }, `There is no prevalence for ${place.name}: that needs its own admissions and population.`),
        origins(place)),
    ];
  };

  function riskFacts(place, dates, day) {
    const risk = place.risk;
    return risk ? [
      [`Risk on ${format.date(dates[day])}`, format.percent(risk.y[day]), `95% interval ${format.interval(risk.lower[day], risk.upper[day])}`],
      place.detected && ["Present but not yet detected", format.percent(place.detected.unnoticed[day]), `${format.percent(place.detected.any[day])} that its surveillance has found it`],
      ["Resting on filled-in travel", `${Math.round(100 * place.filled[day])}%`, "suppressed, interpolated or carried forward"],
      place.stray[day] > 0.005 && ["Resting on stray sequences", format.percent(place.stray[day]), "unconfirmed, or probably misdated"],
    ] : [];
  }

  function shareFacts(place, day) {
    const { share, growth } = place;
    const date = (text) => (text ? format.date(text) : "over a year away");
    return share ? [
      ["Share of cases", format.percent(share.y[day]), `${format.interval(share.lower[day], share.upper[day])}, from ${RESTS_ON[place.rests_on]}`],
      growth && ["Half of cases by", date(growth.dominance),
        `${date(growth.earliest)} to ${date(growth.latest)}; its odds change by ${d3.format("+.0%")(Math.expm1(growth.per_day))} a day`],
    ] : [];
  }

  function origins(place) {
    return place.origins?.length > 0 && el("figure", { class: "chart" },
      el("figcaption", {}, "Where its introductions come from"),
      el("ul", { class: "bars" }, place.origins.map((origin) =>
        el("li", {}, el("span", {}, origin.name), el("progress", { max: 1, value: origin.fraction, "aria-hidden": true }), el("span", {}, d3.format(".0%")(origin.fraction))))));
  }
})();
