// Writes the page's country outlines from Natural Earth, keyed by ISO code. A country too small to draw gets a point.
//   npm install --no-save world-atlas@2.0.2 topojson-client@3 d3-geo@3 cldr-core@48
//   node tools/make-world.mjs > reports/src/main/resources/web/world.json
import { geoCentroid } from "d3-geo";
import { countries } from "./natural-earth.mjs";

const drawn = countries("110m").filter((country) => country.id !== "AQ");
const points = countries("50m")
  .filter((country) => country.id && country.id !== "AQ" && !drawn.some((other) => other.id === country.id))
  .map((country) => ({ ...country, geometry: { type: "Point", coordinates: geoCentroid(country) } }));
const rounded = (key, value) => (typeof value === "number" ? Math.round(value * 10) / 10 : value);
console.log(JSON.stringify({ type: "FeatureCollection", features: [...drawn, ...points] }, rounded));
