// One watch: the answer, the map and ranking, the leading curves, and one country. The page and the report share it.
"use strict";
(() => {
  const { el, renew, format, measures } = Landfall;
  const LEADERS = 4;

  /** Its source gives a country's detail. It tells onChoice of each choice of place, date or map. */
  Landfall.watchView = (world, source, onChoice = () => {}) => {
    let overview;
    let dates;
    let keys;
    let choice = {};
    let drawing = 0;
    const choose = (change) => {
      choice = { ...choice, ...change };
      onChoice(choice);
      draw();
    };
    const choosePlace = (place) => {
      choose({ place });
      detail.scrollIntoView({ block: "nearest" });
    };
    const day = () => (dates.includes(choice.date) ? dates.indexOf(choice.date) : overview.today);

    const answer = el("section", { class: "answer" });
    const mapTitle = el("div", { class: "map-title" });
    const map = Landfall.map(world, choosePlace);
    const ranking = Landfall.ranking(choosePlace);
    const dateLabel = el("output", {});
    const slider = el("input", { type: "range", min: 0, "aria-label": "Date", oninput: () => choose({ date: +slider.value === overview.today ? null : dates[slider.value] }) });
    const curves = el("section", {});
    const detail = el("section", { class: "detail" });
    const results = el("div", {},
      el("section", { class: "world" }, el("div", {}, mapTitle, map.node, el("div", { class: "slider" }, slider, dateLabel)), ranking.node),
      detail, curves);

    const mapHeading = (variant, offered, shown) => [
      el("h2", {}, measures[shown].title(variant)),
      offered.length > 1 && el("div", { class: "switch", role: "group", "aria-label": "What the map shows" }, offered.map((key) =>
        el("button", { "data-key": key, "aria-pressed": String(key === shown), onclick: () => choose({ map: key === offered[0] ? null : key }) }, measures[key].name))),
    ];

    const leadersChart = (leaders, lead, x, marker) => Landfall.chart({
      title: `${measures[lead].name} over time, from the first place reached to the last one expected`, axis: "date", percent: true, top: 1, reference: 0.5,
      marker, series: leaders.map((each) => ({ label: each.name, x, text: measures[lead].text, ...each[lead] })),
    });

    async function draw() {
      const mine = ++drawing;
      const key = keys.includes(choice.map) ? choice.map : keys[0];
      const ranked = Landfall.rank(overview.places, key, day());
      const chosen = ranked.find((place) => place.code === choice.place) ?? ranked[0];
      slider.max = overview.days - 1;
      slider.value = day();
      slider.setAttribute("aria-valuetext", (dateLabel.textContent = format.date(dates[day()]) + (day() > overview.today ? " (forecast)" : "")));
      renew(mapTitle, mapHeading, overview.variant, keys, key);
      map.paint(overview, key, day(), chosen.code);
      ranking.show(ranked, keys, day(), chosen.code);

      const lead = keys.includes("presence") ? "presence" : "risk";
      const [place, ...leaders] = await Promise.all([chosen, ...interesting(overview, lead)].map((each) => source(each.code)));
      if (mine === drawing && place && leaders.every(Boolean)) {
        renew(detail, Landfall.place, place, chosen, overview, day());
        renew(curves, leadersChart, leaders, lead, dates, dates[day()]);
      }
    }

    return {
      node: el("div", {}, answer, results),
      show(latest, wanted = choice) {
        overview = latest;
        choice = wanted;
        dates = Landfall.dates(overview.start, overview.days);
        keys = Landfall.measuresOf(overview);
        results.hidden = overview.places.length === 0;
        renew(answer, Landfall.answer, overview, dates, choosePlace);
        return results.hidden ? undefined : draw();
      },
    };
  };

  /** Neighbours in the ranking have almost the same curve, so these are spread out along it. */
  function interesting(overview, key) {
    const { over, expected, others } = Landfall.splitAtHalf(overview.places, key, overview.today);
    const line = [...d3.sort(over, measures[key].crossing), ...expected, ...others];
    const last = Math.min(line.length - 1, Math.max(LEADERS, over.length + expected.length) - 1);
    return [...new Set(d3.range(LEADERS).map((i) => line[Math.round((i * last) / (LEADERS - 1))]))];
  }
})();
