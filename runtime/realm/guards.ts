// Takes the clock, randomness, the locale and the time zone out of the realm, and notices any change to its built-ins.
import { MOST_SIZE, STANDARD_GLOBALS } from "./protocol.js";
import { refuse, stop } from "./stop.js";

type Members = Record<PropertyKey, unknown>;

const LOCALE = /^(toLocale|localeCompare)/;
const LOCAL_TIME = /^([gs]et(?!UTC|Time$)|to(Date|Time)?String$)/;
/** The forms of a date that every engine reads alike, wherever it runs. */
const UNIVERSAL_DATE = /^([+-]\d\d)?\d{4}(-\d\d){0,2}(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

const globals = globalThis as unknown as Members;
const isObject = (value: unknown): value is Members => Object(value) === value;

export function guardGlobals(): void {
  const forbid = (owner: object, key: string, what: string): void => {
    (owner as Members)[key] = () => refuse(`it reads ${what}, through ${key}`);
  };
  const forbidAll = (owner: object, keys: RegExp, what: string): void => {
    for (const key of Object.getOwnPropertyNames(owner)) if (keys.test(key)) forbid(owner, key, what);
  };
  for (const { prototype } of [String, Number, BigInt, Array, Date, Object.getPrototypeOf(Int8Array)])
    forbidAll(prototype, LOCALE, "the locale");
  forbidAll(Date.prototype, LOCAL_TIME, "the time zone");
  forbid(Date, "now", "the clock");
  forbid(Math, "random", "a random number");
  if ("fromAsync" in Array) Array.fromAsync = () => refuse("it is async");
  Object.assign(Error, { prepareStackTrace: () => refuse("it reads a stack trace") });
  guardDates();
  guardPush();
  globals.TextEncoder = Utf8Encoder;
}

/** Every host has this, though a bare realm has not. */
class Utf8Encoder {
  get encoding(): string {
    return "utf-8";
  }

  encode(text: unknown = ""): Uint8Array {
    const bytes = encodeURIComponent(`${text as string}`.replace(/\p{Surrogate}/gu, "\ufffd")).match(/%..|./g) ?? [];
    return Uint8Array.from(bytes, (byte) => (byte.length > 1 ? parseInt(byte.slice(1), 16) : byte.charCodeAt(0)));
  }

  encodeInto(): never {
    refuse("it uses encodeInto, which is not there at build time");
  }
}

/** An endless loop that gathers would end the whole process, for want of memory, before its time was up. */
function guardPush(): void {
  const { push } = Array.prototype;
  const { apply } = Reflect;
  Array.prototype.push = function (this: unknown[], ...items: unknown[]): number {
    if (this.length > 10 * MOST_SIZE) stop({ kind: "too large" });
    return apply(push, this, items) as number;
  };
}

function guardDates(): void {
  const { parse } = Date;
  const checkText = (text: unknown): void => {
    if (!UNIVERSAL_DATE.test(String(text))) refuse("it reads a date that is not in ISO form with a time zone");
  };
  Date.parse = (text) => (checkText(text), parse(text));
  globals.Date = Date.prototype.constructor = new Proxy(Date, {
    apply: () => refuse("it reads the clock, through Date"),
    construct(target, args, newTarget) {
      if (args.length === 0) refuse("it reads the clock, through new Date");
      if (args.length > 1) refuse("it reads the time zone, through new Date");
      if (typeof args[0] === "string" || (isObject(args[0]) && !(args[0] instanceof target))) checkText(args[0]);
      return Reflect.construct(target, args, newTarget);
    },
  });
}

/** Gives a test of whether the built-ins are still as they are now. Freezing them would break `error.name = …`. */
export function watchBuiltIns(): () => boolean {
  const { ownKeys, getOwnPropertyDescriptor, getPrototypeOf, isExtensible } = Reflect;
  const { is } = Object;
  const iterators = [[].values(), new Map().values(), new Set().values(), ""[Symbol.iterator](), (function* () {})()];
  const owners = new Set<unknown>([...STANDARD_GLOBALS.map((name) => globals[name]), ...iterators]);
  for (const owner of owners) if (isObject(owner)) owners.add(getPrototypeOf(owner)).add(owner.prototype);

  const records = [...owners].filter(isObject).map((owner) => {
    const keys = ownKeys(owner);
    const dataKeys = keys.filter((key) => getOwnPropertyDescriptor(owner, key)!.writable);
    const values = dataKeys.map((key) => owner[key]);
    // A method is nobody's prototype, so it can be frozen, and need not be watched.
    for (const value of values) if (typeof value === "function" && !owners.has(value)) Object.freeze(value);
    return { owner, count: keys.length, dataKeys, values, parent: getPrototypeOf(owner) };
  });
  // By index, since the iterators and the array methods are among the suspects.
  return () => {
    for (let i = 0; i < records.length; i++) {
      const { owner, count, dataKeys, values, parent } = records[i];
      if (ownKeys(owner).length !== count || getPrototypeOf(owner) !== parent || !isExtensible(owner)) return false;
      for (let k = 0; k < dataKeys.length; k++) if (!is(owner[dataKeys[k]], values[k])) return false;
    }
    return true;
  };
}
