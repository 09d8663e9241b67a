import { HashMap } from "stream-macros";
import type { Account, Event } from "./log.js";

/** The total of each account, in the order in which they were first booked. */
export class Ledger {
  transactions = 0;
  readonly #totals = new HashMap<Account, bigint>();

  book(events: readonly Event[]): true {
    this.transactions++;
    for (const { posting } of events) {
      if (posting) this.#totals.set(posting.account, (this.#totals.get(posting.account) ?? 0n) + posting.cents);
    }
    return true;
  }

  get rows(): string[] {
    return [...this.#totals].map(
      ([{ name, currency }, cents]) => `${name.padEnd(8)} ${currency} ${format(cents).padStart(8)}`,
    );
  }
}

function format(cents: bigint): string {
  const digits = `${cents < 0n ? -cents : cents}`.padStart(3, "0");
  return `${cents < 0n ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}
