import fs from "node:fs";
import path from "node:path";
import { bench } from "../runner/paths.js";

const PLUGINS = {
  idle: { transform: "./idle.cjs" },
  ours: { transform: "stream-macros/transformer", strict: true },
};

/** Writes a project, with idle.json for a plugin that does nothing and ours.json, and gives its folder. */
export function layOut(sources, compilerOptions) {
  const folder = path.join(bench, "dist/build");
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(path.join(folder, "src"), { recursive: true });
  for (const [name, text] of Object.entries(sources)) write(`src/${name}`, text);
  write("package.json", JSON.stringify({ type: "module" }));
  write("idle.cjs", "module.exports = () => () => (file) => file;\n");

  const common = { target: "ES2022", module: "NodeNext", strict: true, skipLibCheck: true, types: [], rootDir: "src" };
  for (const [name, plugin] of Object.entries(PLUGINS)) {
    const options = { ...common, ...compilerOptions, outDir: name, plugins: [plugin] };
    write(`${name}.json`, JSON.stringify({ compilerOptions: options, include: ["src"] }));
  }
  return folder;
}
