// Puts a table's figures into docs/performance.md, and the summary there and into README.md, between their markers.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chart } from "./chart.js";
import { formatTable } from "./format.js";
import { bench, root } from "./paths.js";
import { nodeOf } from "./round.js";
import { recordOf, summaryOf } from "./summary.js";

const PAGE = path.join(root, "docs/performance.md");
const README = path.join(root, "README.md");
// The ratios behind the summary are kept, so that one suite can be measured again without the others.
const RECORDS = path.join(bench, "ratios.json");
const CHART = { table: "pipelines-newer-node", file: path.join(root, "docs/performance.svg") };
const END = "<!-- end -->";

const engineOf = (newerNode) => `Node ${execFileSync(nodeOf(newerNode), ["-p", "process.versions.node"])}`.trim();

/** `declared` holds every table of the suites in this run. */
export function publish(table, declared) {
  fill(PAGE, { id: "machine", title: "Machine" }, describeMachine());
  fill(PAGE, table, formatTable(table));
  if (table.id === CHART.table) fs.writeFileSync(CHART.file, chart(table, engineOf(table.newerNode)));

  const record = recordOf(table);
  if (!record) return;
  const summary = summaryOf(store(record, declared));
  for (const file of [PAGE, README]) fill(file, summary, formatTable(summary));
}

/** Gives all the records, less those of tables that are gone. */
function store(record, declared) {
  const stillStands = ({ suite, id }) => {
    const ofSuite = declared.filter((table) => table.suite === suite);
    return ofSuite.length > 0 ? ofSuite.some((table) => table.id === id) : fs.existsSync(path.join(bench, suite));
  };
  const earlier = fs.existsSync(RECORDS) ? JSON.parse(fs.readFileSync(RECORDS, "utf8")) : [];
  const records = [...earlier.filter((each) => each.id !== record.id && stillStands(each)), record];
  records.sort((a, b) => a.title.localeCompare(b.title, "en"));
  // One line for each case.
  const text = JSON.stringify(records, null, 2).replace(/\n {8}|\n {6}(?=\})/g, " ");
  fs.writeFileSync(RECORDS, `${text}\n`);
  return records;
}

function describeMachine() {
  const hardware = `${os.cpus()[0].model.trim()} (${os.cpus().length} cores, ${os.type()} ${os.arch()})`;
  return `Measured on ${hardware} with ${engineOf(false)}; the newer Node is ${engineOf(true)}.`;
}

/** A table that has no marker yet gets a section at the end. */
function fill(file, { id, title }, text) {
  const marker = `<!-- table ${id} -->`;
  let page = fs.readFileSync(file, "utf8");
  if (!page.includes(marker)) page += `\n## ${title}\n\n${marker}\n${END}\n`;
  const start = page.indexOf(marker);
  const end = page.indexOf(END, start);
  if (end < 0) throw new Error(`${marker} in ${path.relative(root, file)} has no ${END} after it.`);
  fs.writeFileSync(file, `${page.slice(0, start)}${marker}\n\n${text}\n\n${page.slice(end)}`);
}
