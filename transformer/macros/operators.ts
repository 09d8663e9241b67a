// Every source, stage and collector: a row checks its arguments as the runtime does, and names its loop.
import { Code, type Value, type Want } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { badArgument } from "../diagnostics.js";
import { aggregateBy } from "../loops/aggregates.js";
import type { Batching } from "../loops/batches.js";
import { builtIn } from "../loops/built-in.js";
import type { Callback } from "../loops/callback.js";
import { chunk } from "../loops/chunks.js";
import * as collect from "../loops/collectors.js";
import { concat, zip } from "../loops/combinations.js";
import { flatMap } from "../loops/flat-map.js";
import type { Fold } from "../loops/fold.js";
import { LazyStream } from "../loops/lazy.js";
import * as ordering from "../loops/ordering.js";
import * as search from "../loops/searches.js";
import { collection, iterate, LONGEST_LIST, range, unfold } from "../loops/sources.js";
import * as stages from "../loops/stages.js";
import type { Consumer, Stream } from "../loops/stream.js";
import { windows } from "../loops/windows.js";
import { Closure } from "../rewrite/closure.js";
import { unwrap } from "../syntax/nodes.js";
import { aggregateByFold, aggregateStep } from "./aggregates.js";
import type { Call, Macro } from "./call.js";
import { arrayForEach } from "./notes.js";
import { check, Operands } from "./operands.js";
import { collectorRecipe, markedBy, stageRecipe, watched, type Stage } from "./recipes.js";
import { Descending, sortByRecipe, SortedStream } from "./sorting.js";
import { StepValue, type StepRecipe } from "./step.js";

const streamsFrom = (o: Operands, from = 0): Stream[] =>
  o.values.slice(from).map((xs) => watched(xs, o.call.block, o.isAsync));

/** `onBuild` hears of each tuple of `source` that becomes an array. */
function noting(source: Stream, onBuild: () => void): Stream {
  const through =
    (consume: Consumer): Consumer =>
    (block, item) => {
      if (item.value instanceof Tuple) item.value.onBuild = onBuild;
      consume(block, item);
    };
  return { ...source, run: (block, consume) => source.run(block, through(consume)) };
}

const SOURCES: Record<string, (o: Operands) => Stream> = {
  range(o) {
    const [start, end, step] = [o.value(0), o.value(1), o.valueOr(2, 1)];
    o.check("checkRange", [start, end, step]);
    return range(start, end, step, o.isAsync);
  },
  naturals(o) {
    const start = o.valueOr(0, 0);
    o.check("checkRange", [start, Infinity, 1, "naturals"]);
    return range(start, undefined, o.kit.literal(1), o.isAsync);
  },
  iterate: (o) => iterate(o.callback(0), o.value(1), o.isAsync),
  unfold(o) {
    const [step, seed] = [o.callback(0), o.value(1)];
    const parts = Tuple.partsOf(seed);
    const isSplit = parts?.length && step.value instanceof Closure && step.value.unfoldsTuples(parts.length);
    return unfold(step, seed, isSplit ? parts : undefined, o.isAsync);
  },
  zip: (o) => noting(zip(o.kit, streamsFrom(o), o.isAsync), () => o.call.note(arrayForEach("tuple"))),
  concat(o) {
    const isPlain = o.values.length <= LONGEST_LIST && !o.values.some((xs) => LazyStream.recipeOf(xs, o.isAsync));
    return concat(o.kit, streamsFrom(o), o.isAsync, isPlain ? o.values : undefined);
  },
  streamMap(o) {
    const f = o.callback(0);
    const tuples = zip(o.kit, streamsFrom(o, 1), o.isAsync);
    return stages.transform(tuples, (block, { value }) => f.call(block, Tuple.partsOf(value) ?? [], "tuple"));
  },
};

const withCallback =
  (stage: (source: Stream, f: Callback) => Stream) =>
  (o: Operands): Stage => {
    const f = o.callback(0);
    return (source) => stage(source, f);
  };

const withCount =
  (stage: (source: Stream, count: Value) => Stream) =>
  (o: Operands): Stage => {
    const count = o.count(0);
    return (source) => stage(source, count);
  };

const batching =
  (stage: (source: Stream, batching: Batching) => Stream, noun: string) =>
  (o: Operands): Stage => {
    const size = o.count(0, 1);
    return (source) => stage(source, { size, onBuild: () => o.call.note(arrayForEach(noun)) });
  };

