// What macros add to a run of tspc: its time with our plugin, less that with one that does nothing.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { formatRatio, formatTime } from "../runner/format.js";
import { tspc } from "../runner/paths.js";
import { layOut } from "./layout.js";
import { macroProject } from "./projects.js";

export function measureScaling({ rounds }) {
  const layouts = [
    ["20 a file", () => 20],
    ["all in one file", (sites) => sites],
  ];
  const results = layouts.map(([layout, sitesPerFile]) => {
    const [few, many] = [1_000, 10_000].map((sites) => {
      const sources = macroProject(sites, sitesPerFile(sites));
      // Checking costs the same with either plugin, and would only add its noise.
      const { idle, ours } = race(`${sites} sites, ${layout}`, sources, { noCheck: true }, Math.ceil(rounds / 5));
      return ours - idle;
    });
    return { layout, few, many, ratio: many / few, each: (many - few) / 9_000 };
  });
  return {
    title: "Build time that macros add",
    columns: ["sites", "1,000", "10,000", "ratio", "each further site"],
    rows: results.map(({ layout, few, many, ratio, each }) => [
      layout,
      formatTime(few),
      formatTime(many),
      formatRatio(ratio),
      formatTime(each),
    ]),
    misses: results.flatMap(({ layout, ratio, each }) => [
      ...(ratio > 12 ? [`Ten times the sites, ${layout}, add ${formatRatio(ratio)}; the target is about 10×.`] : []),
      ...(each > 0.8 ? [`A site, ${layout}, adds ${formatTime(each)}; the target is under 800 µs.`] : []),
    ]),
  };
}

/** The best time with each plugin, in milliseconds. They take turns, so that a slow spell hits both. */
export function race(title, sources, compilerOptions, rounds) {
  console.error(`build: ${title}`);
  const folder = layOut(sources, compilerOptions);
  const best = { idle: Infinity, ours: Infinity };
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 === 0 ? ["idle", "ours"] : ["ours", "idle"]) {
      const start = performance.now();
      execFileSync(process.execPath, [tspc, "-p", `${name}.json`], { cwd: folder, stdio: ["ignore", 2, 2] });
      best[name] = Math.min(best[name], performance.now() - start);
    }
  }
  fs.rmSync(folder, { recursive: true });
  return best;
}
