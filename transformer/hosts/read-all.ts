import fs from "node:fs";
import path from "node:path";

/** Past this, most of a folder is likely no part of the build. */
const MOST_ENTRIES = 20_000;

export interface Texts {
  /** By path. */
  readonly texts: ReadonlyMap<string, string>;
  /** False if the folder is too large, or has a symbolic link or something that cannot be read. */
  readonly isWhole: boolean;
}

/** The files under `root` whose names are `wanted`, outside node_modules and hidden folders. */
export function readAll(root: string, wanted: RegExp, skipped: readonly string[] = []): Texts {
  const texts = new Map<string, string>();
  const folders = [root];
  let isWhole = true;
  let count = 0;
  for (const folder of folders) {
    try {
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        const { name } = entry;
        const file = folder + path.sep + name;
        if (name.startsWith(".") || name === "node_modules" || skipped.includes(file)) continue;
        if (++count > MOST_ENTRIES) return { texts, isWhole: false };
        if (entry.isSymbolicLink()) isWhole = false;
        else if (entry.isDirectory()) folders.push(file);
        else if (wanted.test(name)) texts.set(file, fs.readFileSync(file, "utf8"));
      }
    } catch {
      isWhole = false;
    }
  }
  return { texts, isWhole };
}
