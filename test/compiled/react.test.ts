// React Compiler skips a component that holds our loops, so where it is installed they stay calls.
import ts from "typescript";
import { expect, test } from "vitest";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";

const SITE = "streamPipe(xs, map((x) => x + 1), sum())";

function expand(code: string, hasReactCompiler = true) {
  const text = code.replace(
    /^("[^"]*";)?/,
    `$&import { map, repeat, streamPipe, streamThread, sum } from "stream-macros";`,
  );
  const file = ts.createSourceFile("view.tsx", text, ts.ScriptTarget.Latest, true);
  const { printed, sites, errors } = expandFile(file, { strict: true, hasReactCompiler: () => hasReactCompiler });
  return { calls: (printed?.code ?? text).split(SITE).length - 1, sites, errors };
}

test.each([
  `export function View({ xs }) { return <p>{${SITE}}</p>; }`,
  `export const View = (({ xs }) => <p onClick={() => ${SITE}} />) as any;`,
  `export default React.memo(({ xs }) => <p>{${SITE}}</p>);`,
  `export const useTotal = (xs) => useMemo(() => ${SITE}, [xs]);`,
  `export function total(xs) { "use memo"; return ${SITE}; }`,
])("%s keeps its call, beside a function that does not", (component) => {
  const code = `${component}\nexport const other = (xs) => ${SITE};`;
  const { calls, sites, errors } = expand(code);
  expect([calls, errors]).toEqual([1, []]);
  expect(sites.map((site) => site.leftBecause)).toEqual([expect.stringContaining("React Compiler"), undefined]);
  expect(expand(code, false).calls).toBe(0);
});

test.each([
  `export function Total(xs) { return ${SITE}; }`,
  `export function row(xs) { return <p>{${SITE}}</p>; }`,
  `export function View({ xs }) { "use no memo"; return <p>{${SITE}}</p>; }`,
  `"use no memo"; export function View({ xs }) { return <p>{${SITE}}</p>; }`,
])("%s is expanded", (code) => {
  expect(expand(code).calls).toBe(0);
});

test("a misuse in a component is still an error", () => {
  const { errors } = expand(`export const View = ({ xs }) => <p>{streamThread(xs, repeat, repeat)}</p>;`);
  expect(errors).toMatchObject([{ code: 91102 }]);
});
