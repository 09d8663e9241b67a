// Rewrites code where it stands, in the positions from which nothing may be moved.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import { visitChildren } from "../code/names.js";
import { Variable, type Value } from "../code/value.js";
import { suspends } from "../syntax/nodes.js";
import { collect, fusibleDrainOf } from "./drains.js";
import type { Env } from "./env.js";
import { placed } from "./names.js";
import { fixedRead } from "./reads.js";

export function rewrite(node: TS.Node, env: Env): TS.Node {
  const { kit, module } = env;
  const { ts, factory } = kit;
  if (!env.mayChange(node) || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node))) return node;
  const substitute = env.lookUp(ts.isIdentifier(node) ? module.bindings.of(node) : node) ?? fixedRead(node, env);
  if (substitute) return placed(substitute, node, env);

  if (ts.isBlock(node)) return updateBlock(node, statementsOf(node.statements, env), env);
  if (ts.isModuleBlock(node)) return factory.updateModuleBlock(node, statementsOf(node.statements, env));
  if (ts.isCaseClause(node))
    return factory.updateCaseClause(node, env.rewrite(node.expression), statementsOf(node.statements, env));
  if (ts.isDefaultClause(node)) return factory.updateDefaultClause(node, statementsOf(node.statements, env));
  if (ts.isStatement(node)) return substatement(node, env);

  const isExpandable = env.rewriter.isExpandable(node, env);
  const drain = fusibleDrainOf(node, env);
  if ((isExpandable || drain) && !suspends(ts, node)) {
    if (!ts.isSpreadElement(node)) return enclosed(node, env, (body) => env.evaluate(node as TS.Expression, body));
    const items = enclosed(node.expression, env, (body) => collect(drain!, env, body).value);
    return factory.updateSpreadElement(node, items);
  }
  const macro = isExpandable && env.rewriter.reportedName(node, env);
  if (macro) env.rewriter.report.site(node, macro, "it holds await or yield, and no statement can be placed here");
  return rewriteChildren(node, env);
}

/** An expression for the place of `node`, with a function around any statements that it needs. */
function enclosed(node: TS.Node, env: Env, evaluate: (body: Block) => Value): TS.Expression {
  const { kit } = env;
  const body = kit.block(env.place.context).at(node);
  const value = evaluate(body);
  const result = value instanceof Variable && body.isEmpty ? placed(value, node, env) : value.expression();
  return body.isEmpty ? result : kit.expression`(() => { ${body}; return ${result}; })()`;
}

export function rewriteChildren<N extends TS.Node>(node: N, env: Env): N {
  const { kit } = env;
  const { ts } = kit;
  if (!ts.isFunctionLike(node) && !ts.isPropertyDeclaration(node) && !ts.isClassStaticBlockDeclaration(node)) {
    return visitChildren(kit, node, (child) => env.rewrite(child)) as N;
  }
  const inside = env.with({
    exit: undefined,
    jumps: undefined,
    context: ts.isArrowFunction(node) ? env.place.context : {},
  });
  return visitChildren(kit, node, (child) => {
    if (ts.isComputedPropertyName(child) || ts.isDecorator(child)) return env.rewrite(child);
    const isConcise = ts.isArrowFunction(node) && child === node.body && !ts.isBlock(child);
    return isConcise ? conciseBody(child as TS.Expression, inside) : inside.rewrite(child);
  }) as N;
}

function conciseBody(body: TS.Expression, env: Env): TS.ConciseBody {
  const block = env.kit.block(env.place.context).at(body);
  const result = env.evaluate(body, block).expression();
  if (block.isEmpty) return result;
  block.add`return ${result};`;
  return env.kit.factory.createBlock(block.render(), true);
}

/** The very list that came in, if nothing in it changed. */
export function statementsOf(statements: TS.NodeArray<TS.Statement>, env: Env): TS.NodeArray<TS.Statement> {
  const { ts, factory } = env.kit;
  const block = env.kit.block(env.place.context);
  env.execute(statements, block);
  const result = block.render();
  const isSame = result.length === statements.length && result.every((statement, i) => statement === statements[i]);
  return isSame ? statements : ts.setTextRange(factory.createNodeArray(result), statements);
}

function updateBlock(node: TS.Block, statements: TS.NodeArray<TS.Statement>, { kit: { ts, factory } }: Env): TS.Block {
  if (statements.length <= node.statements.length) return factory.updateBlock(node, statements);
  return ts.setOriginalNode(ts.setTextRange(factory.createBlock(statements, true), node), node);
}

/** The body of an `if`, a loop or a label. */
function substatement(node: TS.Statement, env: Env): TS.Statement {
  const block = env.kit.block(env.place.context);
  env.execute([node], block);
  const statements = block.render();
  return statements.length === 1 && statements[0].kind === node.kind
    ? statements[0]
    : env.kit.factory.createBlock(statements, true);
}
