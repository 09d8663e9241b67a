// Runs compiled files, and records all that they do. The globals that a program may use are listed in `probes`.
import { inspect } from "node:util";
import ts from "typescript";
import * as asyncEntry from "../../runtime/async/index.js";
import * as helpers from "../../runtime/compiled/v1.js";
import * as debugHelpers from "../../runtime/compiled/v1-debug.js";
import * as debugEntry from "../../runtime/debug/index.js";
import * as syncEntry from "../../runtime/index.js";

export const ENTRIES = {
  "stream-macros": syncEntry,
  "stream-macros/async": asyncEntry,
  "stream-macros/compiled/v1": helpers,
  "stream-macros/debug": debugEntry,
  "stream-macros/compiled/v1/debug": debugHelpers,
};

const show = (value) => inspect(value, { depth: 8, breakLength: Infinity, maxArrayLength: 200 });

/** An engine's own message names variables, which compiling may change; ours end in a full stop or a question mark. */
const describeError = (error) =>
  error instanceof Error
    ? `${error.name}: ${error.constructor === Error || /[.?]$/.test(error.message) ? error.message : "…"}`
    : show(error);

function probes(events, deferred) {
  const log = (...values) => (
    events.push(values.map((value) => (typeof value === "string" ? value : show(value))).join(" ")),
    values.at(-1)
  );
  /** `failing` may be "open", "close", or the position of the pull that throws. */
  const iterator = (name, items, failing) => {
    const step = (event, key) => {
      log(`${name}: ${event}`);
      if (failing === key) throw new Error(`${name} failed to ${event}`);
    };
    let position = 0;
    step("open", "open");
    return {
      next: () => (
        step("pull", position),
        position < items.length ? { value: items[position++], done: false } : { done: true }
      ),
      return: () => (step("close", "close"), {}),
    };
  };
  return {
    /** Records its arguments, and gives the last. */
    log,
    fail(message) {
      throw new Error(message);
    },
    /** Records what `read` gives once the program has ended without a throw. */
    atEnd: (read) => (deferred.push(() => log(read())), 1),
    /** A re-iterable stream that records each opening, pull and close. */
    traced: (name, items, failing) => ({ [Symbol.iterator]: () => iterator(name, items, failing) }),
    tracedAsync: (name, items, failing) => ({
      [Symbol.asyncIterator]() {
        const inner = iterator(name, items, failing);
        return { next: async () => inner.next(), return: async () => inner.return() };
      },
    }),
    /** Records what `action` gives or throws. Await it if the action is async. */
    attempt(action) {
      const [gave, threw] = [
        (value) => void log("gave", show(value)),
        (error) => void log("threw", describeError(error)),
      ];
      try {
        const result = action();
        return result instanceof Promise ? result.then(gave, threw) : gave(result);
      } catch (error) {
        return threw(error);
      }
    },
  };
}

const asCommonJs = (code) =>
  ts.transpileModule(code, {
    fileName: "file.js",
    compilerOptions: { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.CommonJS },
  }).outputText;

/** Loads `main`, and then calls and awaits its default export, if it has one. Gives the events in order. */
export async function run(files, { esm = false, entries = {} } = {}) {
  const events = [];
  const deferred = [];
  const globals = probes(events, deferred);
  const loaded = new Map(Object.entries({ ...ENTRIES, ...entries }));
  const require = (specifier) => {
    const name = specifier.replace(/^\.\//, "").replace(/\.js$/, "");
    if (!loaded.has(name)) {
      const module = { exports: {} };
      loaded.set(name, module.exports);
      if (files[name] === undefined) throw new Error(`no module ${specifier}`);
      const body = new Function(
        "require",
        "exports",
        "module",
        ...Object.keys(globals),
        esm ? asCommonJs(files[name]) : files[name],
      );
      body(require, module.exports, module, ...Object.values(globals));
      loaded.set(name, module.exports);
    }
    return loaded.get(name);
  };
  try {
    await require("main").default?.();
    for (const record of deferred) record();
  } catch (error) {
    events.push(`uncaught ${describeError(error)}`);
  }
  return events;
}
