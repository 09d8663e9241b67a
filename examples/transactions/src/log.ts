import { stripVTControlCharacters } from "node:util";
import { defineStruct } from "stream-macros";
import { filter, map, streamPipe } from "stream-macros/async";

/** Transparent, so two accounts with the same name and currency are one key. */
export class Account extends defineStruct("Account", ["name", "currency"], { transparent: true })<{
  name: string;
  currency: string;
}> {}

export class Posting extends defineStruct("Posting", ["account", "cents"], { transparent: true })<{
  account: Account;
  cents: bigint;
}> {}

export class Event extends defineStruct("Event", ["position", "line", "transaction", "kind", "posting"])<{
  position: number;
  line: number;
  transaction: string;
  kind: "begin" | "post" | "commit";
  posting: Posting | undefined;
}> {}

export function eventsOf(lines: AsyncIterable<string>): AsyncIterable<Event> {
  return streamPipe(
    lines,
    map((content, index) => ({ line: index + 1, words: stripVTControlCharacters(content).trim().split(/\s+/) })),
    filter(({ words: [first] }) => first !== "" && !first.startsWith("#")),
    map(({ line, words }, position) => parseEvent(position, line, words)),
  );
}

function parseEvent(position: number, line: number, [_time, transaction, kind, ...details]: string[]): Event {
  if ((kind === "begin" || kind === "commit") && details.length === 0) {
    return new Event(position, line, transaction, kind, undefined);
  }
  const [name, currency, amount] = details;
  if (kind !== "post" || details.length !== 3 || !/^-?\d+\.\d\d$/.test(amount)) {
    throw new SyntaxError(`line ${line}: expected TIME ID and then begin, commit or post ACCOUNT CURRENCY 0.00`);
  }
  const posting = new Posting(new Account(name.normalize(), currency), BigInt(amount.replace(".", "")));
  return new Event(position, line, transaction, kind, posting);
}
