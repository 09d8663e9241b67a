// The collectors, for both entries. Each function checks its arguments at once.
import { grow, trim, type TypedArray } from "./buffers.js";
import {
  checkEntry,
  checkFunction,
  checkNumber,
  checkOptionalFunction,
  checkSeparator,
  checkStart,
  notAByte,
  notSummable,
} from "./checks.js";
import { Asking, identity } from "./passes.js";
import type { Asker, Flow, Fold, StartFold } from "./sinks.js";
import type { Callback, Ordered } from "./types.js";

/** A fold that shows each element to `f`, and then both to `accept`. */
export class AskingFold<T, A, R> extends Asking<T, A> implements Fold<T, R> {
  constructor(
    f: Callback<T, A>,
    accept: (x: T, answer: A) => Flow,
    readonly result: () => R,
  ) {
    super(f, accept);
  }
}

export class Listing<T> implements Fold<T, T[]> {
  readonly items: T[] = [];

  push(x: T): boolean {
    this.items.push(x);
    return false;
  }

  result(): T[] {
    return this.items;
  }
}

class Filling<A extends TypedArray> implements Fold<unknown, A> {
  length = 0;

  constructor(
    private buffer: A,
    readonly isOfBytes: boolean,
  ) {}

  push(x: unknown): boolean {
    if (this.length === this.buffer.length) this.buffer = grow(this.buffer);
    if (this.isOfBytes && (typeof x !== "number" || (x & 255) !== x)) throw notAByte(x);
    this.buffer[this.length++] = x;
    return false;
  }

  result(): A {
    return trim(this.buffer, this.length);
  }
}

class Summing implements Fold<number, number> {
  // Assigned first by the constructor: a field that has ever held `undefined` boxes its numbers.
  declare total: number;

  constructor(start: number) {
    this.total = start;
  }

  push(x: number): boolean {
    this.total = add(this.total, x);
    return false;
  }

  result(): number {
    return this.total;
  }
}

/** Bigints come this way too. */
export function add(total: number, x: number): number {
  if (typeof x === "number" ? typeof total !== "number" : typeof x !== typeof total) throw notSummable(x, total);
  return total + x;
}

class Totalling<T> implements Fold<T, number | undefined>, Asker<T, unknown> {
  total = 0;
  count = 0;

  constructor(
    readonly f: Callback<T, unknown>,
    readonly who: "sumBy" | "mean",
  ) {}

  push(x: T): boolean {
    return this.accept(x, this.ask(x));
  }

  ask(x: T): unknown {
    const { f } = this;
    return f(x, this.count++);
  }

  accept(_x: T, addend: unknown): boolean {
    this.total += checkNumber(addend, this.who);
    return false;
  }

  result(): number | undefined {
    return this.who === "sumBy" ? this.total : this.count > 0 ? this.total / this.count : undefined;
  }
}

export function reduce<T, A>(f: (accumulator: A, value: T, index: number) => A, initial: A): StartFold<T, A> {
  checkFunction(f, "reduce");
  return () => {
    let accumulator = initial;
    const store = (_x: T, next: A): boolean => ((accumulator = next), false);
    return new AskingFold((x: T, index) => f(accumulator, x, index), store, () => accumulator);
  };
}

export const toArray = <T>(): Fold<T, T[]> => new Listing();

export function toSet<T>(): Fold<T, Set<T>> {
  const set = new Set<T>();
  return { push: (x) => (set.add(x), false), result: () => set };
}

/** With no arguments, the elements are the pairs. */
export function toMap<T>(args: readonly (Callback<T, unknown> | undefined)[]): StartFold<T, Map<unknown, unknown>> {
  const key = args.length > 0 ? checkFunction(args[0], "toMap") : undefined;
  const value = checkOptionalFunction(args[1], "toMap");
  return (driver) => {
    const map = new Map<unknown, unknown>();
    const set = (name: unknown, x: unknown): boolean => (map.set(name, x), false);
    const setPair = (pair: unknown[]): boolean => set(checkEntry(pair)[0], pair[1]);
    const result = (): typeof map => map;
    if (!key) return { push: setPair as (x: unknown) => boolean, result };
    if (!value) return new AskingFold(key, (x, name) => set(name, x), result);
    const both = [key, value];
    const pairOf = (x: T, index: number): unknown[] => driver.inTurn(both, (f) => f(x, index), identity);
    return new AskingFold(pairOf, (_x, pair) => setPair(pair), result);
  };
}

export function toTypedArray<A extends TypedArray>(Type: new (length: number) => A): StartFold<unknown, A> {
  checkFunction(Type, "toTypedArray");
  return () => new Filling(new Type(0), false);
}

export const toBytes = (): Fold<number, Uint8Array<ArrayBuffer>> => new Filling(new Uint8Array(0), true);

export function sum(start?: number | bigint): StartFold<number, number> {
  const total = checkStart(start) as number;
  return () => new Summing(total);
}

export function sumBy<T>(f: Callback<T, unknown>): StartFold<T, number> {
  checkFunction(f, "sumBy");
  return () => new Totalling(f, "sumBy") as Fold<T, number>;
}

export function mean<T>(f?: Callback<T, unknown>): StartFold<T, number | undefined> {
  checkOptionalFunction(f, "mean");
  return () => new Totalling(f ?? identity, "mean");
}

export function count(): Fold<unknown, number> {
  let counted = 0;
  return { push: () => (counted++, false), result: () => counted };
}

export function extreme<T>(who: "min" | "max", key?: Callback<T, unknown>): StartFold<T, T | undefined> {
  checkOptionalFunction(key, who);
  return () => {
    let best: T | undefined;
    let bestRank: Ordered;
    let isFirst = true;
    const accept = (x: T, rank: Ordered): boolean => {
      if (isFirst || (who === "min" ? rank < bestRank : rank > bestRank)) {
        isFirst = false;
        best = x;
        bestRank = rank;
      }
      return false;
    };
    return new AskingFold((key ?? identity) as Callback<T, Ordered>, accept, () => best);
  };
}

/** Keeps the latest element. */
function holding<T>(stops: boolean): Fold<T, T | undefined> {
  let held: T | undefined;
  return { push: (x) => ((held = x), stops), result: () => held };
}

export const first = <T>(): Fold<T, T | undefined> => holding(true);

export const last = <T>(): Fold<T, T | undefined> => holding(false);

export function partition<T>(test: Callback<T, unknown>): StartFold<T, [T[], T[]]> {
  checkFunction(test, "partition");
  return () => {
    const parts: [T[], T[]] = [[], []];
    return new AskingFold(test, (x, passes) => (parts[passes ? 0 : 1].push(x), false), () => parts);
  };
}

export function forEach<T>(f: Callback<T, unknown>): StartFold<T, void> {
  checkFunction(f, "forEach");
  return () => new AskingFold(f, () => false, () => {});
}

export function join(separator?: string): StartFold<unknown, string> {
  const between = checkSeparator(separator);
  return () => {
    let text: string | undefined;
    const push = (x: unknown): boolean => {
      const piece = `${(x as string | undefined) ?? ""}`;
      text = text === undefined ? piece : text + (between + piece);
      return false;
    };
    return { push, result: () => text ?? "" };
  };
}
