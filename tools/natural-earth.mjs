// Natural Earth's countries and CLDR's facts about them, by ISO code, for the scripts beside this one.
import { createRequire } from "node:module";
import { feature, neighbors } from "topojson-client";

const require = createRequire(import.meta.url);
const mappings = require("cldr-core/supplemental/codeMappings.json").supplemental.codeMappings;

/** Population, GDP and languages. */
export const territories = require("cldr-core/supplemental/territoryInfo.json").supplemental.territoryInfo;

const codes = new Map(Object.keys(territories).map((code) => [mappings[code]?._numeric, code]).filter(([number]) => number));
const codeOf = (country) => (country.properties.name === "Kosovo" ? "XK" : (codes.get(country.id) ?? ""));
const atlas = (scale) => require(`world-atlas/countries-${scale}.json`);

/** GeoJSON features. One that ISO has no code for has an empty id. */
export function countries(scale) {
  return feature(atlas(scale), atlas(scale).objects.countries).features.map((country) => ({
    type: "Feature",
    id: codeOf(country),
    geometry: country.geometry,
  }));
}

/** Every land border as two codes, once in each order. */
export function borders(scale) {
  const shapes = atlas(scale).objects.countries.geometries;
  return neighbors(shapes).flatMap((others, i) => others.map((other) => [codeOf(shapes[i]), codeOf(shapes[other])]));
}
