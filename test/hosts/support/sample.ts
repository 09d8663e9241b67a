// The small program that every host builds. It reports on itself, so one check serves them all.
import { expect } from "vitest";

/** As Windows saves it: a byte-order mark and CRLF. */
const GREETINGS = `\uFEFF// Grüße
import { map, streamPipe, toArray } from "stream-macros";

interface Größe {
  readonly wert: number;
}

export function verdoppelt(größen: Größe[]): string[] {
  return streamPipe(
    größen,
    map((größe) => {
      const 名前 = "🙂";
      if (größe.wert < 0) throw new RangeError("negativ");
      return \`\${名前}
  \${größe.wert * 2}\`;
    }),
    toArray(),
  );
}
`.replaceAll("\n", "\r\n");

const CHECKED = `import { defineMacro } from "stream-macros";

export const checked = defineMacro((n: number) => {
  if (n < 0) throw new RangeError("negative");
  return n;
});
`;

const REPORT = `
import { _, defineStruct, filter, map, nonEmpty, repeat, streamPipe, streamThread, sum } from "stream-macros";
import { takeWhile, type Stage } from "stream-macros";
import * as later from "stream-macros/async";
import { checked } from "./macros/checked.js";
import { isOdd } from "./plain.js";
import { verdoppelt } from "./grüße aus köln.js";

export class Point extends defineStruct("Point", ["x", "y"], { transparent: true })<{ x: number; y: number }> {}

export type Step = Stage<number, number>;
export const factor = 10;

const hasLength = (length: number, xs: readonly unknown[]) => xs.length === length;

export function total(xs: number[]): number {
  return streamPipe(xs, filter(isOdd), map((x) => x * factor), sum());
}

export function isPaired(xs: number[]): boolean {
  return streamThread(xs, takeWhile(isOdd), nonEmpty, hasLength(2, _), takeWhile((x) => x === 0), repeat);
}

export async function totalLater(xs: number[]): Promise<number> {
  return await later.streamPipe(xs, later.map(async (x) => x + 1), later.sum());
}

export function explode(): string[] {
  return verdoppelt([{ wert: -1 }]);
}

function stackOf(action: () => unknown): string | undefined {
  try {
    action();
  } catch (error) {
    return (error as Error).stack;
  }
}

export async function report() {
  return {
    values: [
      total([1, 2, 3]),
      isPaired([1, 3, 0, 5, 7]),
      isPaired([1, 0]),
      await totalLater([1, 2]),
      verdoppelt([{ wert: 2 }]),
    ],
    point: String(new Point(1, 2).with({ y: 3 })),
    code: [total, isPaired, totalLater, verdoppelt].map(String),
    stacks: [stackOf(explode), stackOf(() => checked(-1))],
  };
}
`;

const MAIN = `#!/usr/bin/env node
import { count, streamPipe } from "stream-macros";
import { report } from "./report.js";

declare const console: { log(text: string): void };

if (streamPipe("ab", count()) === 2) report().then((result) => console.log(JSON.stringify(result)));
`;

export const SAMPLE = {
  "src/main.ts": MAIN,
  "src/report.ts": REPORT,
  "src/grüße aus köln.ts": GREETINGS,
  "src/macros/checked.ts": CHECKED,
  "src/plain.ts": "export const isOdd = (n: number): boolean => n % 2 === 1;\n",
};

/** Where the sample throws, inside an inlined callback. */
export const THROW_SITE = "src/grüße aus köln.ts:13:";

export function expectCompiledSample({ values, point, code, stacks }) {
  expect(values).toEqual([40, true, false, 5, ["🙂\n  4"]]);
  expect(point).toBe("Point(1, 3)");
  expect(code).toHaveLength(4);
  for (const text of code) expectLoop(text);
  expect(decodeURI(/^\s+at .*/m.exec(stacks[0])[0])).toContain(THROW_SITE);
  // The call of a macro from another file.
  expect(stacks[1]).toContain("src/report.ts:51:");
}

export function expectLoop(code: string) {
  expect(code).toMatch(/\b(for|while)\b/);
  expect(code).not.toMatch(/stream(Pipe|Thread)\)?\s*\(/);
}

/** The types above the fault make its position differ from that in any JavaScript made of this. */
export const MISUSE = `import { nonEmpty, repeat, streamThread, take } from "stream-macros";

export interface Row {
  readonly id: number;
}

export const ok: boolean = streamThread<number>([1], take(1), repeat, nonEmpty);
`;

export const MISUSE_ERROR = "(7,71): error TS91102: A clause after repeat can never run.";

/** Right, but no loop can be made of it. */
export const LEFT_AS_CALL = `import { nonEmpty, streamThread, take } from "stream-macros";

const clauses = [take<number>(1), nonEmpty] as const;
export const ok = streamThread([1], ...clauses);
`;

export const LEFT_ERROR = /\(4,\d+\): error TS91003: streamThread stays a run-time call: /;

export function tsconfig(compilerOptions = {}, rest = {}) {
  const base = { target: "ES2022", lib: ["ES2022"], module: "NodeNext", types: [], strict: true, skipLibCheck: true };
  return {
    compilerOptions: { ...base, rootDir: "src", outDir: "dist", sourceMap: true, ...compilerOptions },
    include: ["src"],
    ...rest,
  };
}

export function tspcConfig(compilerOptions = {}, pluginOptions = {}, rest = {}) {
  return tsconfig(
    { plugins: [{ transform: "stream-macros/transformer", ...pluginOptions }], ...compilerOptions },
    rest,
  );
}
