// Runs the contestants of a table against each other, and judges the outcome.
import { bytesOf } from "./bytes.js";
import { formatBytes, formatRatio, formatTime } from "./format.js";
import { outputOf } from "./paths.js";
import { runRound } from "./round.js";
import { median } from "./summary.js";

// Peers and uncompiled code would take most of the run, to settle a digit that decides nothing.
const SIDE_ROUNDS = 2;
const FAR_BEHIND = 20;

const baselineOf = ({ contestants }, name) =>
  contestants.find((each) => each.name === name).baseline ?? contestants[0].name;

/** A printable table. Its `results` hold each row's ratios by contestant, for the chart and the summary. */
export async function race(table, rounds) {
  const sized = sizedContestants(table);
  const results = [];
  for (const row of Object.entries(table.cases).flatMap(rowsOf)) {
    console.error(`${table.suite}/${table.id}/${row.name}${row.inputName === "input" ? "" : ", at a million"}`);
    // Memory hardly varies from run to run.
    const result = judge(table, row, await figuresOf(table, row, row.measure === "time" ? rounds : 1));
    const bytes = sized.map(
      ({ module, compiled }) => bytesOf(outputOf(table.suite, module, compiled), row.name) ?? "–",
    );
    results.push({ ...result, cells: sized.length > 0 ? [...result.cells, bytes.join(" / ")] : result.cells });
  }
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
async function figuresOf(table, row, rounds) {
  const ratios = new Map();
  const leaderFigures = [];
  const ratioOf = (name) => median(ratios.get(name));
  const roundsFor = ({ name, compiled }) => {
    const baseline = baselineOf(table, name);
    if (compiled || baseline === name) return rounds;
    return ratioOf(name) > FAR_BEHIND * ratioOf(baseline) ? 1 : Math.min(rounds, SIDE_ROUNDS);
  };
  let entrants = table.contestants;
  for (let round = 1; entrants.length > 0; round++) {
    const names = entrants.map(({ name }) => name);
    const outcomes = await runRound(table, row, names);
    const [leader] = outcomes.values();
    if (leader) leaderFigures.push(leader.figure);
    for (const [name, { answer, figure }] of outcomes) {
      if (answer !== leader.answer) throw new Error(`${row.name}: ${name} gave ${answer}, not ${leader.answer}.`);
      ratios.set(name, [...(ratios.get(name) ?? []), figure / leader.figure]);
    }
    const [leaderName] = outcomes.keys();
    const next = entrants.filter((each) => ratios.has(each.name) && round < roundsFor(each));
    entrants = next.length === 0 ? [] : entrants.filter((each) => each.name === leaderName || next.includes(each));
  }
  return new Map([...ratios.keys()].map((name) => [name, ratioOf(name) * median(leaderFigures)]));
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
