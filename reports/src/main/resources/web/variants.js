// All variants at once: the radar, and one place's shares stacked over time.
"use strict";
(() => {
  const { el, fill, renew, format } = Landfall;
  const STATES = { rising: "rising", local: "rising in one place", dominant: "dominant", unclear: "unclear", falling: "falling" };
  // Okabe and Ito's colours and a few more, which stay apart for most colour-blind readers. Smaller variants share the grey.
  const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#332288", "#88ccaa", "#882255"];
  const GREY = "#b8bfc8";
  const daily = (growth) => d3.format("+.1%")(Math.expm1(growth));
  const small = (share) => (share > 0 && share < 0.1 ? d3.format(".2~r")(100 * share) + "%" : format.percent(share));

  function headline({ radar }) {
    const named = (state) => radar.filter((rise) => rise.state === state).map((rise) => rise.variant);
    const [rising, where] = named("rising").length > 0 ? [named("rising"), ""] : [named("local"), " in one place"];
    if (rising.length === 0) return "No variant is credibly rising";
    if (rising.length > 3) return `${rising.length} variants are rising${where}, led by ${rising[0]}`;
    return `${new Intl.ListFormat("en").format(rising)} ${rising.length === 1 ? "is" : "are"} rising${where}`;
  }

  /** A variant's growth and its interval, on the scale that all rows share, with a line at none. */
  function interval(rise, x) {
    const svg = d3.create("svg").attr("class", `growth ${rise.state}`).attr("viewBox", "0 0 200 20").attr("aria-hidden", true);
    svg.append("line").attr("class", "none").attr("x1", x(0)).attr("x2", x(0)).attr("y2", 20);
    svg.append("line").attr("x1", x(rise.lower)).attr("x2", x(rise.upper)).attr("y1", 10).attr("y2", 10);
    svg.append("circle").attr("cx", x(rise.growth)).attr("cy", 10).attr("r", 4);
    return svg.node();
  }

  function radarTable({ radar }, watching) {
    const x = d3.scaleLinear([d3.min([0, ...radar.map((rise) => rise.lower)]), d3.max([0, ...radar.map((rise) => rise.upper)])], [6, 194]);
    const action = (rise) => (rise.watchedBy
      ? el("button", { class: "link", "data-key": `open-${rise.variant}`, onclick: () => watching.open(rise.watchedBy) }, "Open its watch")
      : el("button", { class: rise.state === "rising" ? "primary" : null, "data-key": `watch-${rise.variant}`, "aria-label": `Watch ${rise.variant}`, onclick: () => watching.add(rise.watch) }, "Watch"));
    return Landfall.table(
      ["Variant", "State", "Growth of its odds a day", "95% interval", "Share", "Rising in", "Sequences", ...(watching ? ["Watch"] : [])],
      radar.map((rise) => [
        el("strong", {}, rise.variant), el("span", { class: `state ${rise.state}` }, STATES[rise.state]), [interval(rise, x), daily(rise.growth)],
        `${daily(rise.lower)} to ${daily(rise.upper)}`, small(rise.share), format.count(rise.locations, "place", "places"), rise.sequences.toLocaleString("en"), ...(watching ? [action(rise)] : []),
      ]));
  }

  /** The largest variants that reach 1% have a layer each, the oldest at the bottom, and all the rest share the top one. */
  function layers(place) {
    const visible = place.variants.filter((each) => each.name.toLowerCase() !== "other" && d3.max(each.thousandths) >= 10);
    const named = d3.sort(visible, (each) => -d3.max(each.thousandths)).slice(0, COLOURS.length);
    const shown = d3.sort(named, (each) => (each.thousandths.at(-1) + 1) / (each.thousandths[0] + 1)).map((each, i) => ({ ...each, colour: COLOURS[i] }));
    const rest = place.variants.filter((each) => !named.includes(each));
    if (rest.length === 0) return shown;
    const together = { name: "all others", share: d3.sum(rest, (each) => each.share), thousandths: rest[0].thousandths.map((_, day) => d3.sum(rest, (each) => each.thousandths[day])) };
    return [...shown, { ...(rest.length === 1 ? rest[0] : together), colour: GREY }];
  }

  function stacked(place, shown, today) {
    const [width, height, left, right, bottom] = [720, 320, 44, 24, 24];
    const dates = Landfall.dates(place.start, shown[0].thousandths.length).map((date) => new Date(date));
    const x = d3.scaleUtc(d3.extent(dates), [left, width - right]);
    const y = d3.scaleLinear([0, 1], [height - bottom, 20]);
    const series = d3.stack().keys(d3.range(shown.length)).value((day, i) => shown[i].thousandths[day]).offset(d3.stackOffsetExpand)(d3.range(dates.length));
    const svg = d3.create("svg").attr("class", "stack").attr("viewBox", `0 0 ${width} ${height}`).attr("role", "img").attr("aria-label", "Shares of the variants over time. Today's are in the table beside it.");
    svg.selectAll("path").data(series).join("path").attr("fill", (_, i) => shown[i].colour)
      .attr("d", d3.area().x((_, day) => x(dates[day])).y0(([low]) => y(low)).y1(([, high]) => y(high)))
      .append("title").text((_, i) => shown[i].name);
    const projected = Math.max(left, x(new Date(place.lastSequenced)));
    svg.append("rect").attr("class", "projected").attr("x", projected).attr("y", y(1)).attr("width", Math.max(0, width - right - projected)).attr("height", y(0) - y(1));
    svg.append("text").attr("x", Math.min(projected + 4, width - 130)).attr("y", y(0) - 6).text("projected");
    const now = x(new Date(today));
    svg.append("line").attr("class", "today").attr("x1", now).attr("x2", now).attr("y1", y(1)).attr("y2", y(0));
    svg.append("text").attr("x", now).attr("y", 13).attr("text-anchor", "middle").text(format.shortDate(today));
    svg.append("g").attr("transform", `translate(0,${y(0)})`).call(d3.axisBottom(x).ticks(6).tickFormat(d3.utcFormat("%-d %b")));
    svg.append("g").attr("transform", `translate(${left},0)`).call(d3.axisLeft(y).ticks(5, "%"));
    return svg.node();
  }

  function placeShares(place, entry, today) {
    const shown = layers(place);
    const swatch = (colour) => Object.assign(el("span", { class: "swatch" }), { style: `background: ${colour}` });
    return [
      el("p", { class: "lead" }, `${format.count(entry.sequences, "sequence", "sequences")} of its own in these weeks, the last on ${format.date(place.lastSequenced)}. Where those are few, the shares lean on other places'.`),
      el("div", { class: "mix" }, stacked(place, shown, today),
        Landfall.table(["Variant", `On ${format.shortDate(today)}`, "95% interval"], shown.toReversed().map((each) => [[swatch(each.colour), each.name], format.percent(each.share), format.interval(each.lower, each.upper)]))),
    ];
  }

  /** `fetchPlace` may answer later. `watching` has `open` and `add`, and is left out where watches cannot be changed. */
  Landfall.variantsView = (fetchPlace, onChoice = () => {}, watching = null) => {
    const node = el("div", { class: "variants" });
    const shares = el("div", {});
    let shown = null;

    async function choose(overview, code) {
      shown = code;
      const place = await fetchPlace(code);
      if (shown !== code) return;
      if (place) renew(shares, placeShares, place, overview.places.find((each) => each.code === code), overview.today);
      else fill(shares);
    }

    function sections(overview) {
      const onchange = ({ target }) => {
        onChoice({ place: target.value });
        choose(overview, target.value);
      };
      return [
        el("section", { class: "answer" }, el("h1", {}, headline(overview)),
          el("p", { class: "lead" }, `From sequences to ${format.date(overview.lastSequenced)}, in ${format.count(overview.places.length, "place", "places")}.`),
          overview.notes.length > 0 && el("div", { class: "notice" }, el("ul", {}, overview.notes.map((note) => el("li", {}, note))))),
        el("section", { class: "radar" }, el("h2", {}, "The radar"),
          el("p", { class: "lead" }, "Growth is against all other variants over the last twelve weeks, compared within each place. It says nothing of how severe a variant is."),
          radarTable(overview, watching)),
        el("section", {}, el("h2", {}, el("label", {}, "Shares in ", el("select", { "data-key": "variants-place", onchange },
          d3.sort(overview.places, (each) => each.name).map((each) => el("option", { value: each.code }, each.name))))), shares),
      ];
    }

    function show(overview, wanted) {
      const code = (overview.places.find((each) => each.code === wanted) ?? d3.greatest(overview.places, (each) => each.sequences))?.code;
      renew(node, sections, overview);
      node.querySelector("select").value = code;
      return code && choose(overview, code);
    }

    return { node, show };
  };
})();
