// `for await` and async generators, which are newer than the oldest target. There TypeScript would lower them to calls
// of helpers that the source did not need, and that `noEmitHelpers` leaves undefined.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import { Variable, type Value } from "../code/value.js";

export const hasAsyncIteration = ({ ts, target }: Kit): boolean => target >= ts.ScriptTarget.ES2018;

/** An async generator function, or one that does the same. */
export function asyncGenerator(
  kit: Kit,
  fill: (body: Block, emit: (block: Block, x: Value) => void) => void,
): TS.Expression {
  const body = kit.block({});
  if (hasAsyncIteration(kit)) {
    fill(body, (block, x) => block.add`yield ${x};`);
    return kit.expression`async function* () { ${body}; }`;
  }
  const emit = new Variable(kit, "emit", { lastsForGood: true });
  body.exitable("stream", (inner, exit) =>
    fill(inner, (block, x) => block.when(kit.expression`await ${emit}(${x})`, exit)),
  );
  return kit.expression`sm.generate(async function (${emit}) { ${body}; })`;
}
