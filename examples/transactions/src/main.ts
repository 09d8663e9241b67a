// Usage: node dist/main.js [LOG]
// Checks the order of events in each transaction of a log, as it reads it, and totals the good ones by account.
import type { Violation } from "stream-macros/async";
import { Ledger } from "./ledger.js";
import { linesOf } from "./lines.js";
import { eventsOf, type Event } from "./log.js";
import { check } from "./shape.js";

function describe(fault: Violation<Event, string>): string {
  const last = fault.prefix.at(-1)!;
  const expected = fault.reason === "pattern" ? fault.expected.join(" or ") : "more";
  // For a transaction that is left open, `at` is past the last event.
  const found = "at" in fault && fault.at === last.position ? `found ${last.kind}` : "the log ends";
  return `line ${last.line}: ${fault.key} needs ${expected}, but ${found}`;
}

try {
  const ledger = new Ledger();
  let faults = 0;
  await check(
    eventsOf(linesOf(process.argv[2] ?? new URL("../payments.log", import.meta.url))),
    (whole) => ledger.book(whole),
    (fault) => (faults++, console.log(describe(fault))),
  );
  console.log(`Transactions: ${ledger.transactions} whole, ${faults} faulty`);
  console.log("Totals of the whole ones:");
  for (const row of ledger.rows) console.log(`  ${row}`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
