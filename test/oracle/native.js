// Runs on a Node that has iterator helpers, and prints what native.test.ts asserts on.
import fc from "fast-check";
import * as ours from "stream-macros";

const RUNS = 20_000;

/** How each side spells the same program. */
const sides = {
  native: { start: (xs) => Iterator.from(xs), concat: Iterator.concat, apply: (xs, name, args) => xs[name](...args) },
  ours: { start: (xs) => xs, concat: ours.concat, apply: (xs, name, args) => ours[name](...args)(xs) },
};

// Opening is not logged: a native chain opens its source when it is built, and ours at the first pull.
function source(log, name, { items, tearsAt, isStuck }) {
  return {
    [Symbol.iterator]() {
      let index = 0;
      return {
        next() {
          log.push(`${name}.next`);
          if (index === tearsAt) throw new Error(`${name} is torn`);
          return index < items.length ? { done: false, value: items[index++] } : { done: true };
        },
        return() {
          log.push(`${name}.return`);
          if (isStuck) throw new Error(`${name} is stuck`);
          return {};
        },
      };
    },
  };
}

function argumentsOf(log, step, position) {
  const { name, count, modulus, throwsAt, inner } = step;
  if (name === "take" || name === "drop") return [count];
  if (name === "toArray") return [];
  const callback = (...args) => {
    log.push(`${name}${position}(${args})`);
    if (args.at(-1) === throwsAt) throw new Error(`${name}${position} throws`);
    const total = args.reduce((a, b) => a + b);
    return name === "flatMap" ? source(log, `inner${position}.${args[1]}`, inner) : total % modulus;
  };
  return name === "reduce" ? [callback, 1] : [callback];
}

function outcomeOf(run) {
  const log = [];
  try {
    const value = run(log);
    return [...log, `gives ${JSON.stringify(value)}`].join(" ");
  } catch (error) {
    return [...log, `throws ${error.constructor === Error ? error.message : error.name}`].join(" ");
  }
}

function perform({ start, concat, apply }, { sources, stages, ending }, log) {
  const parts = sources.map((each, i) => source(log, `source${i}`, each));
  const step = (xs, each, position) => apply(xs, each.name, argumentsOf(log, each, position));
  const xs = stages.reduce(step, parts.length === 1 ? start(parts[0]) : concat(...parts));
  if (ending.name !== "for…of") return step(xs, ending, stages.length);
  const seen = [];
  for (const x of xs) if (seen.push(x) >= ending.count) break;
  return seen;
}

const seldom = (arbitrary) => fc.oneof({ weight: 7, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const anySource = fc.record({
  items: fc.array(fc.nat(9), { maxLength: 8 }),
  tearsAt: seldom(fc.nat(6)),
  isStuck: seldom(fc.constant(true)),
});
const anyStep = (...names) =>
  fc.record({
    name: fc.constantFrom(...names),
    // A count of 0 is among the differences.
    count: fc.constantFrom(1, 2, 2.5, 3, 5, Infinity),
    modulus: fc.integer({ min: 1, max: 7 }),
    throwsAt: seldom(fc.nat(4)),
    inner: anySource,
  });
const anyProgram = fc.record({
  // A source of `concat` that throws is among the differences.
  sources: fc.oneof(
    fc.tuple(anySource),
    fc.array(anySource.filter(({ tearsAt }) => tearsAt === undefined), { minLength: 2, maxLength: 3 }),
  ),
  stages: fc.array(anyStep("map", "filter", "flatMap", "take", "drop"), { maxLength: 4 }),
  ending: anyStep("toArray", "reduce", "find", "some", "every", "forEach", "for…of"),
});

const onBothSides = (run) => ({
  native: outcomeOf((log) => run(sides.native, log)),
  ours: outcomeOf((log) => run(sides.ours, log)),
});

function compareAtRandom() {
  const outcomes = new Set();
  const both = (program) => onBothSides((side, log) => perform(side, program, log));
  const agrees = (program) => {
    const { native, ours } = both(program);
    outcomes.add(native);
    return native === ours;
  };
  const { counterexample, numRuns } = fc.check(fc.property(anyProgram, agrees), { seed: 1, numRuns: RUNS });
  const disagreement = counterexample && { program: counterexample[0], ...both(counterexample[0]) };
  return { runs: numRuns, distinctOutcomes: outcomes.size, disagreement };
}

const oneTwo = (log) => source(log, "xs", { items: [1, 2] });
const through = (name, ...args) => (side, log) => [...side.apply(side.start(oneTwo(log)), name, args)];

const edges = {
  "take(0)": through("take", 0),
  "drop(0)": through("drop", 0),
  "a negative count": through("take", -1),
  "a count of NaN": through("drop", NaN),
  "a count between -1 and 0": through("drop", -0.5),
  "a count that is no number": through("take", "1"),
  "a callback that is no function": through("map", 1),
  "flatMap to a string": through("flatMap", String),
  "flatMap to a bare iterator": through("flatMap", () => ({ next: () => ({ done: true }) })),
  "reduce with no initial value": (side) => side.apply(side.start([1, 2]), "reduce", [(a, b) => `${a}+${b}`]),
  "a second pass"(side) {
    const xs = side.apply(side.start([1, 2]), "map", [String]);
    return [[...xs], [...xs]];
  },
  "return before the first pull"(side, log) {
    side.apply(side.start(oneTwo(log)), "map", [String])[Symbol.iterator]().return();
  },
  "concat of a source that throws": (side, log) => [...side.concat(source(log, "xs", { tearsAt: 0 }))],
  "concat of a string": (side) => [...side.concat("ab")],
  "the value of a dropped element"(side, log) {
    const result = Object.defineProperty({}, "value", { get: () => log.push("value") });
    const xs = side.apply(side.start({ [Symbol.iterator]: () => ({ next: () => result }) }), "drop", [1]);
    side.apply(xs, "some", [() => true]);
  },
};

const atEdges = Object.fromEntries(Object.entries(edges).map(([name, run]) => [name, onBothSides(run)]));
console.log(JSON.stringify({ random: compareAtRandom(), edges: atEdges }));
