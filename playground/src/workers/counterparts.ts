// Turns a source map, which pairs points, into pairs of stretches that can be marked.
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import type { Span } from "../../../transformer/contract.js";
import type { Printed } from "../../../transformer/hosts/text/output-text.js";
import type { Counterparts } from "../messages.js";

const lineStarts = (text: string): number[] => [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];

export function counterpartsOf(source: string, { code, map }: Printed): Counterparts[] {
  const [sourceLines, codeLines] = [source, code].map(lineStarts);
  const points = decodedMappings(new TraceMap(map)).flatMap((segments, line) =>
    segments.map(([column, , fromLine, fromColumn]) => ({
      to: codeLines[line] + column,
      from: fromLine === undefined ? undefined : sourceLines[fromLine] + fromColumn!,
    })),
  );
  const inSource = stretches(
    source,
    points.flatMap(({ from }) => from ?? []),
  );
  const inCode = stretches(
    code,
    points.map(({ to }) => to),
  );
  return points
    .flatMap(({ from, to }) => (from === undefined ? [] : { source: inSource.get(from)!, expansion: inCode.get(to)! }))
    .filter(({ source, expansion }) => source.length > 0 && expansion.length > 0);
}

/** Each runs to the next point, or to the end of its line. */
function stretches(text: string, points: readonly number[]): Map<number, Span> {
  const starts = [...new Set(points)].sort((a, b) => a - b);
  const spanAt = (start: number, i: number): Span => {
    const [line] = text.slice(start, starts[i + 1]).split("\n", 1);
    return { start: start + line.length - line.trimStart().length, length: line.trim().length };
  };
  return new Map(starts.map((start, i) => [start, spanAt(start, i)]));
}
