// Compiled code calls these same checks, which is what keeps its errors identical to the runtime's.

/** A few words on a value, without running any of its code. */
export const describe = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value)
  : typeof value === "function" ? "a function"
  : typeof value === "bigint" ? `${value}n`
  : Object(value) !== value ? String(value)
  : value instanceof Promise ? "a promise"
  : "an object";

export const complaint = (who: string, wanted: string, value: unknown): string =>
  `${who} needs ${wanted}, not ${describe(value)}.`;

/** A number of the wrong size is out of range; anything else is of the wrong type. */
function badNumber(who: string, wanted: string, value: unknown): never {
  throw new (typeof value === "number" ? RangeError : TypeError)(complaint(who, wanted, value));
}

export function checkFunction<F>(value: F, who: string): F {
  if (typeof value !== "function") throw new TypeError(complaint(who, "a function", value));
  return value;
}

export const checkOptionalFunction = <F>(value: F, who: string): F =>
  value === undefined ? value : checkFunction(value, who);

/** Gives the count rounded down. */
export const checkCount = (count: unknown, who: string, least = 0): number =>
  typeof count === "number" && count >= least
    ? Math.floor(count)
    : badNumber(who, `a count of ${least} or more`, count);

export function checkRange(start: number, end: number, step: number, who = "range"): void {
  if (!Number.isFinite(start)) badNumber(who, "a finite start", start);
  if (typeof end !== "number" || end !== end) badNumber(who, "a number as its end", end);
  if (!Number.isFinite(step) || step === 0) badNumber(who, "a finite step other than 0", step);
}

export function checkStart<N>(start: N | 0 = 0): N | 0 {
  if (typeof start !== "number" && typeof start !== "bigint") {
    throw new TypeError(complaint("sum", "a number or a bigint to start from", start));
  }
  return start;
}

export const notSummable = (element: unknown, total: unknown): TypeError =>
  new TypeError(complaint(`A sum that starts from a ${typeof total}`, `${typeof total}s`, element));

export function checkNumber(x: unknown, who: string): number {
  if (typeof x !== "number") throw new TypeError(complaint(who, "numbers", x));
  return x;
}

export function checkSeparator(separator: unknown = ","): string {
  if (typeof separator !== "string") throw new TypeError(complaint("join", "a string", separator));
  return separator;
}

export const notAByte = (element: unknown): RangeError =>
  new RangeError(complaint("toBytes", "integers from 0 to 255", element));

export function checkEntry<E>(entry: E): E {
  if (Object(entry) !== entry) throw new TypeError(complaint("toMap", "[key, value] pairs", entry));
  return entry;
}

export const checkStep = <F>(step: F): F => checkFunction(step, "A step of streamPipe");

/** For a step's maker that takes nothing. Written without its parentheses, it is given the stream. */
export function checkCalled(argumentCount: number, who: string): void {
  if (argumentCount === 1) throw new TypeError(`${who} makes a step, and is not one itself. Call it: ${who}().`);
}
