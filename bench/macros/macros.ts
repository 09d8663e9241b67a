import { defineMacro, filter, map, streamPipe, sum, values } from "stream-macros";

const floorDiv = defineMacro((n: number, m: number) => {
  const quotient = Math.floor(n / m);
  return values(quotient, n - m * quotient);
});

const wholeMinutes = defineMacro((times: Iterable<number>) =>
  streamPipe(times, filter((time) => time % 60 === 0), map((time) => time / 60)),
);

export function twoValues(times: number[]): number {
  let total = 0;
  for (let i = 0; i < times.length; i++) {
    const [allMinutes, seconds] = floorDiv(times[i], 60);
    const [hours, minutes] = floorDiv(allMinutes, 60);
    total += hours + minutes + seconds;
  }
  return total;
}

export function customStage(times: number[]): number {
  return streamPipe(times, wholeMinutes, sum());
}
