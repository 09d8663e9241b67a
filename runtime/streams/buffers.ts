// Typed arrays filled one element at a time.

export interface TypedArray<E = unknown> {
  [index: number]: E;
  readonly length: number;
  set(source: ArrayLike<E>): void;
  slice(start: number, end: number): unknown;
}

export function grow<A extends TypedArray>(full: A): A {
  const larger = new (full.constructor as new (length: number) => A)(full.length * 2 + 16);
  larger.set(full);
  return larger;
}

export const trim = <A extends TypedArray>(buffer: A, length: number): A =>
  length === buffer.length ? buffer : (buffer.slice(0, length) as A);
