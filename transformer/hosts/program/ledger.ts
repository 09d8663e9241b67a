// What each emitted file was expanded from. It is kept in the .tsbuildinfo file, so the two are never out of step.
import { createHash } from "node:crypto";
import path from "node:path";
import type TS from "typescript";
import type { BuildInfo } from "./internals.js";

export interface LedgerEntry {
  /** The fingerprint of each dependency, by its name. */
  readonly dependencies: ReadonlyMap<string, string>;
  /** It has errors, which are found anew by each build. */
  readonly hasFailed?: boolean;
}

/** By the name of the emitted file. Holds only those that have dependencies. */
export type Ledger = Map<string, LedgerEntry>;

interface Stored extends BuildInfo {
  readonly streamMacros?: Record<string, Record<string, string>>;
}

export const fingerprintOf = (text: string | undefined): string =>
  text === undefined ? "" : createHash("sha256").update(text).digest("base64url").slice(0, 22);

/** Nothing if the last build was not ours, as after `tsc --noEmit`. */
export function readLedger(ts: typeof TS, infoFile: string): Ledger | undefined {
  const absolute = (name: string): string => path.resolve(infoFile, "..", name).split(path.sep).join("/");
  try {
    const { streamMacros } = JSON.parse(ts.sys.readFile(infoFile) ?? "{}") as Stored;
    const entries = Object.entries(streamMacros!).map(([file, dependencies]): [string, LedgerEntry] => [
      absolute(file),
      { dependencies: new Map(Object.entries(dependencies).map(([name, print]) => [absolute(name), print])) },
    ]);
    return new Map(entries);
  } catch {
    return undefined;
  }
}

/** `owed` are the files that the next build must emit, even if TypeScript sees no change at all. */
export function withLedger(info: BuildInfo, infoFile: string, ledger: Ledger, owed: readonly TS.SourceFile[]): Stored {
  const folder = path.dirname(path.resolve(infoFile));
  const relative = (name: string): string => path.relative(folder, name).split(path.sep).join("/");
  // Every build of such a project emits all of it. A root that has gone is the one cause that `noCheck` does not lift.
  if (!info.fileNames) return owed.length > 0 ? { ...info, root: [...(info.root ?? []), "./stream-macros"] } : info;

  const entries = [...ledger].map(([file, { dependencies }]) => [
    relative(file),
    Object.fromEntries([...dependencies].map(([name, print]) => [relative(name), print])),
  ]);
  const stored = { ...info, streamMacros: Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) };
  if (owed.length === 0) return stored;

  // TypeScript lowers the case of these names where the file system ignores it.
  const names = new Set(owed.map(({ fileName }) => path.resolve(fileName).toLowerCase()));
  const ids = info.fileNames.flatMap((name, at) => (names.has(path.resolve(folder, name).toLowerCase()) ? at + 1 : []));
  const others = (info.affectedFilesPendingEmit ?? []).filter((pending) => !ids.includes([pending].flat()[0]));
  return { ...stored, affectedFilesPendingEmit: [...others, ...ids] };
}
