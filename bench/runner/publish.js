// Puts a run's figures into docs/performance.md, between the markers there.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { chart } from "./chart.js";
import { formatTable } from "./format.js";
import { root } from "./paths.js";
import { nodeOf } from "./race.js";

const PAGE = path.join(root, "docs/performance.md");
const CHART = { table: "pipelines-newer-node", file: path.join(root, "docs/performance.svg") };
const END = "<!-- end -->";

const engineOf = (newerNode) => `Node ${execFileSync(nodeOf(newerNode), ["-p", "process.versions.node"])}`.trim();

export function publish(tables) {
  let page = fs.readFileSync(PAGE, "utf8");
  page = fill(page, { id: "machine", title: "Machine" }, describeMachine());
  for (const table of tables) {
    page = fill(page, table, formatTable(table));
    if (table.id === CHART.table) fs.writeFileSync(CHART.file, chart(table, engineOf(table.newerNode)));
  }
  fs.writeFileSync(PAGE, page);
}

function describeMachine() {
  const hardware = `${os.cpus()[0].model.trim()} (${os.availableParallelism()} cores, ${os.type()} ${os.arch()})`;
  return `Measured on ${hardware} with ${engineOf(false)}; the newer Node is ${engineOf(true)}.`;
}

function fill(page, { id, title }, text) {
  const marker = `<!-- table ${id} -->`;
  const block = `${marker}\n\n${text}\n\n`;
  const start = page.indexOf(marker);
  if (start < 0) return `${page}\n## ${title}\n\n${block}${END}\n`;
  const end = page.indexOf(END, start);
  if (end < 0) throw new Error(`${marker} in docs/performance.md has no ${END} after it.`);
  return page.slice(0, start) + block + page.slice(end);
}
