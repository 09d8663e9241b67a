// What a generated program can use besides the probes of every test.
import { INNER_NAMES } from "./scope.js";

const element = (tag, properties, ...children) =>
  typeof tag === "function" && tag !== element ? tag({ ...properties, children }) : { properties, children };

export const JSX_MODULES = {
  jsx: { h: element, createElement: element, Fragment: element },
  "react/jsx-runtime": { jsx: element, jsxs: element, Fragment: element },
};

/** TypeScript's helper hands a decorated member's types to this, if it is there. */
Reflect.metadata = (key, types) => (target) => {
  Object.defineProperty(target, key, { value: [types].flat().map((type) => type?.name), configurable: true });
};

// Wrong code could assign to the global that a variable was meant to hide, and so spoil every later program.
for (const name of INNER_NAMES) if (name in globalThis) Object.defineProperty(globalThis, name, { writable: false });

export function globalsOf(probes) {
  const { log } = probes;
  return {
    ...probes,
    resource: (name, isFailing) => ({
      [Symbol.dispose]() {
        log("disposed", name);
        if (isFailing) throw new Error("failed to dispose");
      },
    }),
    resourceAsync: (name) => ({ [Symbol.asyncDispose]: async () => void log("disposed", name) }),
    /** Decorators of both kinds. The first puts a subclass in its class's place. */
    replaced: (Class) =>
      class extends Class {
        static k = 5;
      },
    noted: () => void log("decorated"),
    watched: (items, ending) => ({ [Symbol.iterator]: () => watchedIterator(log, items, ending, (result) => result) }),
    watchedAsync: (items, ending) => ({
      [Symbol.asyncIterator]: () => watchedIterator(log, items, ending, async (result) => result),
    }),
  };
}

/** Records every step of the protocol. `ending` is what its `return` is: "absent", "null", or "primitive" to give one. */
function watchedIterator(log, items, ending, wrap) {
  let position = 0;
  const iterator = {
    get next() {
      log("read next");
      return function (...given) {
        log("next", this === iterator, given.length);
        const at = position++;
        return wrap({
          get done() {
            return log("read done", at >= items.length ? 1 : 0);
          },
          get value() {
            return log("read value", items[at]);
          },
        });
      };
    },
    get return() {
      log("read return");
      if (ending === "absent" || ending === "null") return ending === "null" ? null : undefined;
      return (...given) => (log("return", given.length), wrap(ending === "primitive" ? 1 : {}));
    },
  };
  return iterator;
}
