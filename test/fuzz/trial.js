// One seed, one program: tries it, and shrinks it if it breaks the rule.
import fc from "fast-check";
import { compare } from "./compare.js";
import { programs } from "./programs.js";
import { render } from "./render.js";

export function describeProgram(program) {
  const { esm, target, route } = program;
  const files = Object.entries(render(program)).map(([name, text]) => `// ${name}\n${text}`);
  return `// ${esm ? "ESM" : "CommonJS"}, ${target}, by ${route}\n${files.join("")}`;
}

export const programOf = (seed) => fc.sample(programs, { seed, numRuns: 1 })[0];

/** Gives what the program adds to the totals, and a `failure` to print if there was one. */
export async function trial(seed) {
  let first;
  let smallest;
  const property = fc.asyncProperty(programs, async (program) => {
    const outcome = await compare(program);
    first ??= outcome;
    // A smaller program must fail in the same way: shrinking can make a misuse, whose build error is no fault.
    if (!outcome.fault || outcome.fault !== first.fault) return true;
    smallest = `Seed ${seed}: ${outcome.fault}\n${describeProgram(program)}\n${outcome.details}`;
    return false;
  });
  const { failed, errorInstance } = await fc.check(property, { seed, numRuns: 1 });
  if (failed && !smallest) throw errorInstance;

  const { skipped, sites = [], events = [] } = first;
  const left = sites.filter(({ leftBecause }) => leftBecause).length;
  const counts = {
    compared: skipped ? 0 : 1,
    skipped: skipped ? 1 : 0,
    rewritten: sites.length - left,
    left,
    events: events.length,
    threw: events.at(-1)?.startsWith("uncaught") ? 1 : 0,
  };
  return { counts, failure: smallest };
}
