// Runs the contestants of a table against each other, and judges the outcome.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { packagedNode } from "../../scripts/install-nested.js";
import { formatBytes, formatRatio, formatTime } from "./format.js";
import { bench } from "./paths.js";

const CONTESTANT = path.join(bench, "runner/contestant.js");
// V8 starts to gather type feedback part way through a function's first long call. The lines before its loop then have
// none, and by a race it may never be fully optimised: the same code takes 1x in one process and 2x in the next.
const FLAGS = ["--expose-gc", "--no-lazy-feedback-allocation"];

// The slowest peers would take most of the run, to settle a digit that decides nothing.
const FAR_BEHIND = { ratio: 8, rounds: 2 };

const baselineOf = ({ contestants }, name) =>
  contestants.find((each) => each.name === name).baseline ?? contestants[0].name;

const targetsOf = (table, spec) => spec.targets ?? table.targets ?? [];

export const nodeOf = (newerNode) => (newerNode ? packagedNode(bench) : process.execPath);

/** A printable table, with `ratios` by row and contestant for the chart. */
export function race(table, rounds) {
  const results = Object.entries(table.cases).map(([caseName, spec]) => {
    console.error(`${table.suite}/${table.id}/${caseName}`);
    // Memory hardly varies from run to run.
    return judge(table, spec, figuresOf(table, caseName, (spec.measure ?? "time") === "time" ? rounds : 1));
  });
  return {
    ...table,
    columns: ["case", ...table.contestants.map(({ name }) => name)],
    rows: results.map(({ row }) => row),
    ratios: results.map(({ ratios }) => ratios),
    misses: results.flatMap(({ misses }) => misses),
  };
}

/** Each contestant's least figure, since other work on the machine only ever adds to one. */
function figuresOf(table, caseName, rounds) {
  const figures = new Map();
  const judged = new Set(targetsOf(table, table.cases[caseName]).map(({ contestant }) => contestant));
  const isFarBehind = (name) =>
    !judged.has(name) && figures.get(name) > FAR_BEHIND.ratio * figures.get(baselineOf(table, name));
  let entrants = table.contestants.map(({ name }) => name);
  let expected;
  for (let round = 0; round < rounds; round++) {
    for (const name of entrants) {
      const args = [...FLAGS, CONTESTANT, table.suite, table.id, caseName, name];
      const outcome = JSON.parse(execFileSync(nodeOf(table.newerNode), args, { stdio: ["ignore", "pipe", "inherit"] }));
      if (outcome === null) continue;
      expected ??= outcome.answer;
      if (outcome.answer !== expected) throw new Error(`${caseName}: ${name} gave ${outcome.answer}, not ${expected}.`);
      figures.set(name, Math.min(outcome.figure, figures.get(name) ?? Infinity));
    }
    // Alternating the order evens out a machine that is speeding up or slowing down.
    entrants = entrants.filter((name) => figures.has(name)).reverse();
    if (round + 1 === FAR_BEHIND.rounds) entrants = entrants.filter((name) => !isFarBehind(name));
  }
  return figures;
}

function judge(table, spec, figures) {
  const ratios = new Map([...figures].map(([name, figure]) => [name, figure / figures.get(baselineOf(table, name))]));
  const formatFigure = (spec.measure ?? "time") === "time" ? formatTime : formatBytes;
  const cell = ({ name }) => {
    if (!figures.has(name)) return "–";
    if (baselineOf(table, name) !== name) return formatRatio(ratios.get(name));
    return formatFigure(figures.get(name) / (spec.per ?? 1));
  };
  const misses = targetsOf(table, spec)
    .filter(({ contestant }) => figures.has(contestant))
    .flatMap(({ contestant, atMost, of = [baselineOf(table, contestant)] }) =>
      of
        .map((rival) => ({ rival, ratio: figures.get(contestant) / figures.get(rival) }))
        .filter(({ ratio }) => ratio > atMost)
        .map(({ rival, ratio }) => `${spec.title}: ${contestant} is ${formatRatio(ratio)} ${rival}, over ${atMost}×.`),
    );
  return { row: [spec.title, ...table.contestants.map(cell)], ratios, misses };
}
