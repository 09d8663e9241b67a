import * as sync from "../../runtime/index.js";
import * as async from "../../runtime/async/index.js";

/** The two entries share their names and meanings, so most tests run against both and await the result. */
export const entries = [
  ["stream-macros", sync],
  ["stream-macros/async", async],
];

export async function listed(xs) {
  const all = [];
  for await (const x of xs) all.push(x);
  return all;
}

/** What `run` throws or rejects with, as "Class: message". */
export async function failureOf(run) {
  try {
    await run();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
  return "no error";
}

export function fail(message = "boom") {
  throw new Error(message);
}

/** Records what happens to its sources and callbacks, as words such as `a.open a:1 f(1,0) a.close`. */
export class Trace {
  events = [];

  toString() {
    return this.events.join(" ");
  }

  /** An element that is an `Error` is thrown. Unlike a generator, this shows every call, even one too many. */
  source(name, items, { closeError = undefined } = {}) {
    const { events } = this;
    return {
      [Symbol.iterator]() {
        events.push(`${name}.open`);
        const inner = items[Symbol.iterator]();
        return {
          next() {
            const { done, value } = inner.next();
            events.push(done ? `${name}.end` : value instanceof Error ? `${name}.throw` : `${name}:${value}`);
            if (value instanceof Error) throw value;
            return { done, value };
          },
          return() {
            events.push(`${name}.close`);
            if (closeError) throw closeError;
            return { done: true, value: undefined };
          },
        };
      },
    };
  }

  callback(name, f) {
    return (...args) => {
      this.events.push(`${name}(${args.map((arg) => JSON.stringify(arg))})`);
      return f(...args);
    };
  }
}

export const isOdd = (n) => n % 2 === 1;
export const isZero = (n) => n === 0;
