// Writes the figures that modelled travel rests on, as Java source, since the model reads no files.
//   npm install --no-save world-atlas@2.0.2 topojson-client@3 d3-geo@3 cldr-core@48
//   node tools/make-countries.mjs > model/src/main/java/org/landfall/model/place/CountryFigures.java
import { geoArea, geoCentroid } from "d3-geo";
import { borders, countries, territories } from "./natural-earth.mjs";

// Natural Earth draws these as parts of another country, so their longitude and latitude are given here.
const drawnWithAnother = {
  BQ: [-68.3, 12.2], CC: [96.9, -12.2], CX: [105.6, -10.5], GF: [-53.1, 3.9], GP: [-61.6, 16.2],
  MQ: [-61.0, 14.6], RE: [55.5, -21.1], SJ: [15.6, 78.2], TK: [-171.8, -9.2], YT: [45.2, -12.8],
};

// These have bases or research stations but no residents, so they get no centre and no modelled travel.
const uninhabited = ["AQ", "BV", "GS", "HM", "IO", "TF", "UM"];

/** Of the largest piece of land, so that overseas parts do not pull a country out to sea. */
function centre(code) {
  const pieces = shapes
    .filter((shape) => shape.id === code)
    .flatMap(({ geometry }) => (geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates))
    .map((coordinates) => ({ type: "Polygon", coordinates }))
    .filter((piece) => geoArea(piece) < 2 * Math.PI); // A speck whose outline runs backwards seems to cover the globe.
  const largest = pieces.sort((one, other) => geoArea(other) - geoArea(one))[0];
  return drawnWithAnother[code] ?? (largest && geoCentroid(largest));
}

/** The percentage of people who speak each language, in whichever script, where that is at least 1. */
function languages(code) {
  const percent = new Map();
  for (const [tag, speakers] of Object.entries(territories[code].languagePopulation ?? {})) {
    const language = tag.split("_")[0];
    percent.set(language, Math.max(percent.get(language) ?? 0, Math.round(speakers._populationPercent)));
  }
  return [...percent].filter(([, share]) => share >= 1).map(([language, share]) => `${language}=${share}`);
}

const shapes = [...countries("50m"), ...countries("10m").filter((shape) => ["GI", "TV"].includes(shape.id))];
const inGuiana = (pair) => (pair.some((code) => ["BR", "SR"].includes(code)) ? pair.map((code) => (code === "FR" ? "GF" : code)) : pair);
const pairs = borders("10m").map(inGuiana).filter(([one, other]) => one && other && one !== other);
const list = (items) => [...new Set(items)].sort().join(",") || "-";

const rows = Object.keys(territories)
  .filter((code) => uninhabited.includes(code) || centre(code))
  .sort()
  .map((code) => [
    code,
    territories[code]._population,
    ...(uninhabited.includes(code) ? [] : [
      territories[code]._gdp / 1e6,
      ...centre(code).map((degrees) => degrees.toFixed(1)),
      list(pairs.filter(([one]) => one === code).map(([, other]) => other)),
      list(languages(code)),
    ]),
  ].join(" "));

console.log(`package org.landfall.model.place;

/** Written by tools/make-countries.mjs from Unicode CLDR 48 and Natural Earth (see NOTICE). Do not edit it. */
final class CountryFigures {
    /**
     * A country to a line: code, population, GDP in millions of dollars, longitude, latitude, neighbours by land, and the
     * percentage who speak each language. A territory with no residents has only the first two.
     */
    static final String TABLE = """
${rows.map((row) => `            ${row}`).join("\n")}
            """;

    private CountryFigures() {}
}`);
