import ts from "typescript";
import { expect, test } from "vitest";
import { formatSteps } from "../../transformer/hosts/cli/steps.js";
import { nodeSandbox as sandbox } from "../../transformer/hosts/node-sandbox.js";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { program } from "../support/same.js";

function stepsOf(text) {
  const file = ts.createSourceFile("main.ts", program(text), ts.ScriptTarget.Latest, true);
  const steps = [];
  expandFile(file, { strict: true, sandbox, onStep: (step) => steps.push(step) });
  return formatSteps(file, steps).join("\n");
}

test("each macro is a step, inside the one that led to it", () => {
  const steps = stepsOf(`const square = defineMacro((x) => x * x);
const power = defineMacro((x, n) => x ** n, ({ code }, x, n) => (n.value === 2 ? code\`square(\${x})\` : code\`\${x} * power(\${x}, \${n.value - 1})\`));
power(side(), 3);`);
  expect(steps).toBe(`main.ts(4,1)
  power:
      power(side(), 3)
    → x * power(x, 2)
      where x = side()
    power:
        power(x, 2)
      → square(x)
      square:
          square(x)
        → ((x) => x * x)(x)`);
});

test("our own macros are steps, and code that is written twice is shown once", () => {
  const steps = stepsOf("export const f = (xs) => streamPipe(xs, map((x) => x + comptime(() => 6 * 7)), sum());");
  expect(steps).toMatch(/streamPipe:\n.*\n\s+→ [^]*for \(/);
  expect(steps.match(/comptime:\n.*\n\s+→ 42/g)).toHaveLength(1);
});