const STAGES: Record<string, (o: Operands) => Stage> = {
  map: withCallback(stages.map),
  filter: withCallback(stages.filter),
  dropWhile: withCallback(stages.dropWhile),
  tap: withCallback(stages.tap),
  drop: withCount(stages.drop),
  chunk: batching(chunk, "chunk"),
  windows: batching(windows, "window"),
  scan: (o) => withCallback((source, f) => stages.scan(source, f, o.value(1)))(o),
  distinct(o) {
    const key = o.optionalKey(0);
    return (source) => stages.distinct(source, key ?? ((_block, { value }) => value));
  },
  compact({ kit }) {
    const isPresent = builtIn(kit, (x) => kit.code`${x} !== undefined && ${x} !== null`);
    return (source) => stages.filter(source, isPresent);
  },
  splitWhen: withCallback(ordering.splitWhen),
  reverse: () => ordering.reverse,
  sort(o) {
    const compare = o.function(0);
    return (source) => ordering.sort(source, compare);
  },
};

const COLLECTORS: Record<string, (o: Operands) => Fold> = {
  toArray: () => collect.toArray,
  toSet: () => collect.toSet,
  toMap: (o) => (o.values.length > 0 ? collect.toMap(o.callback(0), o.optionalKey(1)) : collect.toMap()),
  toBytes: ({ kit }) => collect.toTypedArray(new Code(kit, () => kit.expression`Uint8Array`), true, collect.checkByte),
  toTypedArray: (o) => collect.toTypedArray(o.function(0), isBuiltInArrayType(o.call)),
  sum: (o) => collect.sum(o.check("checkStart", [o.value(0)], "start")),
  sumBy(o) {
    const f = o.callback(0);
    return collect.sumBy((block, item) => f.on(block, item));
  },
  mean: (o) => collect.mean(o.optionalKey(0)),
  count: () => collect.count,
  reduce,
  min: (o) => collect.extreme("min", o.optionalKey(0)),
  max: (o) => collect.extreme("max", o.optionalKey(0)),
  first: () => collect.first,
  last: () => collect.last,
  find: (o) => search.find(o.callback(0)),
  findIndex: (o) => search.findIndex(o.callback(0)),
  some: (o) => search.some(o.callback(0)),
  includes: (o) => search.includes(o.value(0)),
  partition: (o) => collect.partition(o.callback(0)),
  forEach: (o) => collect.forEach(o.callback(0)),
  join: (o) => collect.join(o.check("checkSeparator", [o.value(0)], "separator")),
  groupBy: (o) => collect.groupBy(o.callback(0), o.optionalFunction(1), o.isAsync),
  aggregateBy: (o) => aggregateByFold(o, makesStep),
  countBy: (o) => aggregateBy(o.callback(0), collect.count, o.isAsync),
};

function reduce(o: Operands): Fold {
  const [f, initial] = [o.callback(0), o.value(1)];
  return (state) => {
    const { appliedIn } = state;
    const parts = Tuple.partsOf(initial);
    // A step that is run many times starts each time from one array, which an earlier result may have exposed.
    if (!parts || !appliedIn || !(initial as Tuple).isMadeIn(appliedIn)) return collect.reduce(f, initial)(state);
    const isFolded =
      f.value instanceof Closure && f.value.canInline(appliedIn, o.isAsync) && f.value.foldsTuples(parts.length);
    return (isFolded ? collect.reduceParts(f, parts) : collect.reduce(f, Tuple.spend(initial)))(state);
  };
}

function isBuiltInArrayType({ args, env, kit }: Call): boolean {
  const node = args.length > 0 ? unwrap(kit.ts, args[0]) : undefined;
  return !!node && env.module.bindings.isGlobal(node) && /^((Big)?(Int|Uint)|Float)\d+(Clamped)?Array$/.test(node.text);
}

/** The elements of its source may be streams that do not wait to be read. */
function flattening(f: Callback, isAsync: boolean): StepRecipe {
  const recipe = stageRecipe(isAsync, (source) => flatMap(source, f));
  const apply: StepRecipe["apply"] = (given, block, mark) => {
    const value = given.keepForGood(block, given.hint ?? "source");
    if (isAsync && !(value instanceof LazyStream)) block.add`sm.watchEach(${value});`;
    return recipe.apply(value, block, mark);
  };
  return { ...recipe, apply };
}

