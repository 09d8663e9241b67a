import { contentOf, isUnordered } from "./content.js";
import type { GraphHasher } from "./hash.js";
import { isObject } from "./shape.js";

/** Numbers keys in order of first appearance. */
function intern(numbers: Map<unknown, number>, key: unknown): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key)!;
}

/**
 * Decides equality without having to pair up the members of sets, which by trial and error takes exponential time.
 * Everything reachable is coloured by its hash; then a colour is split wherever its values have differently coloured
 * parts, until none splits. Values that still share a colour are equal.
 */
export function equalByRefinement(a: object, b: object, hasher: GraphHasher): boolean {
  const numbers = new Map<unknown, number>([
    [a, 0],
    [b, 1],
  ]);
  const nodes: { kind: string | number; parts: number[] }[] = [];
  let colours: number[] = [];
  for (const [value, number] of numbers) {
    const { kind, parts } = (isObject(value) && contentOf(value)) || { kind: ~number, parts: [] };
    nodes.push({ kind, parts: Array.from(parts, (part) => intern(numbers, part)) });
    colours.push(hasher.hash(value));
  }
  for (let count = 0; colours[0] === colours[1];) {
    const palette = new Map<unknown, number>();
    colours = nodes.map(({ kind, parts }, number) => {
      const partColours = parts.map((part) => colours[part]);
      if (isUnordered(kind)) partColours.sort();
      return intern(palette, [colours[number], kind, partColours].join());
    });
    if (palette.size === count) return true;
    count = palette.size;
  }
  return false;
}
