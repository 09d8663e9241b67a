// The statements by which CommonJS exports, as tsc, esbuild, Rollup and people write them.
import type TS from "typescript";
import type { Bindings } from "../../syntax/bindings.js";
import { isFunctionLiteral, unwrap, type Compiler } from "../../syntax/nodes.js";
import { requiredBy } from "../imports.js";

export interface ExportStatement {
  /** A value is absent where it is not written as an expression. */
  readonly names: readonly (readonly [name: string, value?: TS.Expression])[];
  /** The specifier of a module whose exports are all passed on. */
  readonly star?: string;
  /** The `exports.name` of `exports.name = value`. */
  readonly target?: TS.Expression;
  /** It assigns `module.exports`. */
  readonly isWhole?: boolean;
}

export class CommonJsExports {
  readonly #ts: Compiler;
  readonly #bindings: Bindings;

  constructor(ts: Compiler, bindings: Bindings) {
    this.#ts = ts;
    this.#bindings = bindings;
  }

  /** The name in `exports.name`. */
  nameIn(node: TS.Node): string | undefined {
    return this.#ts.isPropertyAccessExpression(node) && this.#isExports(node.expression) ? node.name.text : undefined;
  }

  read(statement: TS.Statement): ExportStatement | undefined {
    const ts = this.#ts;
    const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    if (node && ts.isCallExpression(node)) return this.#readCall(node);
    if (!node || !ts.isBinaryExpression(node)) return undefined;
    const { left, operatorToken, right } = node;
    // esbuild lists the names for Node in code that never runs.
    const isDead = operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken && literalTextOf(ts, left) === "0";
    if (isDead || this.#onlyDeclares(node)) return { names: [] };
    if (operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;

    const name = this.nameIn(left);
    if (name !== undefined) return { names: [[name, right]], target: left };
    if (ts.isIdentifier(left) || !this.#isExports(left)) return undefined;
    if (ts.isCallExpression(right) && literalTextOf(ts, right.expression) === "__toCommonJS")
      return { names: [], isWhole: true };
    const object = this.#readObject(right, (value) => value);
    return object && { ...object, isWhole: true };
  }

  #readCall({ expression, arguments: [first, second, third] }: TS.CallExpression): ExportStatement | undefined {
    const ts = this.#ts;
    const callee = literalTextOf(ts, ts.isPropertyAccessExpression(expression) ? expression.name : expression);
    if (!second) return undefined;
    if (callee === "__export") return this.#readObject(second, (getter) => resultOf(ts, getter));
    if (callee === "__exportStar" || callee === "__reExport") {
      const star = literalTextOf(ts, requiredBy(ts, callee === "__reExport" ? second : first));
      return star === undefined ? undefined : { names: [], star };
    }
    if (callee !== "defineProperty" || !this.#isExports(first) || !third) return undefined;
    if (!ts.isStringLiteral(second)) return ts.isPropertyAccessExpression(second) ? { names: [] } : undefined;
    const getter = this.#readObject(third, (value) => resultOf(ts, value))?.names.find(([key]) => key === "get");
    return { names: [[second.text, getter?.[1]]] };
  }

  #readObject(
    node: TS.Expression,
    valueOf: (written: TS.Expression) => TS.Expression | undefined,
  ): ExportStatement | undefined {
    const ts = this.#ts;
    if (!ts.isObjectLiteralExpression(node)) return undefined;
    const names = node.properties.flatMap((property): ExportStatement["names"] => {
      const name = literalTextOf(ts, property.name);
      if (name === undefined) return [];
      if (ts.isShorthandPropertyAssignment(property)) return [[name, valueOf(property.name)]];
      return [[name, ts.isPropertyAssignment(property) ? valueOf(property.initializer) : undefined]];
    });
    return names.length === node.properties.length ? { names } : undefined;
  }

  /** `exports.a = exports.b = void 0` */
  #onlyDeclares(node: TS.Expression): boolean {
    const ts = this.#ts;
    if (!ts.isBinaryExpression(node)) return ts.isVoidExpression(node) && ts.isNumericLiteral(node.expression);
    const isAssignment = node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return isAssignment && this.nameIn(node.left) !== undefined && this.#onlyDeclares(node.right);
  }

  #isExports(node: TS.Node): boolean {
    const isGlobal = (root: TS.Node, name: string): boolean => this.#bindings.isGlobal(root) && root.text === name;
    if (!this.#ts.isPropertyAccessExpression(node)) return isGlobal(node, "exports");
    return node.name.text === "exports" && isGlobal(node.expression, "module");
  }
}

export const literalTextOf = (ts: Compiler, node: TS.Node | undefined): string | undefined =>
  node && (ts.isIdentifier(node) || ts.isStringLiteral(node) || ts.isNumericLiteral(node)) ? node.text : undefined;

/** What a getter returns, if it does nothing else. */
function resultOf(ts: Compiler, getter: TS.Expression): TS.Expression | undefined {
  const node = unwrap(ts, getter);
  if (!isFunctionLiteral(ts, node)) return undefined;
  if (!ts.isBlock(node.body)) return node.body;
  const [first] = node.body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}
