// Runs one job at a time. Each starts from nothing: its functions and constants are made anew.
import { describe } from "../streams/checks.js";
import { Constants } from "./constants.js";
import { read, Writer } from "./data.js";
import { expand } from "./expansion.js";
import { guardGlobals, watchBuiltIns } from "./guards.js";
import { SPOILED, type Data, type Job, type Link, type Outcome, type Unit } from "./protocol.js";
import { refuse, takeVerdict } from "./stop.js";

type UnitCode = (link: (position: number) => unknown) => unknown;
type Loader = (entry: string) => Readonly<Record<string, unknown>>;

/** The transformer's scripts add to this. */
export const codes: UnitCode[] = [];

guardGlobals();
const areBuiltInsIntact = watchBuiltIns();

/** `load` gives the files of the runtime that the job uses. */
export function run(text: string, load: Loader): string {
  // The host may have read the stack of a syntax error since the last job.
  takeVerdict();
  let outcome: Outcome;
  try {
    outcome = perform(JSON.parse(text) as Job, load);
  } catch (error) {
    outcome = outcomeOf(error);
  }
  return areBuiltInsIntact() ? JSON.stringify(takeVerdict() ?? outcome) : SPOILED;
}

function perform(job: Job, load: Loader): Outcome {
  const constants = new Constants();
  const values = instantiate(job.units, load, constants);
  const root = values.get(0);
  if (job.goal !== "value" && typeof root !== "function")
    return { kind: "nonsense", message: `is ${describe(root)}, not a function` };
  const fn = root as () => unknown;
  const reject = (what: string): never => refuse(`its result holds ${what}, which has no literal`);
  const write = (): Data =>
    job.goal === "value" ? new Writer(reject).write(root) : new Writer(reject, constants.objects).write(fn());
  const outcome: Outcome =
    job.goal === "expansion" ? expand(fn, job.arity) : { kind: "data", data: write(), read: [...values.keys()] };
  constants.checkUnchanged();
  return outcome;
}

/** The values of the units, by position. The first is made now, and each other when it is first read. */
function instantiate(units: readonly Unit[], load: Loader, constants: Constants): ReadonlyMap<number, unknown> {
  const values = new Map<number, unknown>();
  const started = new Set<number>();
  const follow = (link: Link): unknown =>
    "unit" in link
      ? valueOf(link.unit)
      : "data" in link
        ? read(link.data)
        : "entry" in link
          ? link.name === undefined
            ? load(link.entry)
            : load(link.entry)[link.name]
          : refuse(link.refusal);

  function valueOf(position: number): unknown {
    if (values.has(position)) return values.get(position);
    const { code, links, constant } = units[position];
    if (started.has(position)) refuse(`it uses ${constant?.name ?? "a class"} before that is made`);
    started.add(position);
    const known: unknown[] = [];
    const value = codes[code]((k) => (known[k] ??= follow(links[k])));
    if (constant) constants.admit(value, constant);
    values.set(position, value);
    return value;
  }
  valueOf(0);
  return values;
}

function outcomeOf(error: unknown): Outcome {
  try {
    if (error instanceof EvalError) return { kind: "refused", reason: "it makes code from text" };
    return { kind: "threw", message: error instanceof Error ? `${error.name}: ${error.message}` : describe(error) };
  } catch {
    return { kind: "threw", message: "an error that cannot be read" };
  }
}
