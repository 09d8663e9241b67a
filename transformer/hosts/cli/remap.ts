// The remap command. tsc ignores the source maps of its inputs, so the maps that it writes for an expanded project
// stop at the expansion. This carries them on to the sources.
import fs from "node:fs";
import path from "node:path";
import remapping from "@jridgewell/remapping";
import ts from "typescript";
import { readConfig } from "./config.js";
import { refusal } from "./failure.js";
import { OutFolder } from "./out-folder.js";

const INLINE_MAP = /(?<=^\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$(?![^]))/m;

export function runRemap(folder: string): void {
  const out = new OutFolder(folder);
  const configFile = path.join(out.path, "tsconfig.json");
  if (!out.wrote(configFile)) throw refusal(`${folder} holds no expansion. Run stream-macros expand --out first.`);
  const config = readConfig(configFile);
  const { sourceMap, inlineSourceMap } = config.options;
  if (!sourceMap && !inlineSourceMap) throw refusal(`The project writes no source maps. Set "sourceMap" to true.`);

  for (const input of config.fileNames) {
    const script = ts.getOutputFileNames(config, input, false).find((name) => /\.[cm]?jsx?$/.test(name));
    if (script === undefined) continue;
    const file = inlineSourceMap ? script : `${script}.map`;
    if (!fs.existsSync(file))
      throw refusal(`There is no file ${path.relative(".", file)}. Run tsc -p ${folder} first.`);

    const text = fs.readFileSync(file, "utf8");
    const carry = (map: string): string => carryOn(map, mapFolderOf(file, input, config.options), input, out);
    const carryInline = (data: string): string =>
      Buffer.from(carry(Buffer.from(data, "base64").toString())).toString("base64");
    fs.writeFileSync(file, inlineSourceMap ? text.replace(INLINE_MAP, carryInline) : carry(text));
  }
}

/** Where tsc expects a map to be read from: beside the script, unless `mapRoot` says that it will be moved. */
function mapFolderOf(file: string, input: string, { mapRoot, rootDir }: ts.CompilerOptions): string {
  if (!mapRoot || rootDir === undefined) return path.dirname(file);
  return path.resolve(rootDir, mapRoot, path.relative(rootDir, path.dirname(input)));
}

/** `text` is the map that tsc wrote, to be read in `folder`, for `input`, a file of the expansion. */
function carryOn(text: string, folder: string, input: string, out: OutFolder): string {
  const map = JSON.parse(text);
  if (map.x_remapped) return text;
  // Under a sourceRoot, tsc names files from the root of the sources, and there the expansion mirrors them.
  const base = map.sourceRoot
    ? path.resolve(out.sourceOf(input) ?? input, ...map.sources[0].split("/").fill(".."))
    : folder;
  // From a mapRoot that is a URL no path leads to a file.
  const isAbsolute = map.sources[0].startsWith("file:///");
  const nameOf = (file: string): string =>
    asUrl(isAbsolute ? `file:///${file.replace(/^\//, "")}` : path.relative(base, file));

  if (!out.wrote(`${input}.map`)) {
    return JSON.stringify({ ...map, sources: [nameOf(out.sourceOf(input) ?? input)], x_remapped: true });
  }
  const expansion = JSON.parse(fs.readFileSync(`${input}.map`, "utf8"));
  expansion.sources = expansion.sources.map((source: string) => nameOf(path.resolve(path.dirname(input), source)));
  const excludeContent = map.sourcesContent === undefined;
  const carried = remapping([{ ...map, sourceRoot: "", sources: ["expansion"] }, expansion], () => null, {
    excludeContent,
  });
  return JSON.stringify({ ...carried, sourceRoot: map.sourceRoot, x_remapped: true });
}

/** Escapes only what would change its meaning, since some readers of a map take `sources` for paths. */
const asUrl = (route: string): string => route.split(path.sep).join("/").replace(/[%#?]/g, encodeURIComponent);
