// What writing and reading the serialised format share. docs/serialization.md defines it.
import { quote } from "./describe.js";

const MAX_NESTING = 1000;

/** `$struct` and `$type` belong to the format, so a user's key of this form is written with one more `$`. */
export const RESERVED_KEY = /^\$+(struct|type)$/;

/** One level of nesting: the parts to convert, and how to put their results together. */
export class Branch<R> {
  readonly results: R[] = [];

  constructor(
    readonly parts: readonly unknown[],
    readonly finish: (results: R[]) => R,
    /** What a part adds to the path in an error. */
    readonly step = (index: number): string => `[${index}]`,
  ) {}
}

export const recordBranch = <R>(keys: readonly string[], values: unknown[], finish: (results: R[]) => R): Branch<R> =>
  new Branch(values, finish, (i) => (/^[a-z_$][\w$]*$/i.test(keys[i]) ? `.${keys[i]}` : `[${quote(keys[i])}]`));

/** A map's entries are lists, but not a level of nesting. */
export const entriesBranch = <R>(entries: readonly unknown[], finish: (entries: [R, R][]) => R): Branch<R> =>
  new Branch(
    entries.flat(),
    (results) => finish(entries.map((_, i) => [results[2 * i], results[2 * i + 1]])),
    (i) => `[${i >> 1}][${i & 1}]`,
  );

/**
 * Converts a tree from its leaves up, and adds the path to whatever is thrown. It keeps a stack of its own, so that
 * the limit on nesting does not depend on the engine's.
 */
export function convert<R>(verb: string, root: unknown, visit: (value: unknown, depth: number) => R | Branch<R>): R {
  const open: Branch<R>[] = [];
  try {
    for (let outcome = visit(root, 0); ;) {
      if (outcome instanceof Branch) {
        if (open.length === MAX_NESTING) throw new RangeError(`nested more than ${MAX_NESTING} deep`);
        open.push(outcome);
      } else if (open.length > 0) {
        open.at(-1)!.results.push(outcome);
      } else {
        return outcome;
      }
      const { parts, results } = open.at(-1)!;
      outcome = results.length < parts.length ? visit(parts[results.length], open.length) : open.pop()!.finish(results);
    }
  } catch (cause) {
    const steps = open.map(({ step, results }) => step(results.length));
    if (steps.length > 40) steps.splice(20, steps.length - 40, "...");
    const message = `Cannot ${verb} $${steps.join("")}: ${cause instanceof Error ? cause.message : String(cause)}`;
    throw new (cause instanceof RangeError ? RangeError : TypeError)(message, { cause });
  }
}
