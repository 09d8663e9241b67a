// Multiple values. Compiled, there is no call and no tuple.
import { defineMacro, firstValue, values } from "stream-macros";

const floorDiv = defineMacro((n: number, m: number) => {
  const quotient = Math.floor(n / m);
  return values(quotient, n - m * quotient);
});

export function duration(totalSeconds: number): string {
  const [totalMinutes, seconds] = floorDiv(totalSeconds, 60);
  const [hours, minutes] = floorDiv(totalMinutes, 60);
  return `${hours} h ${minutes} min ${seconds} s`;
}

export function wholeDays(totalSeconds: number): number {
  return firstValue(floorDiv(totalSeconds, 86_400));
}
