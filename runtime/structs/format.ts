// What writing and reading the serialised format share. docs/serialization.md defines it.
import { quote } from "./describe.js";

const MAX_NESTING = 1000;

/** `$struct` and `$type` belong to the format, so a user's key of this form is written with one more `$`. */
const RESERVED_KEY = /^\$+(struct|type)$/;

export const escapeKey = (key: string): string => (RESERVED_KEY.test(key) ? `$${key}` : key);

export const unescapeKey = (key: string): string => (RESERVED_KEY.test(key) ? key.slice(1) : key);

/** The depth of the parts of a list or a record that is at `depth`. */
export function deeper(depth: number): number {
  if (depth === MAX_NESTING) throw new RangeError(`nested more than ${MAX_NESTING} deep`);
  return depth + 1;
}

/** The way to a fault. It is gathered as the error passes outwards, so that success pays nothing for it. */
export class Path {
  readonly #steps: string[] = [];

  /** Notes that `error` came from the part at these keys or indices, and gives it back. */
  within(error: unknown, ...places: (string | number)[]): unknown {
    const step = (place: string | number): string =>
      typeof place === "string" && /^[a-z_$][\w$]*$/i.test(place) ? `.${place}` : `[${quote(place)}]`;
    this.#steps.unshift(places.map(step).join(""));
    return error;
  }

  errorFor(verb: string, cause: unknown): Error {
    const steps = this.#steps;
    if (steps.length > 40) steps.splice(20, steps.length - 40, "...");
    const message = `Cannot ${verb} $${steps.join("")}: ${cause instanceof Error ? cause.message : String(cause)}`;
    return new (cause instanceof RangeError ? RangeError : TypeError)(message, { cause });
  }
}

/** A map is converted as one list of keys and values in turn, since its entries are not a level of nesting. */
export const placeInList = (index: number, isMap: boolean): number[] => (isMap ? [index >> 1, index & 1] : [index]);
