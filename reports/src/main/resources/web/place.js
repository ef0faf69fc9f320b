// One country in detail: its figures, why they are so, and its curves.
"use strict";
(() => {
  const { el, chart, format, measures } = Landfall;
  const RESTS_ON = { importation: "imports alone", sequences: "its own sequences", both: "imports and its own sequences" };
  const CHANNELS = { any: "Any channel", unnoticed: "Arrived, not yet detected", border: "Border", hospital: "Hospital", community: "Community" };

  /** The summary is the place's entry in the overview. */
  Landfall.place = (place, summary, overview, day) => {
    const dates = Landfall.dates(overview.start, overview.days);
    const evidence = Landfall.evidence(place, summary, overview, dates, day).filter(Boolean);
    const hasShare = place.share?.y.some(Boolean);
    return [
      el("h2", {}, place.name),
      el("dl", { class: "facts" },
        place.presence && fact(presenceFact(place, summary, dates, day)),
        hasShare && shareFacts(place, dates, day).filter(Boolean).map((each) => fact(each)),
        riskFacts(place, overview, dates, day).filter(Boolean).map((each) => fact(each, "aside"))),
      evidence.length > 0 && [el("h3", {}, "Why"), el("dl", { class: "facts why" }, evidence.map((each) => fact(each)))],
      el("div", { class: "charts" },
        chanceCharts(place, overview.variant, dates, day),
        hasShare && shareCharts(place, overview.variant, dates, day),
        bars("Where its imports come from", place.sources),
        (!place.presence || place.origins?.length > 1) && bars("The origins of the papers' risk", place.origins)),
    ];
  };

  const fact = ([term, value, detail], style) => el("div", { class: style }, el("dt", {}, term), el("dd", {}, el("strong", {}, value), el("span", {}, detail)));

  /** A curve that ends before the chosen day is read on its last day. */
  const lastBy = (curve, day) => Math.min(day, curve.y.length - 1);

  function intervalOf(curve, day) {
    const interval = format.interval(curve.lower[day], curve.upper[day]);
    return interval ? `95% interval ${interval}. ` : "";
  }

  function presenceFact(place, summary, dates, day) {
    const chance = place.presence.y[day];
    const passing = summary.probable_from && `${chance >= 0.5 ? "over 50% since" : "passes 50% around"} ${format.date(summary.probable_from)}`;
    return [`Presence on ${format.date(dates[day])}`, measures.presence.text(chance),
      chance === 1 ? `in sequences from ${format.date(place.confirmed)} or before` : `not yet found; ${passing || `under 50% up to ${format.date(dates.at(-1))}`}`];
  }

  function shareFacts({ share, growth, rests_on: support }, dates, chosenDay) {
    const day = lastBy(share, chosenDay);
    const date = (text) => (text ? format.date(text) : "over a year away");
    return [
      [`Share of cases on ${format.shortDate(dates[day])}`, format.percent(share.y[day]), `${intervalOf(share, day)}From ${RESTS_ON[support]}.`],
      growth && ["Half of cases by", date(growth.dominance),
        `${growth.earliest === growth.latest ? "" : `${date(growth.earliest)} to ${date(growth.latest)}; `}its odds change by ${d3.format("+.0%")(Math.expm1(growth.per_day))} a day`],
    ];
  }

  function riskFacts(place, overview, dates, chosenDay) {
    if (!place.risk) {
      return [overview.risk_today !== undefined && ["The papers' risk", "Not given", `it needs reported travel to here from ${overview.origin_names}`]];
    }
    const day = lastBy(place.risk, chosenDay);
    const restsOn = (fraction, what) => (fraction > 0.005 ? ` Resting on ${what}: ${format.part(fraction)}.` : "");
    return [
      [`The papers' risk on ${format.shortDate(dates[day])}`, format.percent(place.risk.y[day]),
        `${intervalOf(place.risk, day)}That an infected traveller from ${overview.origin_names} has arrived, ignoring what has been found here.`
        + restsOn(place.filled[day], "filled-in travel") + restsOn(place.stray[day], "stray or unconfirmed sequences")],
      place.detected && ["Arrived but not yet detected", format.percent(place.detected.unnoticed[day]),
        `by the papers' risk; ${format.percent(place.detected.any[day])} that surveillance such as the watch describes would have found it`],
    ];
  }

  function chanceCharts({ presence, risk, detected }, variant, dates, day) {
    const common = { axis: "date", marker: dates[day], percent: true, top: 1 };
    const riskDates = dates.slice(0, risk?.y.length);
    return [
      (presence || risk) && chart({
        ...common, title: presence ? `Chance that ${variant} is there` : measures.risk.title(), reference: 0.5,
        series: [
          presence && { label: "Presence", x: dates, text: measures.presence.text, ...presence },
          risk && { label: "Papers' risk of arrival, with 95% interval", colour: 1, x: riskDates, ...risk },
        ].filter(Boolean),
      }),
      detected && chart({
        ...common, title: "Chance that its surveillance would have found it, by the papers' risk",
        series: Object.entries(CHANNELS).filter(([key]) => key === "any" || detected[key].some((value) => value > 0))
          .map(([key, label]) => ({ label, x: riskDates, y: detected[key], basis: risk.basis })),
      }),
    ];
  }

  function shareCharts({ name, share, sequences, prevalence }, variant, dates, day) {
    const common = { axis: "date", marker: dates[day] };
    const x = dates.slice(0, share.y.length);
    return [
      chart({
        ...common, title: `Share of cases that are ${variant}, with its 95% interval`, percent: true,
        series: [{ label: "Estimate", x, ...share }, sequences.x.length > 0 && { label: "Sequenced", points: true, ...sequences }].filter(Boolean),
      }),
      prevalence.some((value) => value !== null)
        ? chart({ ...common, title: `People infected with ${variant}, per 100,000`, series: [{ label: "Central estimate", x, y: prevalence, basis: share.basis }] })
        : el("p", { class: "empty" }, `The number infected with ${variant} is not given for ${name}: that needs its own prevalence, admissions or cases.`),
    ];
  }

  function bars(title, sources) {
    return sources?.length > 0 && el("figure", { class: "chart" },
      el("figcaption", {}, title),
      el("ul", { class: "bars" }, sources.filter((source, i) => i === 0 || source.fraction >= 0.01).map((source) =>
        el("li", {}, el("span", {}, source.name), el("progress", { max: 1, value: source.fraction, "aria-hidden": true }), el("span", {}, format.part(source.fraction))))));
  }
})();
