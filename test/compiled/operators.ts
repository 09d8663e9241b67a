// One row for each operator. `S(name, items, failing?)` makes a traced stream of the kind under test.

export const SOURCES = {
  array: "[3, 1, 4, 1, 5]",
  "array in a variable": "numbers",
  "typed array": "bytes",
  set: "new Set([3, 1, 4])",
  "array with its own iterator": "new Backwards(3, 1, 4)",
  empty: 'S("a", [])',
  iterator: 'S("a", [3, 1, 4, 1, 5])',
  "iterator that fails": 'S("a", [3, 1, 4, 1, 5], 2)',
  "iterator that fails to close": 'S("a", [3, 1, 4, 1, 5], "close")',
  range: "range(0, 5)",
  "range downwards": "range(9, 0, -2)",
  "range of unknown bounds": "range(log(0.5), log(3), log(0.5))",
  naturals: "streamPipe(naturals(2), take(5))",
  iterate: "streamPipe(iterate((x) => log(x * 2), 1), take(4))",
  unfold: "unfold((n) => (log(n) > 0 ? [n, n - 1] : undefined), 4)",
  "unfold of a tuple": "unfold(([a, b]) => (log(a) < 4 ? [a, [b, a + b]] : undefined), [1, 2])",
  "unfold by name": "unfold(countDown, 4)",
  "zip of arrays": "streamPipe(zip(numbers, bytes), map(([x, y]) => x + y))",
  "zip of iterators": 'streamPipe(zip(S("a", [1, 2, 3]), S("b", [4, 5, 6, 7])), map(([x, y]) => x + y))',
  "zip of pipelines": `streamPipe(
    zip(streamPipe(S("a", [1, 2, 3, 4, 5]), filter((x) => x !== 2)), streamPipe(S("b", [2, 0, 3]), flatMap((n) => S("c", [n, n])), take(3))),
    map((pair) => pair[0] * pair[1]))`,
  concat: 'concat(S("a", [3, 1]), numbers, S("b", [4]))',
  "concat of pipelines":
    'concat(streamPipe(S("a", [3, 1, 9]), take(2)), range(0, 2), streamPipe(S("b", [4, 1]), map((x) => x + 1)))',
  streamMap: 'streamMap((x, y) => log(x * y), S("a", [1, 2, 3]), naturals(1))',
};

export const STAGES = {
  map: 'map((x, i) => log("map", i, x + 1))',
  "map by name": "map(increment)",
  "map that throws": 'map((x, i) => (i === 2 ? fail("third") : x))',
  filter: 'filter((x, i) => log("filter", i, x % 2))',
  flatMap: 'flatMap((x, i) => S("inner", [x, i]))',
  "flatMap to a literal": "flatMap((x) => [x, log(x + 1)])",
  "flatMap to literals of two lengths": "flatMap((x) => (x % 2 ? [x, x] : []))",
  "flatMap to a pipeline": 'flatMap((x) => streamPipe(S("inner", [1, 2, 3]), take(x), map((y) => x + y)))',
  take: "take(2)",
  "take none": "take(zero)",
  "take all": "take(Infinity)",
  takeWhile: 'takeWhile((x, i) => log("takeWhile", i, x !== 4))',
  drop: "drop(2)",
  dropWhile: 'dropWhile((x, i) => log("dropWhile", i, x !== 1))',
  scan: 'scan((total, x, i) => log("scan", i, total + x), 1)',
  tap: 'tap((x, i) => log("tap", i, x))',
  distinct: "distinct()",
  "distinct by key": 'distinct((x, i) => log("key", i, [x % 2]))',
  chunk: "chunk(2), map((part, i) => log(part, i, part.length))",
  windows: "windows(2), map((part, i) => log(part, i, part[0]))",
  sortBy: 'sortBy((x, i) => log("key", i, x % 3), descending((x) => x))',
  splitWhen: 'splitWhen((a, b) => log("split", a, b, a > b)), map((run, i) => log(run, i, run.length))',
};

