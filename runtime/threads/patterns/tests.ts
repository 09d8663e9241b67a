// What passes a test, and what the test is called.
import { enumerableSymbols } from "../../values/content.js";
import { equal } from "../../values/equal.js";
import { isObject, type Fields } from "../../values/shape.js";
import { show } from "../show.js";
import { ITSELF, knownOf, type Known } from "./states.js";

export interface Test extends Known {
  readonly passes: (element: unknown) => unknown;
  /** The predicate, the value, or a copy of the plain object. */
  readonly operand: unknown;
  readonly label: string | undefined;
}

function isPlain(value: unknown): value is Fields {
  const prototype: unknown = isObject(value) && Object.getPrototypeOf(value);
  return (
    prototype === null || (isObject(prototype) && !Object.getPrototypeOf(prototype) && "isPrototypeOf" in prototype)
  );
}

export function testOf(given: unknown, label?: string): Test {
  const test = (operand: unknown, { identity, constants }: Known, passes: Test["passes"]): Test => ({
    identity,
    constants,
    passes,
    operand,
    label,
  });
  if (typeof given === "function")
    return test(given, { identity: given, constants: undefined }, given as () => unknown);
  if (!isPlain(given)) return test(given, knownOf([[ITSELF, given]]), (x) => equal(x, given));
  const copy = { ...given };
  const fields = [...Object.keys(copy), ...enumerableSymbols(copy)].map((key) => [key, copy[key]] as const);
  return test(copy, knownOf(fields), hasFields(fields));
}

function hasFields(fields: readonly (readonly [PropertyKey, unknown])[]): Test["passes"] {
  if (fields.length !== 1) return (x) => x != null && fields.every(([key, value]) => equal((x as Fields)[key], value));
  const [[key, value]] = fields;
  return typeof value === "string"
    ? (x) => x != null && (x as Fields)[key] === value
    : (x) => x != null && equal((x as Fields)[key], value);
}

/** A predicate's name, or a value as text. A string is quoted only where it could not be read bare. */
export function labelOf(operand: unknown): string {
  if (typeof operand === "function") return (typeof operand.name === "string" && operand.name) || "an unnamed test";
  return typeof operand === "string" && /^(?!\s)\P{C}{1,60}(?<!\s)$/u.test(operand) ? operand : show(operand);
}

export const labelsOf = (tests: readonly Test[]): string[] => [
  ...new Set(tests.map(({ label, operand }) => label ?? labelOf(operand))),
];

/** A promise is truthy, so an async predicate in a sync thread would otherwise pass everything. */
export function passed(result: unknown): boolean {
  if (typeof result === "boolean") return result;
  if (result instanceof Promise) throw new TypeError("A test gave a promise. Use the thread of stream-macros/async.");
  return !!result;
}
