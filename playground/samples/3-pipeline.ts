// Fuse a pipeline.
import { count, filter, map, range, streamPipe, sum, toArray, windows } from "stream-macros";

const evenSquares = (xs: number[]) =>
  streamPipe(xs, filter((x) => x % 2 === 0), map((x) => x * x), sum());

// No pair is ever built.
const rises = (xs: number[]) =>
  streamPipe(xs, windows(2), filter(([a, b]) => b > a), count());

const numbers = streamPipe(range(0, 3_000_000), map((n) => (n * 37) % 101), toArray());
console.log(evenSquares(numbers), rises(numbers));
