// The globals through which a test's program shows what it does.
import { inspect } from "node:util";

const LAYOUT = { depth: 8, breakLength: Infinity, maxArrayLength: 200 };
const show = (value) => inspect(value, LAYOUT);

/** An engine's own message names variables, which compiling may change; ours end in a full stop or a question mark. */
const describeError = (error) =>
  error instanceof Error
    ? `${error.name}: ${error.constructor === Error || /[.?]$/.test(error.message) ? error.message : "…"}`
    : show(error);

/** `load` is given the globals, and gives the main module, whose default export is then called. Gives the events. */
export async function record(load) {
  const events = [];
  const deferred = [];
  try {
    const loading = load(probes(events, deferred));
    await (loading instanceof Promise ? await loading : loading).default?.();
    for (const read of deferred) read();
  } catch (error) {
    events.push(`uncaught ${describeError(error)}`);
  }
  return events;
}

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
