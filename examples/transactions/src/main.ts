// Usage: node dist/main.js [LOG]
// Checks the order of events in each transaction of a log, and totals the good ones by account.
import { readFileSync } from "node:fs";
import { filter, flatMap, groupBy, map, streamGroupBy, streamPipe, sum } from "stream-macros";
import { explain } from "./explain.js";
import { parseLog, type Event } from "./log.js";
import { isWhole } from "./shape.js";

function report(events: Event[]): void {
  const whole: Event[][] = [];
  const faults: Event[][] = [];
  for (const transaction of streamGroupBy(events, (event) => event.transaction)) {
    (isWhole(transaction) ? whole : faults).push(transaction);
  }

  console.log(`Transactions: ${whole.length} whole, ${faults.length} faulty`);
  for (const transaction of faults) console.log(`  ${explain(transaction)}`);

  const byAccount = streamPipe(
    whole,
    flatMap((transaction) => transaction),
    map((event) => event.posting),
    filter((posting) => posting !== undefined),
    groupBy((posting) => posting.account),
  );

  console.log("Totals of the whole ones:");
  for (const postings of byAccount) {
    const { name, currency } = postings[0].account;
    const total = streamPipe(postings, map((posting) => posting.cents), sum(0n));
    console.log(`  ${name.padEnd(8)} ${currency} ${formatCents(total).padStart(8)}`);
  }
}

function formatCents(cents: bigint): string {
  const digits = `${cents < 0n ? -cents : cents}`.padStart(3, "0");
  return `${cents < 0n ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

try {
  report(parseLog(readFileSync(process.argv[2] ?? new URL("../payments.log", import.meta.url), "utf8")));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
