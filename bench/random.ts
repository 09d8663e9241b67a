/** Draws integers from 0 up to a bound; the same ones in every process. */
export function seededIntegers(seed = 1): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound) | 0;
  };
}

/** A packed array, as most programs' arrays are. */
export function listOf<T>(length: number, element: (index: number) => T): T[] {
  const list: T[] = [];
  for (let index = 0; index < length; index++) list.push(element(index));
  return list;
}
