// Check a log of events.
import {
  assertStreamThread, either, many, type Pattern, repeat, sequence, streamThread,
} from "stream-macros";

type Event = { type: "begin" | "write" | "commit" | "rollback" };

const transaction: Pattern<Event> = sequence(
  { type: "begin" },
  many({ type: "write" }),
  either({ type: "commit" }, { type: "rollback" }),
);

const isValid = (log: Event[]) => streamThread(log, transaction, repeat);

const round = (["begin", "write", "commit"] as const).map((type) => ({ type }));
const log = Array.from({ length: 900_000 }, (_, i) => round[i % 3]);
console.log(Array.from({ length: 20 }, () => isValid(log)).every(Boolean));

try {
  assertStreamThread([...round.slice(0, 2), ...round], transaction, repeat);
} catch (error) {
  console.log((error as Error).message);
}
