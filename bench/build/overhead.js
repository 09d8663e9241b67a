// What the plugin costs a project that has no macros.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { formatRatio, formatTime } from "../runner/format.js";
import { bench, tspc } from "../runner/paths.js";
import { median } from "../runner/summary.js";
import { layOut } from "./layout.js";
import { plainProject } from "./projects.js";
import { Run } from "./side-by-side.js";

const FILES = 2_000;
const TARGET = 1.03;
const EDITS = 10;
const PLUGINS = ["idle", "ours"];
const VITE = path.join(bench, "build/vite.js");

export async function measureOverhead({ rounds }) {
  const folder = layOut(plainProject(FILES), {});
  const results = [
    ...(await race(["`vite build`"], rounds * 3, () => runVite(folder, "build"))),
    ...(await race(["the same by the clock, on all cores"], rounds * 5, () => clockVite(folder))),
    ...(await race(["Vite's dev server, every module"], rounds, () => runVite(folder, "serve"))),
    ...(await race(["`tspc --watch`, first build", "`tspc --watch`, an edit"], rounds, () => watch(folder))),
  ];
  fs.rmSync(folder, { recursive: true });
  return {
    title: "Build time without macros",
    columns: ["2,000 files", "without", "with stream-macros"],
    rows: results.map(({ title, idle, ratio }) => [title, formatTime(idle), formatRatio(ratio)]),
    misses: results
      .filter(({ ratio }) => ratio > TARGET)
      .map(({ title, ratio }) => `${title} takes ${formatRatio(ratio)}; the target is ${TARGET}×.`),
  };
}

/** `run` gives a pair of times for each title: without the plugin, and with it. */
async function race(titles, rounds, run) {
  console.error(`build: ${titles[0]}`);
  const samples = [];
  while (samples.length < rounds) samples.push(await run());
  return titles.map((title, row) => {
    const pairs = samples.map((sample) => sample[row]);
    return {
      title,
      idle: median(pairs.map(([idle]) => idle)),
      ratio: median(pairs.map(([idle, ours]) => ours / idle)),
    };
  });
}

async function runVite(cwd, mode) {
  const runs = PLUGINS.map((plugin) => new Run([VITE, mode, plugin], cwd));
  await Promise.all(runs.map((run) => run.until(/^done /m)));
  return [await Promise.all(runs.map((run) => run.timeAtExit()))];
}

function clockVite(cwd) {
  const print = (plugin) => execFileSync(process.execPath, [VITE, "build", plugin], { cwd, encoding: "utf8" });
  return [PLUGINS.map((plugin) => Number(/^done (\S+)/m.exec(print(plugin))[1]))];
}

async function watch(cwd) {
  const runs = PLUGINS.map((name) => new Run([tspc, "-p", `${name}.json`, "--watch", "--preserveWatchOutput"], cwd));
  const timeWhenBuilt = async (run) => {
    const [, errors] = await run.until(/Found (\d+) errors?\. Watching for/);
    if (errors !== "0") throw new Error(`tspc found ${errors} errors in ${cwd}.`);
    return run.timeSoFar();
  };
  try {
    const first = await Promise.all(runs.map(timeWhenBuilt));
    let last = first;
    for (let edit = 0; edit < EDITS; edit++) {
      fs.appendFileSync(path.join(cwd, `src/module${FILES - 1}.ts`), `// Edit ${edit}.\n`);
      last = await Promise.all(runs.map(timeWhenBuilt));
    }
    return [first, last.map((time, at) => (time - first[at]) / EDITS)];
  } finally {
    for (const run of runs) run.stop();
  }
}
