// usage: node check-dashboards.mjs FILE...
// Checks Grafana dashboards against @grafana/schema. That package is TypeScript types, so each dashboard, and each panel's
// options, is written as a constant of its type and compiled. A misspelt field or a wrong value is then a type error.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const TYPES = "./node_modules/@grafana/schema/dist/types";
const PANELS = ["bargauge", "geomap", "stat", "table", "timeseries", "trend"];

// In a saved dashboard an enum is its text or number, and a field that has its default is left out.
const PREAMBLE = `
import type { Dashboard } from "${TYPES}/raw/dashboard/x/types.gen";
${PANELS.map((type) => `import type * as ${type} from "${TYPES}/raw/composable/${type}/panelcfg/x/types.gen";`).join("\n")}
import type { GraphFieldConfig } from "${TYPES}/index";
type Saved<T> = unknown extends T ? T : T extends string ? \`\${T}\` : T extends (infer Item)[] ? Saved<Item>[]
  : T extends object ? { [Key in keyof T]?: Saved<T[Key]> } : T;
`;

function constantsOf(dashboard) {
  const typed = [["Dashboard", dashboard]];
  for (const panel of dashboard.panels) {
    typed.push([`${panel.type}.Options`, panel.options ?? {}]);
    if (["timeseries", "trend"].includes(panel.type)) typed.push(["GraphFieldConfig", panel.fieldConfig.defaults.custom ?? {}]);
  }
  return typed.map(([type, value], i) => `export const part${i}: Saved<${type}> = ${JSON.stringify(value, null, 1)};`).join("\n");
}

const sources = new Map(process.argv.slice(2).map((file, i) => [
  fileURLToPath(new URL(`dashboard-${i}.ts`, import.meta.url)),
  { file, text: PREAMBLE + constantsOf(JSON.parse(readFileSync(file, "utf8"))) },
]));
const options = { strict: true, noEmit: true, skipLibCheck: true, types: [], target: ts.ScriptTarget.ES2020, moduleResolution: ts.ModuleResolutionKind.Node10 };
const host = ts.createCompilerHost(options);
const fromDisk = host.readFile;
host.readFile = (name) => sources.get(name)?.text ?? fromDisk(name);

const faults = ts.getPreEmitDiagnostics(ts.createProgram([...sources.keys()], options, host));
for (const fault of faults) console.log(`${sources.get(fault.file?.fileName)?.file}: ${ts.flattenDiagnosticMessageText(fault.messageText, " ")}`);
console.log(`${sources.size} dashboards, ${faults.length} faults`);
process.exitCode = faults.length ? 1 : 0;
