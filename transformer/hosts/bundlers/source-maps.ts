// Source maps, as bundlers want them.
import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { fromMap, toDecodedMap, toEncodedMap } from "@jridgewell/gen-mapping";
import remapping from "@jridgewell/remapping";
import type { Printed } from "../text/output-text.js";

type SourceMap = Printed["map"];

/** A column, and the source, line and column that it comes from. */
export type Segment = [number, number, number, number];

const MAP_COMMENT = /^\/\/# sourceMappingURL=(\S+)\s*$(?![^])/m;

export const withoutMapComment = (code: string): string => code.replace(MAP_COMMENT, "");

export const segmentsOf = (map: SourceMap): Segment[][] => toDecodedMap(fromMap(map)).mappings as Segment[][];

export function mapOf(mappings: Segment[][], source: string, text: string): SourceMap {
  const map = { version: 3 as const, names: [], sources: [source], sourcesContent: [text] };
  return { ...map, mappings: toEncodedMap(fromMap({ ...map, mappings })).mappings };
}

/** One map for two steps. The sources keep their names, which `remapping` would read as URLs. */
export function chained(later: SourceMap, earlier: SourceMap): SourceMap {
  const numbered = { ...earlier, sourceRoot: "", sources: earlier.sources.map((_, index) => String(index)) };
  const { names, sources, sourcesContent, mappings } = remapping([later, numbered], () => null);
  const named = sources.map((index) => earlier.sources[Number(index)]);
  return {
    version: 3,
    names,
    sources: named,
    sourcesContent: sourcesContent as string[],
    mappings: mappings as string,
  };
}

/** The expansion of `input`, with a map at its end that goes on through any which `input` names. */
export function withInlineMap({ code, map }: Printed, input: string, file: string): string {
  const url = pathToFileURL(file);
  const earlier = namedMap(input, url);
  const whole = earlier ? chained(map, earlier) : { ...map, sources: [url.href] };
  const data = Buffer.from(JSON.stringify(whole)).toString("base64");
  return `${withoutMapComment(code)}\n//# sourceMappingURL=data:application/json;base64,${data}\n`;
}

/** Nothing for one that is missing or broken, which a bundler passes over too. */
function namedMap(code: string, file: URL): SourceMap | undefined {
  const [, written] = MAP_COMMENT.exec(code) ?? [];
  if (written === undefined) return undefined;
  try {
    const isInline = written.startsWith("data:");
    const url = isInline ? file : new URL(written, file);
    const data = written.slice(written.indexOf(",") + 1);
    const decode = (): string =>
      written.includes(";base64,") ? Buffer.from(data, "base64").toString() : decodeURIComponent(data);
    const map = JSON.parse(isInline ? decode() : fs.readFileSync(fileURLToPath(url), "utf8"));
    const root = map.sourceRoot ? map.sourceRoot.replace(/\/?$/, "/") : "";
    return { ...map, sources: map.sources.map((source: string) => new URL(root + source, url).href) };
  } catch {
    return undefined;
  }
}
