// What chunk and windows share. Each passes on a slice, so an array is made only for code that keeps one.
import type { Value } from "../code/value.js";
import type { Setup } from "./stream.js";

/** What the two steps are given. `onBuild` hears that an array is made for each element. */
export interface Batching {
  readonly size: Value;
  onBuild(): void;
}

export const knownSize = (size: Value): number | undefined => size.constant?.value as number | undefined;

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export const bufferIn = (setup: Setup, hint: string): (() => Value) =>
  once(() => setup.constant(hint, setup.block.kit.expression`[]`));
