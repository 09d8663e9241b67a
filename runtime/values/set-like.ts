// The argument of a set operation, read and checked in the order that the language's own operations do.

/** What the methods of `Set` accept as the other set. */
export interface SetLike<T> {
  keys(): Iterator<T>;
  has(value: T): boolean;
  readonly size: number;
}

export interface OtherSet<T> {
  readonly size: number;
  has(value: unknown): boolean;
  members(): Iterable<T>;
}

export function readSetLike<T>(other: SetLike<T>, operation: string): OtherSet<T> {
  const refuse = (what: string, Fault = TypeError): never => {
    throw new Fault(`HashSet.${operation} needs a set, or an object like one: ${what}`);
  };
  if (Object(other) !== other) refuse("this is no object");
  const size = Math.trunc(+other.size);
  if (Number.isNaN(size)) refuse("its size is not a number");
  if (size < 0) refuse("its size is negative", RangeError);
  const { has } = other;
  if (typeof has !== "function") refuse("its has is not a function");
  const { keys } = other;
  if (typeof keys !== "function") refuse("its keys is not a function");
  return {
    size,
    has: (value) => !!has.call(other, value as T),
    members() {
      const iterator = keys.call(other);
      if (Object(iterator) !== iterator) refuse("its keys gives no iterator");
      return { [Symbol.iterator]: () => iterator };
    },
  };
}
