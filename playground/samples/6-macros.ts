// Compute at build time.
import { comptime, defineMacro, loop } from "stream-macros";

const gcd = (m: number, n: number) => loop([m, n], (recur, a, b) => (b === 0 ? a : recur(b, a % b)));

// A literal, once compiled.
const coprimes = comptime(() => Array.from({ length: 30 }, (_, n) => n).filter((n) => gcd(n, 30) === 1));

const power = defineMacro(
  (x: number, n: number) => x ** n,
  ({ code }, x, n) => (n.value === 2 ? code`${x} * ${x}` : undefined),
);

let total = 0;
for (let n = 0; n < 500_000; n++) total += power(gcd(n, 5040), 2);
console.log(coprimes.join(" "), total);
