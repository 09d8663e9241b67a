// What the plugin costs a project that has no macros.
import { execFileSync, spawn } from "node:child_process";
import { on } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { formatRatio, formatTime } from "../runner/format.js";
import { bench, tspc } from "../runner/paths.js";
import { layOut } from "./layout.js";
import { plainProject } from "./projects.js";

const FILES = 2_000;
const TARGET = 1.03;
const EDITS = 5;

export async function measureOverhead({ rounds }) {
  const folder = layOut(plainProject(FILES), {});
  const results = [
    ...(await race(["`vite build`"], rounds * 2, (plugin) => runVite(folder, "build", plugin))),
    ...(await race(["Vite's dev server, every module"], rounds, (plugin) => runVite(folder, "serve", plugin))),
    ...(await race(["`tspc --watch`, first build", "`tspc --watch`, an edit"], Math.ceil(rounds / 2), (plugin) =>
      watch(folder, plugin),
    )),
  ];
  fs.rmSync(folder, { recursive: true });
  return {
    title: "Build time without macros",
    columns: ["2,000 files", "without", "with stream-macros", "ratio"],
    rows: results.map(({ title, idle, ours }) => [title, formatTime(idle), formatTime(ours), formatRatio(ours / idle)]),
    misses: results
      .filter(({ idle, ours }) => ours / idle > TARGET)
      .map(({ title, idle, ours }) => `${title} takes ${formatRatio(ours / idle)}; the target is ${TARGET}×.`),
  };
}

/** The best of each time that `run` gives. The two take turns, so that a slow spell hits both. */
async function race(titles, rounds, run) {
  console.error(`build: ${titles[0]}`);
  const results = titles.map((title) => ({ title, idle: Infinity, ours: Infinity }));
  for (let round = 0; round < rounds; round++) {
    for (const plugin of round % 2 === 0 ? ["idle", "ours"] : ["ours", "idle"]) {
      const times = await run(plugin);
      results.forEach((result, i) => (result[plugin] = Math.min(result[plugin], times[i])));
    }
  }
  return results;
}

function runVite(cwd, mode, plugin) {
  const script = path.join(bench, "build/vite.js");
  return [Number(execFileSync(process.execPath, [script, mode, plugin], { cwd, stdio: ["ignore", "pipe", 2] }))];
}

/** The first build, and the best rebuild from the moment that the change is noticed. */
async function watch(cwd, plugin) {
  const start = performance.now();
  const args = [tspc, "-p", `${plugin}.json`, "--watch", "--preserveWatchOutput"];
  const watcher = spawn(process.execPath, args, { cwd, stdio: ["ignore", "pipe", 2] });
  const chunks = on(watcher.stdout, "data", { close: ["end"] });
  let output = "";
  const timeOf = async (pattern) => {
    while (!pattern.test(output)) output += (await chunks.next()).value[0];
    return performance.now();
  };
  try {
    const first = (await timeOf(/Watching for/)) - start;
    const edits = [];
    for (let edit = 0; edit < EDITS; edit++) {
      if (!output.includes("Found 0 errors")) throw new Error(output);
      output = "";
      fs.appendFileSync(path.join(cwd, `src/module${FILES - 1}.ts`), `// Edit ${edit}.\n`);
      const noticed = await timeOf(/File change detected/);
      edits.push((await timeOf(/Watching for/)) - noticed);
    }
    return [first, Math.min(...edits)];
  } finally {
    watcher.kill();
  }
}
