// One contestant on one case, in a process of its own so that no other has shaped the JIT's view of shared code.
// Sends { answer, figure } once it is ready, or {} if it does not enter the case. A time has no figure at first: it is
// sent for one batch of calls, in reply to each message.
import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import { outputOf } from "./paths.js";

const WARM_UP = { ms: 100, batches: 2 };
// Long enough for a batch to pay for its share of garbage collection.
const BATCH_MS = 10;

const [suite, tableId, caseName, contestantName, inputName = "input"] = process.argv.slice(2);
const load = (module, compiled) => import(pathToFileURL(outputOf(suite, module, compiled)).href);

const table = (await load("tables", false)).tables.find(({ id }) => id === tableId);
const { [inputName]: input, measure = "time", summarise = (result) => result } = table.cases[caseName];
const { module, compiled, scale = 1 } = table.contestants.find(({ name }) => name === contestantName);
const { [caseName]: run, prepare } = await load(module, compiled);

if (run) {
  const given = input(scale);
  const argument = prepare?.[caseName] ? prepare[caseName](given) : given;
  const { figure, result } = await { time, retained, peak }[measure](argument);
  process.send({ figure, answer: fingerprint(summarise(result)) });
} else {
  process.send({});
}

async function time(argument) {
  let result;
  let calls = 1;
  async function batch() {
    const start = performance.now();
    for (let call = 0; call < calls; call++) {
      result = run(argument);
      if (result instanceof Promise) result = await result;
    }
    const each = (performance.now() - start) / calls;
    calls = Math.min(calls * 4, Math.ceil(BATCH_MS / each));
    return each;
  }
  const end = performance.now() + WARM_UP.ms;
  for (let batches = 0; batches < WARM_UP.batches || performance.now() < end; batches++) await batch();
  process.on("message", async () => process.send({ figure: await batch() }));
  return { result };
}

async function retained(argument) {
  const before = settledHeap();
  const result = await run(argument);
  return { figure: settledHeap() - before, result };
}

function settledHeap() {
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

async function peak(argument) {
  const result = await run(argument);
  return { figure: process.resourceUsage().maxRSS * 1024, result };
}

/** Short results stay readable, for the report of a disagreement. */
function fingerprint(result) {
  const text = String(JSON.stringify(result, asPlainData));
  return text.length <= 80 ? text : `${text.slice(0, 40)}… ${createHash("sha1").update(text).digest("hex")}`;
}

function asPlainData(_key, value) {
  if (typeof value === "bigint") return `${value}n`;
  return ArrayBuffer.isView(value) || value instanceof Map || value instanceof Set ? [...value] : value;
}
