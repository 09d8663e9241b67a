// Runs the contestants of a table against each other, and judges the outcome.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { packagedNode } from "../../scripts/install-nested.js";
import { bytesOf } from "./bytes.js";
import { formatBytes, formatRatio, formatTime } from "./format.js";
import { bench, outputOf } from "./paths.js";
import { median } from "./summary.js";

const CONTESTANT = path.join(bench, "runner/contestant.js");

// Peers and uncompiled code would take most of the run, to settle a digit that decides nothing.
const SIDE_ROUNDS = 2;
const FAR_BEHIND = 20;

const baselineOf = ({ contestants }, name) =>
  contestants.find((each) => each.name === name).baseline ?? contestants[0].name;

export const nodeOf = (newerNode) => (newerNode ? packagedNode(bench) : process.execPath);

/** A printable table. Its `results` hold each row's ratios by contestant, for the chart and the summary. */
export function race(table, rounds) {
  const sized = sizedContestants(table);
  const results = Object.entries(table.cases)
    .flatMap(rowsOf)
    .map((row) => {
      console.error(`${table.suite}/${table.id}/${row.name}${row.inputName === "input" ? "" : ", at a million"}`);
      // Memory hardly varies from run to run.
      const result = judge(table, row, figuresOf(table, row, row.measure === "time" ? rounds : 1));
      const bytes = sized.map(
        ({ module, compiled }) => bytesOf(outputOf(table.suite, module, compiled), row.name) ?? "–",
      );
      return { ...result, cells: sized.length > 0 ? [...result.cells, bytes.join(" / ")] : result.cells };
    });
  return {
    ...table,
    columns: ["case", ...table.contestants.map(({ name }) => name), ...(sized.length > 0 ? ["bytes"] : [])],
    rows: results.map(({ title, cells }) => [title, ...cells]),
    results,
    misses: results.flatMap(({ misses }) => misses),
  };
}

function rowsOf([name, spec]) {
  const row = { measure: "time", ...spec, name, inputName: "input" };
  if (!spec.atMillion) return [row];
  return [row, { ...row, title: `${spec.title}, 1,000,000`, inputName: "atMillion", per: spec.per && 1_000_000 }];
}

/** Those whose code is measured: the compiled one, then the baseline. */
function sizedContestants({ contestants: [baseline, ...others] }) {
  const compiled = others.find((each) => each.compiled);
  return compiled && !baseline.compiled ? [compiled, baseline] : [];
}

/**
 * Each contestant's median over its processes. The engine does not optimise the same code alike in every process,
 * and the best of them would show a luck that programs cannot count on.
 */
function figuresOf(table, row, rounds) {
  const samples = new Map();
  const figureOf = (name) => median(samples.get(name));
  const roundsFor = ({ name, compiled }) => {
    const baseline = baselineOf(table, name);
    if (compiled || baseline === name) return rounds;
    return figureOf(name) > FAR_BEHIND * figureOf(baseline) ? 1 : Math.min(rounds, SIDE_ROUNDS);
  };
  let entrants = table.contestants;
  let expected;
  for (let round = 1; entrants.length > 0; round++) {
    for (const { name } of entrants) {
      const outcome = runOnce(table, row, name);
      if (outcome === null) continue;
      expected ??= outcome.answer;
      if (outcome.answer !== expected) throw new Error(`${row.name}: ${name} gave ${outcome.answer}, not ${expected}.`);
      samples.set(name, [...(samples.get(name) ?? []), outcome.figure]);
    }
    // Alternating the order evens out a machine that is speeding up or slowing down.
    entrants = entrants.filter((each) => samples.has(each.name) && round < roundsFor(each)).reverse();
  }
  return new Map([...samples.keys()].map((name) => [name, figureOf(name)]));
}

function runOnce(table, { name, measure, inputName }, contestant) {
  const flags = measure === "retained" ? ["--expose-gc"] : [];
  const args = [...flags, CONTESTANT, table.suite, table.id, name, contestant, inputName];
  return JSON.parse(execFileSync(nodeOf(table.newerNode), args, { stdio: ["ignore", "pipe", "inherit"] }));
}

function judge(table, { title, measure, per = 1, targets = table.targets ?? [] }, figures) {
  const ratios = new Map([...figures].map(([name, figure]) => [name, figure / figures.get(baselineOf(table, name))]));
  const formatFigure = measure === "time" ? formatTime : formatBytes;
  const cell = ({ name }) => {
    if (!figures.has(name)) return "–";
    return baselineOf(table, name) === name ? formatFigure(figures.get(name) / per) : formatRatio(ratios.get(name));
  };
  const misses = targets
    .filter(({ contestant }) => figures.has(contestant))
    .flatMap(({ contestant, atMost, of = [baselineOf(table, contestant)] }) =>
      of
        .map((rival) => ({ rival, ratio: figures.get(contestant) / figures.get(rival) }))
        .filter(({ ratio }) => ratio > atMost)
        .map(({ rival, ratio }) => `${title}: ${contestant} is ${formatRatio(ratio)} ${rival}, over ${atMost}×.`),
    );
  return { title, measure, cells: table.contestants.map(cell), ratios, misses };
}
