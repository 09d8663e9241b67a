// The loop over a collection. Whether that can be read by index is known only at run time, and `for…of` is several
// times slower on an array. A light body is written twice, which costs nothing:
//
//     if (sm.isIndexable(xs)) for (let i = 0; i < xs.length; i++) …; else for (const x of xs) …;
//
// Any other is written once, which costs about three nanoseconds for each array. V8 makes neither of the short arrays.
//
//     const isIndexed = sm.isIndexable(xs);
//     for (const next of isIndexed ? [0] : xs) for (let run = isIndexed ? xs : [next], i = 0; i < run.length; i++) …;
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import { helperCalledBy } from "../code/quiet.js";
import { elementOf, type Slice } from "../code/slice.js";
import { Variable, type Value } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { contains, forEachNode, isAccess } from "../syntax/nodes.js";
import { allOf, indexTests } from "./pulling.js";
import { callsOut, runPositions, Setup, type Consumer, type Positions } from "./stream.js";

/** In nodes of syntax: about three short statements. */
const LIGHT = 48;
const COSTLY = 40;

const TEXT_METHODS = /^(charCodeAt|codePointAt|to(Upper|Lower)Case|trim|test)$/;

/** Writes `fill`'s code once for each stretch of `xs` that can be read by index. See `sm.runs` for `size`. */
export function overRuns(
  xs: Value,
  size: Value | undefined,
  block: Block,
  fill: (block: Block, run: Value) => void,
): void {
  if (xs.type === "array") return fill(block, xs);
  const run = new Variable(block.kit, "run", { lastsForGood: true });
  block.add`for (const ${run} of sm.runs(${size ? [xs, size] : xs})) { ${block.child((inner) => fill(inner, run))}; }`;
}

export function positionsIn(xs: Value): Positions {
  const { kit } = xs;
  return {
    size: () => kit.expression`${xs}.length`,
    has: (index) => kit.comparison`${index} < ${xs}.length`,
    at: (index, block) => block.constant("x", kit.expression`${xs}[${index}]`),
    end: xs.type === "array" ? undefined : (block) => block.add`sm.checkAttached(${xs});`,
  };
}

export interface Forms {
  /** The whole loop, for a collection that can be read by index. */
  readonly indexed: Fill;
  /** The body of the loop that serves any collection. */
  general(setup: Setup): Consumer;
}

export function runCollection(xs: Value, block: Block, forms: Forms): void {
  if (xs.type === "array") return forms.indexed(block);
  const { kit } = block;
  const general = block.child();
  const setup = new Setup(general);
  const [consume, counter] = [forms.general(setup), setup.counter()];
  const x = new Variable(kit, "x", { lastsForGood: true });
  const body = block.child((inner) => consume(inner, { value: x, index: counter(inner) }));
  const statements = body.render();
  const stopsEarly = mayLeave(body);

  const isHeavy = weightOf(statements, x) > (xs.likely === "short" ? 3 * LIGHT : LIGHT);
  // A string is searched for surrogates first, all of it, which a loop that may stop early cannot afford.
  const test = (): TS.Expression =>
    stopsEarly ? kit.expression`sm.isIndexed(${xs})` : kit.expression`sm.isIndexable(${xs})`;
  const i = new Variable(kit, "i");

  if (xs.likely === "iterator") {
    general.add`for (const ${x} of ${xs}) { ${statements}; }`;
  } else if (stopsEarly && readsText(statements, x)) {
    overRuns(xs, undefined, general, (each, run) => {
      each.add`for (let ${i} = 0; ${i} < ${run}.length; ${i}++) { const ${x} = ${run}[${i}]; ${statements}; }`;
    });
  } else if (isHeavy || xs.likely === "new array") {
    const isIndexed = general.constant("isIndexed", test());
    const [next, run] = [new Variable(kit, "next"), new Variable(kit, "run")];
    general.add`for (const ${next} of ${isIndexed} ? [0] : ${xs}) {
      for (let ${run} = ${isIndexed} ? ${xs} : [${next}], ${i} = 0; ${i} < ${run}.length; ${i}++) {
        const ${x} = ${run}[${i}]; ${statements};
      }
    }`;
    if (callsOut(body)) general.add`if (${isIndexed}) { sm.checkAttached(${xs}); }`;
  } else {
    general.add`for (const ${x} of ${xs}) { ${statements}; }`;
    return block.fork(test(), forms.indexed, general);
  }
  block.append(general);
}

