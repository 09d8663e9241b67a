// A source, a stage and a collector of your own. Compiled, the pipeline that uses them is still one loop.
import { defineMacro, filter, reduce, streamPipe, takeWhile, unfold, values } from "stream-macros";

const fibonacci = defineMacro(() => unfold(([a, b]) => values(a, values(b, a + b)), values(1, 2)));

const evens = defineMacro((xs: Iterable<number>) => streamPipe(xs, filter((x) => x % 2 === 0)));

const mean = defineMacro((xs: Iterable<number>) => {
  const [total, count] = streamPipe(xs, reduce(([total, count], x) => values(total + x, count + 1), values(0, 0)));
  return total / count;
});

export function meanEvenFibonacci(limit: number): number {
  return streamPipe(fibonacci(), takeWhile((n) => n < limit), evens, mean);
}