/** The steps that mean something to a thread, or need more of their source than its recipe. */
const RECIPES: Record<string, (o: Operands) => StepRecipe> = {
  take(o) {
    const { isAsync } = o;
    const given = o.value(0);
    const argument = given.type === "function" ? given : o.check("checkTakeArgument", [given], "count");
    argument.type ??= given.type === "number" ? "number" : undefined;
    const apply: StepRecipe["apply"] = (value, block, mark) => {
      const source = watched(value, block, isAsync);
      if (given instanceof Closure && !o.call.env.isInlined)
        o.call.error(o.call.args[0], badArgument("Only a thread can take by a function."));
      const count = given.type === "number" ? argument : check(block, "stageCount", [argument]);
      const isSorted = value instanceof SortedStream && LazyStream.recipeOf(value, isAsync) === source;
      return new LazyStream(o.kit, stages.take(markedBy(isSorted ? value.keeping(count) : source, mark), count));
    };
    return { kind: "stage", isAsync, take: { argument }, apply };
  },
  takeWhile(o) {
    const test = o.callback(0);
    return stageRecipe(o.isAsync, (source) => stages.takeWhile(source, test), { test: test.value });
  },
  every(o) {
    const every = o.callback(0);
    return { ...collectorRecipe(o.isAsync, search.every(every)), every };
  },
  sortBy: sortByRecipe,
  flatMap: (o) => flattening(o.callback(0), o.isAsync),
  flat: (o) =>
    flattening(
      builtIn(o.kit, (inner) => inner),
      o.isAsync,
    ),
  mapConcurrent(o) {
    const { kit } = o;
    const [f, limit] = [o.function(0), o.count(1, 1)];
    // Tasks overlap, so no loop runs through this step: what comes before it and what comes after it each fuse.
    const apply: StepRecipe["apply"] = (value, block) => {
      const results = block.constant("results", kit.expression`sm.concurrently(${value}, ${f}, ${limit})`);
      return new LazyStream(kit, collection(results, true), () => results.expression());
    };
    return { kind: "stage", isAsync: true, apply };
  },
};

/** The arguments that are wanted as other than plain values. */
const WANTS: Record<string, Want[]> = { reduce: ["value", "tuple"], unfold: ["value", "tuple"] };

const TAKE_NOTHING = ["toArray", "toSet", "toBytes", "count", "first", "last", "compact", "flat", "reverse"];

function operators<R>(
  rows: Record<string, (o: Operands) => R>,
  toValue: (result: R, o: Operands) => Value,
): Record<string, Macro> {
  const macro = (name: string): Macro => ({
    isOperator: true,
    expand(call) {
      // The runtime refuses that.
      if (call.args.length === 1 && TAKE_NOTHING.includes(name)) return undefined;
      const o = new Operands(call, name, 0, WANTS[name]);
      return toValue(rows[name](o), o);
    },
  });
  return Object.fromEntries(Object.keys(rows).map((name) => [name, macro(name)]));
}

const step = (recipe: StepRecipe, o: Operands): StepValue =>
  new StepValue(o.kit, recipe, () => o.call.rebuild(o.values));

export const OPERATORS: Record<string, Macro> = {
  ...operators(SOURCES, (stream, o) => new LazyStream(o.kit, stream, () => o.call.rebuild(o.values))),
  ...operators(STAGES, (stage, o) => step(stageRecipe(o.isAsync, stage), o)),
  ...operators(RECIPES, step),
  ...operators(COLLECTORS, (collector, o) => step(collectorRecipe(o.isAsync, collector), o)),
  aggregate: { isOperator: true, expand: (call) => aggregateStep(call, makesStep) },
  descending: { isOperator: true, expand: (call) => new Descending(new Operands(call)) },
};

/** A helper is a collector that takes its stream first. */
export const helper = (collector: string): Macro => ({
  expand(call) {
    const source = call.argument(0, "source");
    return collectorRecipe(call.isAsync, COLLECTORS[collector](new Operands(call, collector, 1))).apply(
      source,
      call.block,
    );
  },
});

export const kindOfStep = (name: string): StepRecipe["kind"] | undefined =>
  Object.hasOwn(COLLECTORS, name) || name === "aggregate" || name === "every"
    ? "collector"
    : makesStep(name)
      ? "stage"
      : undefined;

export function makesStep(name: string): boolean {
  return name === "aggregate" || [STAGES, RECIPES, COLLECTORS].some((rows) => Object.hasOwn(rows, name));
}
