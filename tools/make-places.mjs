// Writes the names of countries and their subdivisions, one place to a line: its code, then its names joined by bars.
// Subdivisions that lie within another come after all that do not, so that the larger keeps a name that both have.
//   npm install --no-save iso-3166@4.4.0 cldr-subdivisions-full@48
//   node tools/make-places.mjs > schemas/src/main/resources/org/landfall/schemas/place/iso-names.txt
import { createRequire } from "node:module";
import { iso31661, iso31662 } from "iso-3166";

const cldr = createRequire(import.meta.url)("cldr-subdivisions-full/subdivisions/en/en.json");
const english = cldr.subdivisions.localeDisplayNames.subdivisions;

/** ISO adds other languages' names in brackets, and footnote marks. */
function names({ code, name }) {
  const all = [...name.split(/ \[|\]/), english[code.replace("-", "").toLowerCase()] ?? ""];
  return [...new Set(all.map((each) => each.replace(/ [A-Z]{2}-[A-Z0-9]+$|[*†¹²³]/g, "").trim()).filter(Boolean))];
}

const isTopLevel = (place) => place.parent.length === 2;
console.log("# Made by tools/make-places.mjs.");
for (const { alpha2, name } of iso31661) console.log(alpha2, name);
for (const place of [...iso31662.filter(isTopLevel), ...iso31662.filter((each) => !isTopLevel(each))]) {
  console.log(place.code, names(place).join("|"));
}
