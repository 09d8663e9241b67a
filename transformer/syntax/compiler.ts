// TypeScript exports everything through getters, which an engine cannot see through. The passes ask `ts.isThis` and
// `ts.isThat` of every node, so they are given a copy with plain properties.
import type { Compiler } from "./nodes.js";

const copies = new WeakMap<Compiler, Compiler>();

export function withPlainExports(ts: Compiler): Compiler {
  let copy = copies.get(ts);
  if (!copy) {
    const hot = Object.keys(ts).filter((name) =>
      /^(is[A-Z]\w+|forEachChild|visitEachChild|SyntaxKind|NodeFlags)$/.test(name),
    );
    const values = hot.map((name) => [name, { value: ts[name as keyof Compiler], writable: true }]);
    copies.set(ts, (copy = Object.create(Object.create(ts, Object.fromEntries(values))) as Compiler));
  }
  return copy;
}
