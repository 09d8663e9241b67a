import { defineStruct, filter, map, streamPipe, toArray } from "stream-macros";

/** Transparent, so two accounts with the same name and currency are one key. */
export class Account extends defineStruct("Account", ["name", "currency"], { transparent: true })<{
  name: string;
  currency: string;
}> {}

export class Posting extends defineStruct("Posting", ["account", "cents"], { transparent: true })<{
  account: Account;
  cents: bigint;
}> {}

export class Event extends defineStruct("Event", ["line", "transaction", "kind", "posting"], { transparent: true })<{
  line: number;
  transaction: string;
  kind: "begin" | "post" | "commit";
  posting: Posting | undefined;
}> {}

export function parseLog(text: string): Event[] {
  return streamPipe(
    text.split(/\r\n?|\n/),
    map((content, index) => ({ line: index + 1, words: content.trim().split(/\s+/) })),
    filter(({ words: [first] }) => first !== "" && !first.startsWith("#")),
    map(({ line, words }) => parseEvent(line, words)),
    toArray(),
  );
}

function parseEvent(line: number, [_time, transaction, kind, ...details]: string[]): Event {
  if ((kind === "begin" || kind === "commit") && details.length === 0) {
    return new Event(line, transaction, kind, undefined);
  }
  const [name, currency, amount] = details;
  if (kind !== "post" || details.length !== 3 || !/^-?\d+\.\d\d$/.test(amount)) {
    throw new SyntaxError(`line ${line}: expected TIME ID and then begin, commit or post ACCOUNT CURRENCY 0.00`);
  }
  return new Event(line, transaction, kind, new Posting(new Account(name, currency), BigInt(amount.replace(".", ""))));
}