/** Stages that share their loop with one above. They meet each source, but not each other step. */
export const VARIANT_STAGES = {
  "sortBy before take": "sortBy(descending((x) => log(x))), take(2)",
  "sortBy of an unknown key": "sortBy(log(descending((x) => x % 2)))",
  sort: "sort((a, b) => log(a, b, b - a))",
  reverse: "reverse(), map((x, i) => log(i, x))",
  flat: 'map((x) => S("inner", [x, 0])), flat()',
  compact: "map((x) => [null, 0, undefined][x % 3]), compact()",
};

/** These are in the async entry alone. */
export const ASYNC_STAGES = {
  mapConcurrent: 'mapConcurrent(async (x, i, signal) => log("work", i, signal.aborted, x + 1), 2)',
};

export const COLLECTORS = {
  toArray: "toArray()",
  toSet: "toSet()",
  toMap: "map((x, i) => [x, i]), toMap()",
  "toMap of no pairs": "toMap()",
  toBytes: "toBytes()",
  toTypedArray: "toTypedArray(Float32Array)",
  sum: "sum()",
  "sum from a start": "sum(log(10))",
  "sum of the wrong type": "sum(0n)",
  count: "count()",
  reduce: 'reduce((text, x, i) => log(`${text}${i}:${x} `), "")',
  "reduce to a tuple": "reduce(([a, b], x) => [b, a + x], [0, 1])",
  min: "min()",
  "min by key": "min((x, i) => log(i, x % 3))",
  max: "max()",
  "max by a key that may be absent": "max(log(undefined))",
  first: "first()",
  last: "last()",
  find: "find((x, i) => log(i, x > 3))",
  some: "some((x, i) => log(i, x > 3))",
  every: "every((x, i) => log(i, x < 4))",
  includes: "includes(4)",
  "includes of a variable": "includes(log(4))",
  forEach: "forEach((x, i) => log(i, x))",
  join: 'join("-")',
  groupBy: "groupBy((x, i) => log(i, x % 2))",
  "groupBy with a sameness": "groupBy((x) => x, (a, b) => log(a, b, a % 2 === b % 2))",
  aggregate: "aggregate({ n: count(), big: find((x, i) => log(i, x > 3)), rest: (xs) => log(xs) })",
};

/** Collectors that share their loop with one above. They meet each source, but not each stage. */
export const VARIANT_COLLECTORS = {
  sumBy: "sumBy((x, i) => log(i, x * 2))",
  mean: "mean()",
  "toMap by key": "toMap((x, i) => log(i, x % 2), (x, i) => log(i, x))",
  findIndex: "findIndex((x) => log(x > 3))",
  partition: "partition((x, i) => log(i, x % 2))",
  "aggregate that stops": "aggregate({ first: first(), any: some((x) => log(x < 3)) })",
  aggregateBy: "aggregateBy((x, i) => log(i, x % 2), sumBy((x, i) => log(i, x)))",
  countBy: "countBy((x) => [x % 2])",
};

/** The other things that a stream can feed, each in the place of `$`. */
export const CONSUMERS = {
  streamSum: "streamSum($)",
  streamMember: "streamMember($, 4)",
  streamGroupBy: "streamGroupBy($, (x) => x % 2)",
  streamThread: "streamThread($, takeWhile((x) => x !== 4), (p) => log(p, true), take(1), more, repeat)",
  "first part of a zip": 'streamPipe(zip($, S("other", [7, 8, 9])), toArray())',
  "later part of a zip": 'streamPipe(zip(S("other", [7, 8, 9]), $, S("last", [1, 2, 3, 4])), toArray())',
  concat: 'streamPipe(concat($, S("other", [7])), take(4), toArray())',
  "a spread": "[...$]",
  "new Set": "new Set($)",
  "a function": "readSome($)",
};

export const PRELUDE = `
  const numbers = [3, 1, 4, 1, 5], bytes = Uint8Array.of(2, 7, 1, 8), zero = log(0);
  class Backwards extends Array { [Symbol.iterator]() { return [...this.values()].reverse().values(); } }
  const increment = log((...args) => log(args, args[0] + 1));
  function countDown(n) { return n > 0 ? new Set([n, -1 + n]) : undefined; }
`;
