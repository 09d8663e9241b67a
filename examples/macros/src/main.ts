// To see what a file becomes: npx stream-macros expand src/fusing.ts
import { connect } from "./control.js";
import { meanEvenFibonacci } from "./fusing.js";
import { duration, wholeDays } from "./values.js";

function flakyDial(attempt: number): string {
  if (attempt < 3) throw new Error("busy");
  return "connected";
}

console.log(connect(flakyDial));
console.log(`200,000 seconds are ${duration(200_000)}, or ${wholeDays(200_000)} whole days`);
console.log(`The even Fibonacci numbers below 1,000 average ${meanEvenFibonacci(1000)}`);
