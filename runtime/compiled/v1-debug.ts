// What generated code calls for the debug entry's macros. As in v1.ts, these names and meanings are kept for good.
import { CheckError, fail, type CheckStep } from "../debug/check.js";
import type { Scope } from "../debug/scope.js";

export { timeBlockAs as timeBlock, timedAs as timed } from "../debug/timing.js";

/** One run of a `check`. */
export class Steps {
  readonly #steps: CheckStep[] = [];

  note<T>(source: string, value: T): T {
    this.#steps.push({ source, value });
    return value;
  }

  check(condition: unknown, message?: string): void {
    if (!condition) fail(new CheckError(message, this.#steps), this.check);
  }
}

type Accessor = readonly [name: string, get: () => unknown, set?: (value: never) => void];

/** A gap stands for an import that turned out to be a type. */
export function scope(accessors: readonly (Accessor | undefined)[]): Scope {
  const bindings: Scope = Object.create(null);
  for (const [name, get, set] of accessors.filter((accessor) => accessor !== undefined)) {
    const refuse = (): never => {
      throw new TypeError(`${name} cannot be assigned.`);
    };
    Object.defineProperty(bindings, name, { get, set: set ?? refuse, enumerable: true, configurable: true });
  }
  return bindings;
}

/** What `import { exported as name }` would have bound. */
export function imported(
  name: string,
  module: Record<string | symbol, unknown>,
  exported: string,
): Accessor | undefined {
  const isEsm = module?.[Symbol.toStringTag] === "Module" || module?.__esModule;
  if (exported === "default" && !isEsm) return [name, () => module];
  return exported in Object(module) ? [name, () => module[exported]] : undefined;
}
