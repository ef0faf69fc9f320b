// Lets the tests read a Parquet file with DuckDB, which shares no code with Landfall's writer.
// usage: node query-parquet.mjs FILE SQL...     The table is called "file". Prints each row on a line.
import { DuckDBInstance } from "@duckdb/node-api";

const [file, ...queries] = process.argv.slice(2);
const database = await (await DuckDBInstance.create()).connect();
await database.run("create table file as from read_parquet($1)", [file]);
for (const query of queries) {
  for (const row of (await database.runAndReadAll(query)).getRows()) console.log(row.join(","));
}
