import {
  many, one, repeat, sequence, streamPipe,
  violations, type Pattern, type Violation,
} from "stream-macros/async";
import type { Event } from "./log.js";

const transaction: Pattern<Event> = sequence(
  one({ kind: "begin" }, "begin"),
  many(one({ kind: "post" }, "post"), 1),
  one({ kind: "commit" }, "commit"),
);

/** Keeps only the transactions that are open. */
export async function check(
  log: AsyncIterable<Event>,
  accept: (whole: readonly Event[]) => boolean,
  report: (fault: Violation<Event, string>) => void,
) {
  const faults = streamPipe(
    log,
    violations(
      { by: (event) => event.transaction },
      transaction, (whole) => accept(whole), repeat,
    ),
  );
  for await (const fault of faults) report(fault);
}
