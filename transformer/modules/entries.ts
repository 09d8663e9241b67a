// The entries of this package, and what each exports.
import * as asyncEntry from "../../runtime/async/index.js";
import * as syncEntry from "../../runtime/index.js";

export type Entry = "sync" | "async" | "debug";

export const ENTRIES: Readonly<Record<Entry, string>> = {
  sync: "stream-macros",
  async: "stream-macros/async",
  debug: "stream-macros/debug",
};

export const entryOf = (specifier: string): Entry | undefined =>
  (Object.keys(ENTRIES) as Entry[]).find((entry) => ENTRIES[entry] === specifier);

export const EXPORTS: Readonly<Record<Entry, ReadonlySet<string>>> = {
  sync: new Set(Object.keys(syncEntry)),
  async: new Set(Object.keys(asyncEntry)),
  // That entry loads only in Node, and the driver also runs in a browser. A test keeps this list true.
  debug: new Set(["check", "CheckError", "currentScope", "evalIn", "timeBlock", "timed"]),
};
