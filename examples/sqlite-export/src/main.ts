// Streams the rows of a query into a TSV file.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import initSqlJs from "sql.js";
import { exportRows } from "./export.js";

const USAGE = "Usage: node dist/main.js DATABASE QUERY OUTPUT.tsv";

try {
  if (process.argv.length !== 5) throw new Error(USAGE);
  const [path, query, output] = process.argv.slice(2);
  if (existsSync(output) && realpathSync(output) === realpathSync(path)) throw new Error("The output is the database.");

  const { Database } = await initSqlJs();
  const count = exportRows(new Database(readFileSync(path)).prepare(query), output);
  console.log(`Wrote ${count} rows to ${output}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
