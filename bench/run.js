// The benchmark. A suite is a folder here: one with a tables.ts declares races (see table.ts), and one with a run.js
// measures for itself.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { installNested } from "../scripts/install-nested.js";
import { compile } from "./runner/compile.js";
import { formatTable } from "./runner/format.js";
import { bench, outputOf } from "./runner/paths.js";
import { publish } from "./runner/publish.js";
import { race } from "./runner/race.js";

const USAGE = `Usage: npm run bench -- [FILTER...] [--only NAME,...] [--rounds N] [--write]

  FILTER      a prefix of SUITE/TABLE/CASE, such as threads or pipelines/pipelines/dot
  --only      the contestants to run beside the baselines
  --rounds    how many processes each contestant gets for each case (5)
  --write     puts the figures into docs/performance.md; needs whole tables`;

try {
  await main();
} catch (error) {
  // A child process has printed its own trouble.
  console.error(error.message.split("\n")[0]);
  process.exitCode = 1;
}

async function main() {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: "string" },
      rounds: { type: "string", default: "5" },
      write: { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  if (options.help) return console.log(USAGE);
  const rounds = Number(options.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error(`--rounds needs a count, not ${options.rounds}.`);

  const filters = positionals.length > 0 ? positionals : [""];
  const isWanted = (name) => filters.some((filter) => name.startsWith(filter) || filter.startsWith(`${name}/`));
  const suitesWith = (file) =>
    fs.readdirSync(bench).filter((suite) => isWanted(suite) && fs.existsSync(path.join(bench, suite, file)));

  installNested(bench);
  const declared = await loadTables(suitesWith("tables.ts"));
  const races = declared.map((table) => narrow(table, isWanted, options.only?.split(",")));
  const chosen = races.filter(({ cases, contestants }) => Object.keys(cases).length > 0 && contestants.length > 0);
  const selfMeasuring = suitesWith("run.js");
  if (chosen.length + selfMeasuring.length === 0) throw new Error(`No case matches ${filters.join(" or ")}.`);
  if (options.write && chosen.some(({ isWhole }) => !isWhole)) throw new Error("--write needs whole tables.");

  const macroModules = chosen.flatMap(({ suite, contestants }) =>
    contestants.filter(({ compiled }) => compiled).map(({ module }) => `${suite}/${module}.ts`),
  );
  if (macroModules.length > 0) compile(macroModules, true);

  const tables = chosen.map((table) => show(race(table, rounds)));
  for (const suite of selfMeasuring) {
    const { measure } = await import(`./${suite}/run.js`);
    tables.push(...(await measure({ rounds })).map(show));
  }
  if (options.write) publish(tables);
}

async function loadTables(suites) {
  if (suites.length > 0) compile(suites.map((suite) => `${suite}/**/*.ts`), false);
  const load = (suite) => import(pathToFileURL(outputOf(suite, "tables", false)).href);
  const modules = await Promise.all(suites.map(load));
  return modules.flatMap(({ tables }, i) => tables.map((table) => ({ ...table, suite: suites[i] })));
}

function narrow(table, isWanted, only) {
  const cases = Object.entries(table.cases).filter(([name]) => isWanted(`${table.suite}/${table.id}/${name}`));
  const isAsked = ({ name }) => only?.includes(name) ?? true;
  const baselines = table.contestants.filter(isAsked).map(({ baseline = table.contestants[0].name }) => baseline);
  const contestants = table.contestants.filter((each) => isAsked(each) || baselines.includes(each.name));
  const isWhole = cases.length === Object.keys(table.cases).length && contestants.length === table.contestants.length;
  return { ...table, cases: Object.fromEntries(cases), contestants, isWhole };
}

function show(table) {
  console.log(`\n${table.title}\n\n${formatTable(table)}\n`);
  return table;
}
