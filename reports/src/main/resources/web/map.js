// The world, shaded by risk. The ranked table beside it offers the same choices to the keyboard.
"use strict";
(() => {
  const { el, format } = Landfall;
  const STEPS = [0.05, 0.25, 0.5, 0.75, 0.95];
  // The step at 50% is the largest, since that is where "probably arrived" begins.
  const shade = d3.scaleThreshold(STEPS, ["#f4f8fc", "#dbe8f5", "#b5d1ea", "#4f97cc", "#2068ab", "#0a3a70"]);
  const ORIGIN = "#e69f00";
  const NO_ESTIMATE = "#d9d9d6";

  Landfall.map = (world, onChoose) => {
    const path = d3.geoPath(d3.geoEqualEarth().fitExtent([[4, 4], [956, 426]], world)).pointRadius(3);
    const svg = d3.create("svg").attr("viewBox", "0 0 960 430").attr("role", "img").attr("aria-label", "A world map of the risks in the table");
    const shapes = svg.selectAll("path").data(world.features).join("path").attr("d", path).attr("data-code", (shape) => shape.id);
    const titles = shapes.append("title");
    const key = (colour, label) => {
      const swatch = el("span", { class: "swatch" });
      swatch.style.background = colour;
      return el("li", {}, swatch, label);
    };
    const legend = el("ul", { class: "legend" },
      [0, ...STEPS].map((from, i) => key(shade(from), `${100 * from}–${100 * (STEPS[i] ?? 1)}%`)), key(ORIGIN, "origin"), key(NO_ESTIMATE, "no estimate"));

    const paint = (overview, day, chosen) => {
      const places = new Map(overview.places.map((place) => [place.code, place]));
      const risk = (shape) => places.get(shape.id)?.risk?.[day];
      const isOrigin = (shape) => overview.origins.includes(shape.id) && risk(shape) === undefined;
      shapes.attr("fill", (shape) => (isOrigin(shape) ? ORIGIN : risk(shape) === undefined ? NO_ESTIMATE : shade(risk(shape))))
        .attr("display", (shape) => (shape.geometry.type === "Point" && !places.has(shape.id) ? "none" : null))
        .classed("known", (shape) => places.has(shape.id))
        .classed("chosen", (shape) => shape.id === chosen)
        .on("click", (event, shape) => places.has(shape.id) && onChoose(shape.id));
      titles.text((shape) => (places.has(shape.id) ? `${places.get(shape.id).name}: ${isOrigin(shape) ? "origin" : format.percent(risk(shape))}` : ""));
    };
    return { node: el("div", { class: "map" }, svg.node(), legend), paint };
  };
})();
