// Whether generated code surely runs none of the user's: no call, and no getter or `valueOf` either.
import type TS from "typescript";
import { isAssignment, isWrapper, literalOf, unwrap } from "../syntax/nodes.js";
import type { Kit } from "./kit.js";
import type { Value, Variable } from "./value.js";

const NEVER_CONVERTS = new Set(["===", "!==", "&&", "||", "??", ",", "=", "&&=", "||=", "??="]);
const PRIMITIVES = new Set<string | undefined>(["number", "boolean", "string", "primitive"]);
const PRIMITIVE_GLOBALS = new Set(["undefined", "NaN", "Infinity"]);

/** The helpers that give a number or throw, and look no further at their arguments. */
const CHECKS = new Set<string | undefined>(["refuseAddend", "checkNumber"]);

export function helperCalledBy({ ts, variables, imports }: Kit, node: TS.Node): string | undefined {
  if (!ts.isCallOrNewExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const owner = variables.get(node.expression.expression);
  return owner && [...imports.values()].includes(owner) ? node.expression.name.text : undefined;
}

export function isMathCall(kit: Kit, node: TS.Node): boolean {
  const { ts } = kit;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const owner = node.expression.expression;
  return ts.isIdentifier(owner) && owner.text === "Math" && !kit.variables.has(owner) && !kit.bindingOf(owner);
}

/** Adds to an array that generated code has made. */
const isOurPush = ({ ts, variables }: Kit, { expression: callee }: TS.CallExpression | TS.NewExpression): boolean =>
  ts.isPropertyAccessExpression(callee) &&
  callee.name.text === "push" &&
  variables.get(callee.expression)?.isOwnArray === true;

/** What it takes for some code to be quiet. */
export interface Proviso {
  /** It converts values of unknown type, so every element that it reads must be a primitive. */
  readonly converts: boolean;
  /** And then so must these variables from outside it, all of which may be read beforehand. */
  readonly inputs: readonly Value[];
}

/** They may read the elements of the array `items` into constants. */
export function provisoForQuiet(statements: readonly TS.Statement[], items: Variable): Proviso | undefined {
  const { kit } = items;
  const { ts, variables } = kit;
  const { SyntaxKind } = ts;
  const STRUCTURES = new Set([
    ...[SyntaxKind.Block, SyntaxKind.IfStatement, SyntaxKind.ForStatement, SyntaxKind.WhileStatement],
    ...[SyntaxKind.ExpressionStatement, SyntaxKind.VariableStatement, SyntaxKind.VariableDeclarationList],
    ...[SyntaxKind.ConditionalExpression, SyntaxKind.TypeOfExpression],
  ]);
  const own = new Set<object | undefined>();
  const names = new Map<object, TS.Identifier>();
  let converts = false;

  const identityOf = (name: TS.Node): object | undefined => variables.get(name) ?? kit.bindingOf(name);
  const convert = (operand: TS.Expression): boolean => {
    converts ||= !PRIMITIVES.has(kit.value(operand).type) && !isCheckedNumber(kit, operand);
    return isQuiet(operand);
  };

  function isQuiet(node: TS.Node): boolean {
    if (ts.isIdentifier(node)) {
      const identity = identityOf(node);
      if (identity) names.set(identity, node);
      // Any other global may be a getter.
      return identity !== undefined || PRIMITIVE_GLOBALS.has(node.text);
    }
    if (ts.isTypeNode(node) || ts.isBreakOrContinueStatement(node) || (ts.isExpression(node) && literalOf(ts, node)))
      return true;
    if (ts.isToken(node)) return node.kind !== SyntaxKind.ThisKeyword && !ts.isRegularExpressionLiteral(node);
    if (ts.isLabeledStatement(node)) return isQuiet(node.statement);
    if (ts.isVariableDeclaration(node)) {
      own.add(identityOf(node.name));
      return (
        ts.isIdentifier(node.name) && (!node.initializer || isElement(node.initializer) || isQuiet(node.initializer))
      );
    }
    if (ts.isCallExpression(node)) {
      if (CHECKS.has(helperCalledBy(kit, node))) return node.arguments.every(isQuiet);
      if (isOurPush(kit, node)) return node.arguments.every(isQuiet);
      return isMathCall(kit, node) && node.arguments.every(convert);
    }
    if (ts.isBinaryExpression(node)) {
      const operator = ts.tokenToString(node.operatorToken.kind)!;
      if (operator.startsWith("in") || (isAssignment(ts, node) && !ts.isIdentifier(node.left))) return false;
      return [node.left, node.right].every(NEVER_CONVERTS.has(operator) ? isQuiet : convert);
    }
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      return node.operator === SyntaxKind.ExclamationToken ? isQuiet(node.operand) : convert(node.operand);
    }
    return (isWrapper(ts, node) || STRUCTURES.has(node.kind)) && !ts.forEachChild(node, (child) => !isQuiet(child));
  }

  const isElement = (node: TS.Node): boolean =>
    ts.isElementAccessExpression(node) && variables.get(node.expression) === items;

  if (!statements.every(isQuiet)) return undefined;
  const outer = [...names].filter(
    ([identity, name]) => !own.has(identity) && !PRIMITIVES.has(variables.get(name)?.type),
  );
  if (converts && !outer.every(([, name]) => kit.isInitialised(name))) return undefined;
  return { converts, inputs: converts ? outer.map(([, name]) => variables.get(name) ?? kit.another(name)) : [] };
}

/** `typeof x === "number" ? x : sm.check(x)`. */
function isCheckedNumber(kit: Kit, operand: TS.Expression): boolean {
  const node = unwrap(kit.ts, operand);
  return kit.ts.isConditionalExpression(node) && CHECKS.has(helperCalledBy(kit, node.whenFalse));
}
