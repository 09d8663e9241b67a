// The benchmark. A suite is a folder here: one with a tables.ts declares races (see table.ts), and one with a run.js
// measures for itself: it exports `tables`, a function for each table's id that gives its title, columns and rows.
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
import { recordOf, summaryOf } from "./runner/summary.js";

const USAGE = `Usage: npm run bench -- [FILTER...] [--only NAME,...] [--rounds N] [--write]

  FILTER      a prefix of SUITE/TABLE/CASE, such as threads or pipelines/pipelines/dot
  --only      the contestants to run beside the baselines
  --rounds    how many processes the baseline and compiled code get for each case (3)
  --write     puts the figures into docs/performance.md, and the summary into README.md too; needs whole tables`;

await attempt("The benchmark", main);

async function main() {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: "string" },
      rounds: { type: "string", default: "3" },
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

  const measured = [];
  // Each table is written as it comes, so that a run which fails or is stopped loses only the table in hand.
  const keep = (table) => {
    show(table);
    measured.push(table);
    if (options.write) publish(table, declared);
  };
  for (const table of chosen) await attempt(`${table.suite}/${table.id}`, async () => keep(await race(table, rounds)));
  for (const suite of selfMeasuring) {
    await attempt(suite, async () => {
      const { tables } = await import(`./${suite}/run.js`);
      for (const [id, measure] of Object.entries(tables)) {
        if (isWanted(`${suite}/${id}`)) keep({ id, ...(await measure({ rounds })) });
      }
    });
  }
  const summarised = measured.flatMap((table) => recordOf(table) ?? []);
  if (summarised.length > 1) show(summaryOf(summarised));
}

async function attempt(name, work) {
  try {
    await work();
  } catch (error) {
    // A child process has printed its own trouble.
    console.error(`${name} failed: ${error.message.split("\n")[0]}`);
    process.exitCode = 1;
  }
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
}
