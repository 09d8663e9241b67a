// npm run fuzz -- [--count N] [--seed N] [--processes N] [--failures N] [--with PATTERN] [--replay SEED]
import { fork } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import { parseArgs } from "node:util";

const DEFAULTS = { count: 200_000, seed: 1, processes: os.availableParallelism(), failures: 1, replay: undefined };
const BATCH = 25;
const REPORT_EVERY = 5000;

/** Long enough to shrink the largest programs on a busy machine. */
const PATIENCE_MS = 600_000;

/** Node never frees an ES module, so a worker is replaced at this size. */
const MOST_BYTES = 2.5e9;

const WORKER = {
  execArgv: ["--experimental-vm-modules", "--no-warnings", "--max-semi-space-size=64", "--max-old-space-size=4096"],
  // These are for esbuild, whose files are too small to share among threads.
  env: { ...process.env, GOMAXPROCS: "1", GOGC: "800" },
};

const options = readOptions();
const isReplay = options.replay !== undefined;
const totals = { compared: 0, skipped: 0, rewritten: 0, left: 0, events: 0, threw: 0 };
const started = Date.now();
/** The seeds of a batch that ended its worker, to be tried one by one. */
const suspects = [];
let nextSeed = options.seed;
let [running, failures] = [0, 0];

if (isReplay) suspects.push(options.replay);
await Promise.all(Array.from({ length: isReplay ? 1 : options.processes }, work));
console.log(summary());
process.exitCode = failures > 0 ? 1 : 0;

function readOptions() {
  const names = [...Object.keys(DEFAULTS), "with"];
  try {
    const { values } = parseArgs({ options: Object.fromEntries(names.map((name) => [name, { type: "string" }])) });
    const { with: pattern, ...numbers } = values;
    for (const [name, text] of Object.entries(numbers)) {
      if (!/^[1-9]\d{0,8}$/.test(text)) throw new Error(`--${name} takes a whole number from 1 to 999999999`);
      numbers[name] = Number(text);
    }
    return { ...DEFAULTS, ...numbers, pattern: pattern && new RegExp(pattern).source };
  } catch (error) {
    console.error(`${error.message}\nThe options are --${names.join(", --")}.`);
    process.exit(2);
  }
}

/** A skipped program does not count, and another takes its place. */
function nextBatch() {
  if (failures >= options.failures) return [];
  if (suspects.length > 0 || isReplay) return suspects.splice(0, 1);
  return Array.from({ length: Math.min(BATCH, options.count - totals.compared - running) }, () => nextSeed++);
}

async function work() {
  let worker;
  for (let seeds = nextBatch(); seeds.length > 0; seeds = nextBatch()) {
    running += seeds.length;
    worker ??= await startWorker();
    const { results, memory, crash } = await ask(worker, seeds);
    running -= seeds.length;
    if (results) results.forEach(count);
    else if (seeds.length > 1) suspects.push(...seeds);
    else count({ seed: seeds[0], failure: `Seed ${seeds[0]}: ${crash ?? "its process hung or died"}` });
    if (!crash && !(memory < MOST_BYTES)) worker = void worker.kill();
  }
  worker?.kill();
}

function count({ seed, counts = {}, skipped, failure }) {
  for (const [name, number] of Object.entries(counts)) totals[name] += number;
  if (skipped && isReplay) console.log(`Skipped: ${skipped}`);
  if (failure) {
    failures++;
    const replay = `--replay ${seed}${options.pattern ? ` --with '${options.pattern}'` : ""}`;
    console.log(`${failure}\n\nAfter ${totals.compared} programs. To see it again: npm run fuzz -- ${replay}\n`);
  }
  if (counts.compared && totals.compared % REPORT_EVERY === 0 && totals.compared < options.count)
    console.log(summary());
}

async function startWorker() {
  const worker = fork(new URL("worker.js", import.meta.url), WORKER);
  const [message] = await Promise.race([once(worker, "message"), once(worker, "exit")]);
  if (message !== "ready") process.exit(2);
  return worker;
}

/** Wrong code may loop for ever, or use up its memory. */
function ask(worker, seeds) {
  return new Promise((resolve) => {
    const timer = setTimeout(() => worker.kill("SIGKILL"), PATIENCE_MS);
    const finish = (answer) => {
      clearTimeout(timer);
      worker.off("message", finish).off("exit", died);
      resolve(answer);
    };
    const died = () => finish({});
    worker.on("message", finish).on("exit", died).send({ seeds, pattern: options.pattern, show: isReplay });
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
