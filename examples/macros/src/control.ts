// A control form. Compiled, the arrows are inlined: what is left is a loop around a `try`.
import { defineMacro } from "stream-macros";

const retry = defineMacro(<T>(times: number, attempt: (count: number) => T): T => {
  for (let count = 1; ; count++) {
    try {
      return attempt(count);
    } catch (error) {
      if (count >= times) throw error;
    }
  }
});

export function connect(dial: (attempt: number) => string): string {
  // The macro has a `count` of its own. The two never meet.
  let count = 0;
  const answer = retry(3, (attempt) => {
    count++;
    return dial(attempt);
  });
  return `${answer} after ${count} attempts`;
}
