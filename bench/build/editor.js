// What the editor's plugin adds to checking a file of 1,000 lines.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { formatTime } from "../runner/format.js";
import { bench } from "../runner/paths.js";

const TARGET_MS = 20;
const FILES = { none: "no macros", some: "a site in every 30 lines", dense: "nothing but sites" };

export function measureEditor({ rounds }) {
  const results = Object.entries(FILES).map(([kind, title]) => {
    const samples = Array.from({ length: Math.min(rounds, 3) }, () =>
      JSON.parse(execFileSync(process.execPath, [path.join(bench, "build/typing.js"), kind], { encoding: "utf8" })),
    );
    const middle = (key) => samples.map((each) => each[key]).sort((a, b) => a - b)[samples.length >> 1];
    return { title, ...Object.fromEntries(Object.keys(samples[0]).map((key) => [key, middle(key)])) };
  });
  return {
    id: "editor",
    title: "Time that the editor's plugin adds",
    columns: [
      "1,000 lines with",
      "TypeScript, an edit",
      "added, an edit",
      "added, an edit of imports",
      "added, on opening",
    ],
    rows: results.map(({ title, theirs, edit, whole, first }) => [
      title,
      ...[theirs, edit, whole, first].map(formatTime),
    ]),
    misses: results.flatMap(({ title, edit, whole, first }) => {
      const slow = Object.entries({ "an edit": edit, "an edit of its imports": whole, opening: first })
        .filter(([, ms]) => ms > TARGET_MS)
        .map(([what, ms]) => `${what} adds ${formatTime(ms)}`);
      return slow.length > 0 ? `In a file with ${title}, ${slow.join(" and ")}; the target is ${TARGET_MS} ms.` : [];
    }),
  };
}