/** The same for two collections side by side. */
export function runPair(xs: Value, ys: Value, positions: Positions, block: Block, consume: Consumer): void {
  const { kit } = block;
  const general = block.child();
  const counter = new Setup(general).counter();
  const [x, y] = ["x", "y"].map((hint) => new Variable(kit, hint, { lastsForGood: true }));
  const body = block.child((inner) => consume(inner, { value: new Tuple(kit, [x, y]), index: counter(inner) }));
  general.add`for (const { left: ${x}, right: ${y} } of new sm.Pairs(${xs}, ${ys})) { ${body}; }`;
  if (body.holdsFork || [xs, ys].some(({ likely }) => likely === "iterator")) return block.append(general);
  const test = mayLeave(body) ? allOf(kit, indexTests(kit, [xs, ys])) : kit.expression`sm.areIndexable(${xs}, ${ys})`;
  block.fork(test, (indexed) => runPositions(positions, indexed, consume), general);
}

/** Writes a body of one short statement once for each part, and any other as a loop. */
export function unroll(slice: Slice, block: Block, consume: Consumer): void {
  const { kit } = block;
  const [x, i] = [
    new Variable(kit, "x", { lastsForGood: true }),
    new Variable(kit, "i", { lastsForGood: true, type: "number" }),
  ];
  const body = block.child((inner) => consume(inner, { value: x, index: () => i }));
  const statements = body.render();
  const declares = statements.some((statement) => contains(kit.ts, statement, kit.ts.isVariableDeclaration));
  if (declares || weightOf(statements, x) > LIGHT / 2) {
    const element = elementOf(slice.stretch(), i);
    return block.add`for (let ${i} = 0; ${i} < ${slice.length()}; ${i}++) { const ${x} = ${element}; ${statements}; }`;
  }
  for (let position = 0; position < (slice.length().constant!.value as number); position++) {
    consume(block, { value: slice.part(position), index: () => kit.literal(position) });
  }
}

/** Whether the code has a jump out of itself. */
function mayLeave(body: Block): boolean {
  const { ts, variables } = body.kit;
  const own = new Set<Variable | undefined>();
  const leaves = (node: TS.Node): boolean => {
    if (ts.isLabeledStatement(node)) own.add(variables.get(node.label));
    return (
      ts.isReturnStatement(node) ||
      (ts.isBreakOrContinueStatement(node) && !!node.label && !own.has(variables.get(node.label)))
    );
  };
  return body.render().some((statement) => contains(ts, statement, leaves));
}

/** Stands for both the length of the code and its time. */
function weightOf(statements: readonly TS.Statement[], { kit }: Value): number {
  const { ts } = kit;
  const weigh = (node: TS.Node): number => {
    if (ts.isIterationStatement(node, false) || ts.isYieldExpression(node) || ts.isAwaitExpression(node))
      return Infinity;
    const isMethodCall = ts.isCallExpression(node) && isAccess(ts, node.expression) && !helperCalledBy(kit, node);
    const allocates =
      ts.isObjectLiteralExpression(node) ||
      ts.isTemplateExpression(node) ||
      ts.isNewExpression(node) ||
      ts.isFunctionLike(node);
    return allocates || (isMethodCall && !isMath(node.expression)) ? COSTLY : 1;
  };
  const isMath = (callee: TS.Node): boolean =>
    isAccess(ts, callee) && ts.isIdentifier(callee.expression) && callee.expression.text === "Math";
  let weight = 0;
  for (const statement of statements) forEachNode(ts, statement, (node) => void (weight += weigh(node)));
  return weight;
}

/** A guess that `x` is a character. Only `sm.runs` reads a string by index without searching all of it first. */
function readsText(statements: readonly TS.Statement[], x: Variable): boolean {
  const { ts, variables } = x.kit;
  const isX = (node: TS.Node | undefined): boolean => variables.get(node!) === x;
  const isTextual = (node: TS.Node): boolean => {
    if (ts.isBinaryExpression(node)) return isX(node.left) && ts.isStringLiteral(node.right);
    if (!ts.isCallExpression(node) || !isAccess(ts, node.expression)) return false;
    const { expression: method } = node;
    const name = ts.isPropertyAccessExpression(method) ? method.name.text : "";
    return (
      (TEXT_METHODS.test(name) || ts.isStringLiteral(method.expression)) &&
      (isX(method.expression) || isX(node.arguments[0]))
    );
  };
  return statements.some((statement) => contains(ts, statement, isTextual));
}
