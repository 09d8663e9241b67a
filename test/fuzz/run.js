// npm run fuzz -- [--count N] [--seed N] [--processes N] [--failures N] [--replay SEED]
import { fork } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { parseArgs } from "node:util";

/** Long enough to shrink the largest program on a busy machine. */
const PATIENCE_MS = 120_000;
const DEFAULTS = { count: 100_000, seed: 1, processes: os.availableParallelism(), failures: 1, replay: undefined };

const options = readOptions();
const isReplay = options.replay !== undefined;
const totals = { compared: 0, skipped: 0, rewritten: 0, left: 0, events: 0, threw: 0 };
const started = Date.now();
let nextSeed = options.replay ?? options.seed;
let [running, failures] = [0, 0];

await Promise.all(Array.from({ length: isReplay ? 1 : options.processes }, work));
console.log(summary());
process.exitCode = failures > 0 ? 1 : 0;

function readOptions() {
  try {
    const { values } = parseArgs({
      options: Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: "string" }])),
    });
    for (const [name, text] of Object.entries(values))
      if (!/^[1-9]\d{0,8}$/.test(text)) throw new Error(`--${name} takes a whole number from 1 to 999999999`);
    return { ...DEFAULTS, ...Object.fromEntries(Object.entries(values).map(([name, text]) => [name, Number(text)])) };
  } catch (error) {
    console.error(`${error.message}\nThe options are --${Object.keys(DEFAULTS).join(", --")}.`);
    process.exit(2);
  }
}

/** A skipped program does not count, and another takes its place. */
function isDone() {
  if (isReplay) return nextSeed > options.replay;
  return failures >= options.failures || totals.compared + running >= options.count;
}

async function work() {
  let worker;
  while (!isDone()) {
    const seed = nextSeed++;
    running++;
    if (!worker?.connected || worker.killed) worker = await startWorker();
    const { counts = {}, failure } = await ask(worker, seed);
    running--;
    for (const [name, count] of Object.entries(counts)) totals[name] += count;
    if (failure) {
      failures++;
      console.log(
        `${failure}\n\nAfter ${totals.compared} programs. To see it again: npm run fuzz -- --replay ${seed}\n`,
      );
    }
    if (counts.compared && totals.compared % 5000 === 0 && !isDone()) console.log(summary());
  }
  worker?.kill();
}

async function startWorker() {
  const worker = fork(new URL("worker.js", import.meta.url));
  await once(worker, "message");
  return worker;
}

/** Wrong code may loop for ever, or use up its memory. */
function ask(worker, seed) {
  return new Promise((resolve) => {
    const timer = setTimeout(() => worker.kill("SIGKILL"), PATIENCE_MS);
    const finish = (answer) => {
      clearTimeout(timer);
      worker.off("message", finish).off("exit", died);
      resolve(answer);
    };
    const died = () => finish({ failure: `Seed ${seed}: its process hung or died` });
    worker.on("message", finish).on("exit", died).send({ seed, show: isReplay });
  });
}

function summary() {
  const { compared, skipped, rewritten, left, events, threw } = totals;
  return (
    `${compared} programs compared in ${Math.round((Date.now() - started) / 1000)} s, ${failures} failed. ` +
    `${rewritten} sites rewritten, ${left} left as calls; ${events} events; ` +
    `${threw} programs ended in a throw; ${skipped} more were skipped as invalid.`
  );
}
