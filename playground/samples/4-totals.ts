// Total by key, and take the top three.
import { aggregateBy, descending, map, range, sortBy, streamPipe, sumBy, take, toArray } from "stream-macros";

const top = streamPipe(
  range(0, 2_000_000),
  map((n) => ({ customer: n % 997, cents: (n * 31) % 5000 })),
  aggregateBy((order) => order.customer, sumBy((order) => order.cents)),
  sortBy(descending(([, total]) => total)),
  take(3),
  toArray(),
);

console.log(top);
