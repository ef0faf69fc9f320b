// One watch: the answer, the map and ranking, the leading curves, and one country. The page and the report share it.
"use strict";
(() => {
  const { el, fill, format } = Landfall;
  const LEADERS = 4;

  /** Its source gives a country's detail. It tells onChoice of each choice of place or date. */
  Landfall.watchView = (world, source, onChoice = () => {}) => {
    let overview;
    let dates;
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
    const map = Landfall.map(world, choosePlace);
    const dateLabel = el("output", {});
    const slider = el("input", { type: "range", min: 0, "aria-label": "Date", oninput: () => choose({ date: +slider.value === overview.today ? null : dates[slider.value] }) });
    const search = el("input", { type: "search", placeholder: "Find a country", "aria-label": "Find a country", oninput: () => draw() });
    const rows = el("tbody", {});
    const curves = el("section", {});
    const detail = el("section", { class: "detail" });
    const results = el("div", {},
      el("section", { class: "world" },
        el("div", {}, el("h2", {}, "Risk of arrival"), map.node, el("div", { class: "slider" }, slider, dateLabel)),
        el("div", {}, search, el("div", { class: "scroll ranking" }, el("table", {},
          el("thead", {}, el("tr", {}, ["Country", "Risk", "50% reached", "Share"].map((name) => el("th", { scope: "col" }, name)))), rows)))),
      curves, detail);

    async function draw() {
      const mine = ++drawing;
      const ranked = rank(overview, day());
      const chosen = overview.places.some((place) => place.code === choice.place) ? choice.place : ranked[0].code;
      const basis = day() > overview.today ? " (forecast)" : "";
      slider.max = overview.days - 1;
      slider.value = day();
      slider.setAttribute("aria-valuetext", (dateLabel.textContent = format.date(dates[day()]) + basis));
      map.paint(overview, day(), chosen);
      const wanted = search.value.trim().toLowerCase();
      const found = ranked.filter((place) => place.name.toLowerCase().includes(wanted) || place.code.toLowerCase() === wanted);
      fill(rows, found.length ? found.map((place) => row(place, day(), chosen, choosePlace)) : el("tr", {}, el("td", { colspan: 4 }, "No country matches.")));

      const shown = interesting(overview);
      const [place, ...leaders] = await Promise.all([chosen, ...shown.map((each) => each.code)].map(source));
      if (mine === drawing && place && leaders.every(Boolean)) {
        fill(curves, Landfall.chart({
          title: "Risk over time, from the first country reached to the last one expected, with 95% intervals", axis: "date", percent: true, top: 1, reference: 0.5,
          marker: dates[day()], series: leaders.map((each) => Landfall.riskSeries(each, dates)),
        }));
        fill(detail, Landfall.place(place, overview, day()));
      }
    }

    return {
      node: el("div", {}, answer, results),
      show(latest, wanted = choice) {
        overview = latest;
        choice = wanted;
        dates = Landfall.dates(overview.start, overview.days);
        results.hidden = overview.places.length === 0;
        fill(answer, results.hidden ? el("h1", {}, `The risk of ${overview.variant} cannot be estimated yet`) : headline(overview, dates, choosePlace), notes(overview));
        return results.hidden ? undefined : draw();
      },
    };
  };

  /** Many risks round to the same figure near 100%, so the earlier crossing comes first. */
  function rank(overview, day) {
    return d3.sort(overview.places, (place) => -(place.risk?.[day] ?? -1), (place) => place.crossing ?? "9", (place) => -place.introductions);
  }

  function arrived(overview) {
    return rank(overview, overview.today).filter((place) => place.risk?.[overview.today] >= 0.5);
  }

  function waiting(overview) {
    return d3.sort(overview.places.filter((place) => place.risk?.[overview.today] < 0.5), (place) => place.crossing ?? "9", (place) => -place.introductions);
  }

  /** Neighbours in the ranking have almost the same curve, so these are spread out along it. */
  function interesting(overview) {
    const line = [...arrived(overview), ...waiting(overview)];
    const last = Math.min(line.length - 1, Math.max(LEADERS - 1, line.findLastIndex((place) => place.crossing)));
    return [...new Set(d3.range(LEADERS).map((i) => line[Math.round((i * last) / (LEADERS - 1))]))];
  }

  function headline(overview, dates, choose) {
    const reached = arrived(overview);
    const next = waiting(overview);
    const expected = next.filter((place) => place.crossing);
    const link = (place) => el("button", { class: "link", "data-key": `answer-${place.code}`, onclick: () => choose(place.code) }, place.name);
    const list = (places, detail, total) => el("ul", {}, places.slice(0, 4).map((place) => el("li", {}, link(place), el("span", {}, detail(place)))),
      total > 4 && el("li", { class: "more" }, `and ${total - 4} more`));
    const card = (title, ...body) => el("div", { class: "card" }, el("h2", {}, title), body);
    const doubted = reached.filter((place) => place.stray).length;
    const age = d3.utcDay.count(new Date(overview.data_date), d3.utcDay());
    return [
      el("h1", {}, reached.length
        ? `${overview.variant} has probably reached ${reached.length} of ${format.count(reached.length + next.length, "destination", "destinations")}`
        : `No destination has a 50% risk of ${overview.variant} yet`),
      el("p", { class: "lead" }, `As of ${format.date(dates[overview.today])}, counting travellers from ${overview.origin_names} since ${format.date(overview.start)}.`,
        doubted > 0 && el("strong", {}, ` In ${doubted} of them that rests on stray or unconfirmed sequences.`)),
      el("div", { class: "cards" },
        card("Probably arrived", reached.length ? list(reached, (place) => `since ${format.shortDate(place.crossing)}`, reached.length) : el("p", {}, "Nowhere so far.")),
        expected.length
          ? card("Expected next", list(expected, (place) => `around ${format.shortDate(place.crossing)}`, expected.length))
          : card("Most at risk next", next.length ? list(next, (place) => format.percent(place.risk[overview.today]), 0) : el("p", {}, "Every destination has been reached.")),
        card("How fresh", el("ul", {},
          el("li", {}, "Admissions to", el("span", {}, format.date(overview.data_date))),
          age > 0 && el("li", {}, "Their age", el("span", {}, format.count(age, "day", "days"))),
          el("li", {}, "Fully observed to", el("span", {}, overview.observed_to ? format.date(overview.observed_to) : "no day yet")),
          el("li", {}, overview.today < overview.days - 1 ? "Forecast to" : "Results end on", el("span", {}, format.date(dates.at(-1))))))),
    ];
  }

  function notes(overview) {
    const items = (some) => el("ul", {}, some.map((note) => el("li", {}, note.text)));
    const lacking = overview.notes.filter((note) => note.lacking);
    const assumed = overview.notes.filter((note) => !note.lacking);
    return [
      lacking.length > 0 && el("div", { class: "notice" }, el("strong", {}, "Missing from these results"), items(lacking)),
      assumed.length > 0 && el("details", {}, el("summary", { "data-key": "notes" }, `What these figures assume (${assumed.length})`), items(assumed)),
    ];
  }

  function row(place, day, chosen, choose) {
    return el("tr", { class: place.code === chosen ? "chosen" : null },
      el("th", { scope: "row" }, el("button", { class: "link", "data-key": place.code, "aria-pressed": String(place.code === chosen), onclick: () => choose(place.code) }, place.name)),
      el("td", {}, format.percent(place.risk?.[day])),
      el("td", {}, place.crossing ? format.shortDate(place.crossing) : "–",
        place.crossing && place.crossing_basis !== "observed" && el("small", {}, ` ${place.crossing_basis}`), place.stray && el("small", {}, " doubtful")),
      el("td", {}, format.percent(place.share?.[day])));
  }
})();
