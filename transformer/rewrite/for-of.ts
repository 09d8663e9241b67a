// A `for…of` over a pipeline is that pipeline's collector: its body goes inside the fused loop.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Value } from "../code/value.js";
import { LazyStream, runFromStart } from "../loops/lazy.js";
import { hasClassState, hasForeignTemplate } from "../syntax/functions.js";
import { contains, isUsing } from "../syntax/nodes.js";
import type { Env } from "./env.js";
import { declaration, splitDeclaration } from "./patterns.js";

/** Writes the whole loop and gives nothing, or else gives the value that it is to run over. */
export function fuseLoop(loop: TS.ForOfStatement, env: Env, block: Block): Value | undefined {
  const { kit, module } = env;
  const { ts } = kit;
  const head = loop.initializer;
  const flags = ts.isVariableDeclarationList(head) ? head.flags & ts.NodeFlags.BlockScoped : 0;
  const canFuse =
    (flags === ts.NodeFlags.Const || flags === ts.NodeFlags.Let) &&
    // The body comes to share a scope with the pipeline's callbacks, so its names may have to change.
    !contains(ts, loop, (node) => module.bindings.declarations.get(node)?.isPinned ?? false) &&
    !hasClassState(ts, loop) &&
    !hasForeignTemplate(ts, loop, (tag) => module.isOurTag(tag));
  const source = env.evaluate(loop.expression, block, canFuse ? "value" : "code");
  const stream = LazyStream.iterationOf(source, loop.awaitModifier !== undefined);
  if (!stream) return source;

  const [{ name }] = (head as TS.VariableDeclarationList).declarations;
  block.exitable("loop", (outer, exit) =>
    runFromStart(stream, outer, (each, { value }) =>
      each.exitable("turn", (body, next) => {
        const inside = env.with({ jumps: new Map(env.place.jumps).set(loop, { break: exit, continue: next }) });
        for (const [part, element] of splitDeclaration(name, value, inside, body.at(head), false)) {
          body.addNode(declaration(body, flags, part, kit.nameless(element)));
        }
        const { statement } = loop;
        // What a body is using must be disposed of at its own closing brace.
        const isOpen = ts.isBlock(statement) && !statement.statements.some((each) => isUsing(ts, each));
        inside.execute(isOpen ? statement.statements : [statement], body);
      }),
    ),
  );
  return undefined;
}

/** What a `break` or `continue` of a fused loop becomes. */
export function jumpOf(statement: TS.Statement, { kit: { ts }, module, place }: Env): Fill | undefined {
  if (!place.jumps || !ts.isBreakOrContinueStatement(statement)) return undefined;
  const { label } = statement;
  const isBreak = ts.isBreakStatement(statement);
  let target = module.bindings.ancestor(statement, (node) =>
    label
      ? ts.isLabeledStatement(node) && node.label.text === label.text
      : ts.isIterationStatement(node, false) || (isBreak && ts.isSwitchStatement(node)),
  );
  while (target && ts.isLabeledStatement(target)) target = target.statement;
  return target && place.jumps.get(target)?.[isBreak ? "break" : "continue"];
}
