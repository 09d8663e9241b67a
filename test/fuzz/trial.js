// One seed, one program: tries it, and shrinks it if it breaks the rule.
import { compare } from "./compare.js";
import { programOf, smallerPrograms } from "./programs.js";
import { render } from "./render.js";
import { SETTINGS } from "./settings.js";

export function describeProgram(program) {
  const unusual = Object.entries(SETTINGS).filter(([key, [plainest]]) => program[key] !== plainest);
  const settings = unusual.map(([key]) => `${key}: ${program[key]}`).join(", ");
  const files = Object.entries(render(program).texts).map(([name, text]) => `// ${name}\n${text}`);
  return `// ${settings || "the plainest settings"}\n${files.join("")}`;
}

/** Gives what the program adds to the totals, and a `failure` to print if there was one. */
export async function trial(seed, pattern) {
  const program = programOf(seed, pattern);
  const outcome = await compare(program);
  const { skipped, fault, sites = [], events = [] } = outcome;
  const left = sites.filter(({ leftBecause }) => leftBecause).length;
  const counts = {
    compared: skipped ? 0 : 1,
    skipped: skipped ? 1 : 0,
    rewritten: sites.length - left,
    left,
    events: events.length,
    threw: events.at(-1)?.startsWith("uncaught") ? 1 : 0,
  };
  return { seed, counts, skipped, failure: fault && `Seed ${seed}: ${fault}\n${await shrink(program, outcome)}` };
}

async function shrink(program, { fault, details }, from = 0) {
  for (const [smaller, position] of smallerPrograms(program, from)) {
    const outcome = await compare(smaller);
    // It must fail in the same way: shrinking can make a misuse, whose build error is no fault.
    if (outcome.fault === fault) return shrink(smaller, outcome, position);
  }
  return `${describeProgram(program)}\n${details}`;
}
