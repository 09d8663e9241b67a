// Regular expressions over the elements of a stream, as users write them.
import { complaint } from "../../streams/checks.js";
import { takerOf } from "../../streams/takes.js";
import { end, MATCHER, matcherOf, more, repeat, type Pattern, type PatternOver } from "../clauses.js";
import { eitherOf, manyOf, oneOf, sequenceOf, type Expression } from "./expression.js";
import { Matcher } from "./matcher.js";
import { testOf, type Test } from "./tests.js";

/** A predicate; an object, for the elements that have its fields; or a value, for those that are `equal` to it. */
export type ElementTest<T> = ((element: T) => unknown) | Partial<T> | (T & (null | undefined));

/** A pattern, or a test, which stands for `one(test)`. */
export type PatternPart<T> = PatternOver<T> | ElementTest<T>;

const patternOf = <T>(expression: Expression<Test>): Pattern<T> =>
  Object.freeze({ [MATCHER]: new Matcher(expression) }) as unknown as Pattern<T>;

function single(test: unknown, who: string, label?: string): Expression<Test> {
  if (test === end || test === more || test === repeat || takerOf(test) !== undefined) {
    throw new TypeError(`${who} cannot hold a take or a keyword. Make that a clause of its own, beside the pattern.`);
  }
  return oneOf(testOf(test, label));
}

const partOf = (part: unknown, who: string): Expression<Test> => matcherOf(part)?.expression ?? single(part, who);

/** One element that passes `test`. A failure calls it `label`: by default its name, or its value as text. */
export function one<T>(test: NoInfer<ElementTest<T>>, label?: string): Pattern<T> {
  if (matcherOf(test)) throw new TypeError("one needs a test of one element, not a pattern. Use the pattern as it is.");
  if (label !== undefined && typeof label !== "string") throw new TypeError(complaint("one", "a string label", label));
  return patternOf(single(test, "one", label));
}

/**
 * Each part in turn.
 *
 * @example
 * const transaction: Pattern<Event> = sequence({ type: "begin" }, many({ type: "write" }), { type: "commit" });
 * streamThread(log, transaction, repeat);
 */
export function sequence<T>(...parts: NoInfer<PatternPart<T>>[]): Pattern<T> {
  return patternOf(sequenceOf(parts.map((part) => partOf(part, "sequence"))));
}

/** Any of the parts. They may begin alike, and their order does not matter. */
export function either<T>(...parts: NoInfer<PatternPart<T>>[]): Pattern<T> {
  return patternOf(eitherOf(parts.map((part) => partOf(part, "either"))));
}

/** `part` once, or not at all. */
export function optional<T>(part: NoInfer<PatternPart<T>>): Pattern<T> {
  return patternOf(manyOf(partOf(part, "optional"), 0, 1));
}

/** `part` from `min` to `max` times. */
export function many<T>(part: NoInfer<PatternPart<T>>, min = 0, max = Infinity): Pattern<T> {
  return patternOf(manyOf(partOf(part, "many"), min, max));
}
