// The table of places beside the map, and its search box.
"use strict";
(() => {
  const { el, renew, format, measures, isConfirmed, isSource } = Landfall;

  /** The small print under each measure's figure. */
  const REMARKS = {
    presence: (place, day) => (isConfirmed(place, day) ? `by ${format.shortDate(place.confirmed)}` : place.probable_from && `50% on ${format.shortDate(place.probable_from)}`),
    share: measures.share.interval,
    risk: (place) => place.crossing && (place.stray ? "doubtful" : `50% on ${format.shortDate(place.crossing)}`),
  };

  Landfall.ranking = (onChoose) => {
    let redraw;
    const search = el("input", { type: "search", placeholder: "Find a country", "aria-label": "Find a country", oninput: () => redraw() });
    const head = el("tr", {});
    const rows = el("tbody", {});

    const row = (place, keys, day, chosen) => el("tr", { class: place.code === chosen ? "chosen" : null },
      el("th", { scope: "row" },
        el("button", { class: "link", "data-key": place.code, "aria-pressed": String(place.code === chosen), onclick: () => onChoose(place.code) }, place.name),
        isSource(place, day) && el("small", {}, "a source")),
      keys.map((key) => el("td", {}, measures[key].text(place[key]?.[day]), el("small", {}, REMARKS[key](place, day)))));

    const headings = (keys) => [el("th", { scope: "col" }, "Place"), keys.map((key) => el("th", { scope: "col" }, measures[key].name, key === "share" && el("small", {}, "95% interval")))];
    const body = (found, keys, day, chosen) => (found.length
      ? found.map((place) => row(place, keys, day, chosen))
      : el("tr", {}, el("td", { colspan: 1 + keys.length }, "No country matches.")));

    /** The keys are those of the measures that get a column. */
    function show(ranked, keys, day, chosen) {
      redraw = () => show(ranked, keys, day, chosen);
      const wanted = search.value.trim().toLowerCase();
      const found = ranked.filter((place) => place.name.toLowerCase().includes(wanted) || place.code.toLowerCase() === wanted);
      renew(head, headings, keys);
      renew(rows, body, found, keys, day, chosen);
    }

    return { node: el("div", {}, search, el("div", { class: "scroll ranking" }, el("table", {}, el("thead", {}, head), rows))), show };
  };
})();
