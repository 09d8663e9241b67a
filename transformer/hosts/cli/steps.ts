// What `--steps` prints.
import path from "node:path";
import type ts from "typescript";
import type { MacroStep } from "../../compute/host.js";

/** For each of the file's own calls its place, and then each step, indented within the expansion that held it. */
export function formatSteps(file: ts.SourceFile, steps: readonly MacroStep[]): string[] {
  const sorted = [...steps].sort((a, b) => a.start - b.start);
  return sorted.flatMap(({ start, macro, depth, before, after }, position) => {
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    const place = `${path.relative(".", file.fileName)}(${line + 1},${character + 1})`;
    const heading = start === sorted[position - 1]?.start ? [] : position === 0 ? [place] : ["", place];
    const lines = [`${macro}:`, ...marked("  ", before), ...marked("→ ", after)];
    return [...heading, ...lines.map((text) => "  ".repeat(depth + 1) + text)];
  });
}

const marked = (mark: string, code: string): string[] =>
  code.split(/\r?\n/).map((line, position) => `  ${position === 0 ? mark : "  "}${line}`);
