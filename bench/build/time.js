// Times whole runs of tspc, with our plugin and with one that does nothing.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { formatRatio, formatTime } from "../runner/format.js";
import { bench, tspc } from "../runner/paths.js";
import { macroProject, plainProject } from "./projects.js";

const PLUGINS = {
  idle: { transform: "./idle.cjs" },
  ours: { transform: "stream-macros/transformer", strict: true },
};

export function measureBuildTime({ rounds }) {
  // A few per cent takes more runs to see than a factor does.
  const { idle, ours } = race("500 files", plainProject(500), {}, rounds * 2);
  const ratio = ours / idle;
  return {
    title: "Build time without macros",
    columns: ["project", "do-nothing plugin", "stream-macros", "ratio"],
    rows: [["500 files", formatTime(idle), formatTime(ours), formatRatio(ratio)]],
    misses: ratio > 1.03 ? [`500 files without macros take ${formatRatio(ratio)}; the target is 1.03×.`] : [],
  };
}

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
function race(title, sources, compilerOptions, rounds) {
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

function layOut(sources, compilerOptions) {
  const folder = path.join(bench, "dist/build");
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(path.join(folder, "src"), { recursive: true });
  for (const [name, text] of Object.entries(sources)) write(`src/${name}`, text);
  write("idle.cjs", "module.exports = () => () => (file) => file;\n");

  const common = { target: "ES2022", module: "NodeNext", strict: true, skipLibCheck: true, types: [], rootDir: "src" };
  for (const [name, plugin] of Object.entries(PLUGINS)) {
    const options = { ...common, ...compilerOptions, outDir: name, plugins: [plugin] };
    write(`${name}.json`, JSON.stringify({ compilerOptions: options, include: ["src"] }));
  }
  return folder;
}
