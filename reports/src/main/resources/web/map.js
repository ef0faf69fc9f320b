// The world, shaded by one measure, with marks on confirmed places and sources. The ranking beside it offers the same to the keyboard.
"use strict";
(() => {
  const { el, fill, format, measures, isConfirmed, isSource } = Landfall;
  const CONFIRMED = "#8f2d1b";
  const NO_ESTIMATE = "#d9d9d6";
  const MARKS = { confirmed: d3.symbol(d3.symbolDiamond, 40)(), source: d3.symbol(d3.symbolTriangle, 75)() };
  // A share is hatched if its interval is wider than this.
  const WIDE = 0.5;
  let mapsMade = 0;

  Landfall.map = (world, onChoose) => {
    const path = d3.geoPath(d3.geoEqualEarth().fitExtent([[4, 4], [956, 426]], world)).pointRadius(3);
    const svg = d3.create("svg").attr("viewBox", "0 0 960 430").attr("role", "img").attr("aria-label", "A world map of the figures in the table");
    const hatching = `hatching-${mapsMade++}`;
    svg.append("pattern").attr("id", hatching).attr("width", 5).attr("height", 5).attr("patternUnits", "userSpaceOnUse").attr("patternTransform", "rotate(45)")
      .append("path").attr("class", "hatch").attr("d", "M2.5 0V5");
    const shapes = svg.append("g").attr("class", "places").selectAll("path").data(world.features).join("path").attr("d", path).attr("data-code", (shape) => shape.id);
    const titles = shapes.append("title");
    const [hatched, confirmed, sources] = d3.range(3).map(() => svg.append("g").attr("class", "overlay"));
    const centres = new Map(world.features.map((shape) => [shape, path.centroid(mainland(shape.geometry))]));
    const legend = el("div", {});

    const paint = (overview, key, day, chosen) => {
      const places = new Map(overview.places.map((place) => [place.code, place]));
      const where = (test) => world.features.filter((shape) => places.has(shape.id) && test(places.get(shape.id), day));
      const mark = (layer, kind, marked, lift) => layer.selectAll("path").data(marked).join("path")
        .attr("class", `mark ${kind}`).attr("d", MARKS[kind]).attr("data-marks", (shape) => shape.id)
        .attr("transform", (shape) => `translate(${centres.get(shape)[0]},${centres.get(shape)[1] - lift})`);
      shapes.attr("fill", (shape) => colour(places.get(shape.id), key, day))
        .attr("display", (shape) => (shape.geometry.type === "Point" && !places.has(shape.id) ? "none" : null))
        .classed("known", (shape) => places.has(shape.id))
        .classed("chosen", (shape) => shape.id === chosen)
        .on("click", (event, shape) => places.has(shape.id) && onChoose(shape.id));
      hatched.selectAll("path").data(where((place) => key === "share" && place.share_upper?.[day] - place.share_lower?.[day] > WIDE))
        .join("path").attr("d", path).attr("fill", `url(#${hatching})`);
      mark(confirmed, "confirmed", where(isConfirmed), 0);
      mark(sources, "source", where(isSource), 10);
      titles.text((shape) => (places.has(shape.id) ? tip(places.get(shape.id), key, day) : ""));
      fill(legend, shadeKeys(key, hatching), overview.places.some((place) => place.presence) && markKeys(overview));
    };
    return { node: el("div", { class: "map" }, svg.node(), legend), paint };
  };

  /** The centre of a country with distant parts, such as France, can lie outside all of them. */
  function mainland(geometry) {
    return geometry.type === "MultiPolygon" ? d3.greatest(geometry.coordinates.map((coordinates) => ({ type: "Polygon", coordinates })), (part) => d3.geoArea(part)) : geometry;
  }

  function colour(place, key, day) {
    const value = place?.[key]?.[day] ?? null;
    if (value === null) return NO_ESTIMATE;
    return key === "presence" && isConfirmed(place, day) ? CONFIRMED : measures[key].shade(value);
  }

  function tip(place, key, day) {
    const interval = measures[key].interval?.(place, day);
    return [
      `${place.name}: ${measures[key].text(place[key]?.[day])}${interval ? ` (${interval})` : ""}`,
      key !== "presence" && isConfirmed(place, day) && "confirmed",
      isSource(place, day) && "a source",
    ].filter(Boolean).join(", ");
  }

  function icon(...layers) {
    const svg = d3.create("svg").attr("width", 15).attr("height", 15).attr("viewBox", "-7.5 -7.5 15 15").attr("aria-hidden", true);
    for (const attributes of layers) Object.entries(attributes).reduce((shape, [name, value]) => shape.attr(name, value), svg.append("path"));
    return svg.node();
  }

  const square = (paint) => ({ d: "M-7-7H7V7H-7Z", fill: paint, stroke: "#8996a5" });

  function shadeKeys(key, hatching) {
    const { shade } = measures[key];
    const steps = shade.domain();
    const range = (i) => (i === 0 ? `under ${100 * steps[0]}%` : i === steps.length ? `over ${100 * steps.at(-1)}%` : `${100 * steps[i - 1]}–${100 * steps[i]}%`);
    return el("ul", { class: "legend" },
      shade.range().map((paint, i) => el("li", {}, icon(square(paint)), range(i))),
      key === "presence" && el("li", {}, icon(square(CONFIRMED)), "confirmed"),
      el("li", {}, icon(square(NO_ESTIMATE)), "no estimate"),
      key === "share" && el("li", {}, icon(square(shade(0.3)), square(`url(#${hatching})`)), `very uncertain: its 95% interval spans over ${100 * WIDE} points`));
  }

  function markKeys(overview) {
    const today = format.shortDate(d3.utcDay.offset(new Date(overview.start), overview.today));
    return el("ul", { class: "legend" },
      el("li", {}, icon({ class: "mark confirmed", d: MARKS.confirmed }), "Confirmed by its own sequences"),
      el("li", {}, icon({ class: "mark source", d: MARKS.source }), `A source: by ${today} it ${overview.source_rule}`));
  }
})();
