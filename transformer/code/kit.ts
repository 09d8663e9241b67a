// The tools for writing the code of one file.
import type TS from "typescript";
import type { ExpandRequest } from "../contract.js";
import type { Binding, Bindings } from "../syntax/bindings.js";
import { ImpliedNames } from "../syntax/implied.js";
import type { Lifetimes } from "../syntax/lifetimes.js";
import { contains, isAnonymousDefinition, isNew, unwrap, type Compiler, type Primitive } from "../syntax/nodes.js";
import { Block } from "./block.js";
import { Quote, type Filling } from "./quote.js";
import { typeOf, typeOfConstant } from "./types.js";
import { Code, Value, Variable, type Traits } from "./value.js";

/** What a template's hole takes. A string or a number becomes a literal, so users' text stays text. */
export type Splice = Value | Block | TS.Node | string | number | readonly Splice[];

interface Analysis {
  readonly ts: Compiler;
  readonly file: TS.SourceFile;
  readonly bindings: Bindings;
  readonly lifetimes: Lifetimes;
}

const HELPERS = "stream-macros/compiled/v1";
const OPPOSITES: Readonly<Record<string, string>> = { "===": "!==", "==": "!=", "<": ">=", ">": "<=" };

export class Kit {
  readonly ts: Compiler;
  readonly context: TS.TransformationContext;
  readonly factory: TS.NodeFactory;
  readonly file: TS.SourceFile;
  readonly target: TS.ScriptTarget;
  /** Whether the imports that we add are written as `require`. */
  readonly requires: boolean;
  readonly implied: ImpliedNames;
  readonly variables = new Map<TS.Node, Variable>();
  /** The user's identifier that each copy stands for. */
  readonly copies = new Map<TS.Node, TS.Identifier>();
  /** The namespace imports that generated code may use, by specifier. */
  readonly imports = new Map<string, Variable>();
  readonly #quote: Quote;
  readonly #bindings: Bindings;
  readonly #lifetimes: Lifetimes;
  readonly #forks = new WeakSet<TS.Node>();
  readonly #comparisons = new WeakSet<TS.Node>();

  constructor(
    { ts, file: analysed, bindings, lifetimes }: Analysis,
    context: TS.TransformationContext,
    { file, output, target, lacksInterop }: Pick<ExpandRequest, "file" | "output" | "target" | "lacksInterop">,
  ) {
    this.ts = ts;
    this.context = context;
    this.factory = context.factory;
    this.file = file;
    this.target = target ?? file.languageVersion;
    this.requires = output === "commonjs" || lacksInterop === true;
    this.implied = new ImpliedNames(ts, analysed, bindings, context.getCompilerOptions(), output !== "source");
    this.#bindings = bindings;
    this.#lifetimes = lifetimes;
    this.#quote = new Quote(ts, context, (name) =>
      name === "sm" ? this.import(HELPERS, name).expression() : this.#global(name),
    );
  }

  expression(text: readonly string[], ...splices: Splice[]): TS.Expression {
    return this.#quote.expression(
      text,
      splices.map((splice) => this.#filling(splice)),
    );
  }

  statements(text: readonly string[], ...splices: Splice[]): TS.Statement[] {
    return this.#quote.statements(
      text,
      splices.map((splice) => this.#filling(splice)),
    );
  }

  code(text: readonly string[], ...splices: Splice[]): Code {
    return this.value(this.expression(text, ...splices));
  }

  /** A comparison in which neither side is NaN, so that `not` may turn it round. */
  comparison(text: readonly string[], ...splices: Splice[]): TS.Expression {
    const comparison = this.expression(text, ...splices);
    this.#comparisons.add(comparison);
    return comparison;
  }

  /** Marks `test` as choosing between two forms of the same code. */
  forking(test: TS.Expression): TS.Expression {
    // Whatever is made from it later then leads back to it, and not to its template.
    this.#forks.add(this.ts.setOriginalNode(test, undefined));
    return test;
  }

  /** Whether code is written twice in `root`. No such code is doubled again, so output stays linear. */
  holdsFork(root: TS.Node): boolean {
    const { ts } = this;
    const isFork = (node: TS.Node): boolean =>
      ts.isIfStatement(node) && this.#forks.has(ts.getOriginalNode(node.expression));
    return contains(ts, root, isFork, (node) => isNew(ts, node));
  }

  value(expression: TS.Expression, traits?: Traits): Code {
    const type = typeOf(this.ts, expression, (name) => this.variables.get(name)?.type);
    return new Code(this, expression, { type, ...traits });
  }

  literal(value: Primitive): Code {
    return new Code(this, () => this.#nodeOf(value), {
      lastsForGood: true,
      constant: { value },
      type: typeOfConstant(value),
    });
  }

  /** `context` stands for the function whose `this` the block's code sees. */
  block(context: object): Block {
    return new Block(this, context);
  }

  import(specifier: string, hint: string): Variable {
    const namespace = this.imports.get(specifier) ?? new Variable(this, hint, { lastsForGood: true });
    this.imports.set(specifier, namespace);
    return namespace;
  }

  /** Another use of one of the user's names. TypeScript resolves it as the original, and prints no comments for it. */
  copy(name: TS.Identifier): TS.Identifier {
    const copy = this.ts.setOriginalNode(this.factory.createIdentifier(name.text), name);
    this.copies.set(copy, name);
    return copy;
  }

  /** What one of the user's names, or a copy of one, stands for. */
  bindingOf(name: TS.Node): Binding | undefined {
    return this.#bindings.of(this.copies.get(name) ?? name);
  }

  /** Whether a name in generated code could also be read a little sooner, without a throw. */
  isInitialised(name: TS.Identifier): boolean {
    const variable = this.variables.get(name);
    const reference = this.#bindings.references.get(this.copies.get(name) ?? name);
    return variable ? !variable.userName : !!reference && this.#lifetimes.isInitialised(reference);
  }

  /** The value of one of the user's names, or of a copy of one. */
  another(name: TS.Identifier): Value {
    return new Code(this, () => this.copy(this.copies.get(name) ?? name));
  }

  /** `object.name`, or `object["name"]` where it must be. */
  member(object: Splice, name: string): TS.Expression {
    const isWord = /^[a-z_$][\w$]*$/i.test(name);
    return isWord
      ? this.expression`${object}.${this.factory.createIdentifier(name)}`
      : this.expression`${object}[${name}]`;
  }

  /** The opposite test. Only its truth is kept, not its type. */
  not(test: TS.Expression | Value): TS.Expression {
    const { ts, factory } = this;
    const whole = test instanceof Value ? test.expression() : test;
    const node = unwrap(ts, whole);
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) return node.operand;
    if (!ts.isBinaryExpression(node)) return factory.createLogicalNot(whole);
    const operator = ts.tokenToString(node.operatorToken.kind)!;
    const opposite = OPPOSITES[operator] ?? Object.keys(OPPOSITES).find((key) => OPPOSITES[key] === operator);
    if (!opposite || (/[<>]/.test(operator) && !this.#comparisons.has(node))) return factory.createLogicalNot(whole);
    const turned = ts.setSourceMapRange(
      factory.createBinaryExpression(node.left, this.operator(opposite), node.right),
      node,
    );
    this.#comparisons.add(turned);
    return turned;
  }

  operator(text: string): TS.BinaryOperator {
    const { FirstBinaryOperator, LastBinaryOperator } = this.ts.SyntaxKind;
    let kind: number = FirstBinaryOperator;
    while (kind < LastBinaryOperator && this.ts.tokenToString(kind) !== text) kind++;
    return kind;
  }

  /** Keeps a function or class from taking the name of a variable that it is moved to. */
  nameless(expression: TS.Expression): TS.Expression {
    return isAnonymousDefinition(this.ts, expression) ? this.expression`(0, ${expression})` : expression;
  }

  /** Gives a function or class the name that it would have taken from a variable. */
  named(definition: TS.Expression, name: string): TS.Expression {
    return this.expression`({ [${name}]: ${definition} })[${name}]`;
  }

  #global(name: string): TS.Expression {
    if (!this.#bindings.names.has(name)) return this.factory.createIdentifier(name);
    if (name === "undefined") return this.factory.createVoidZero();
    return this.factory.createPropertyAccessExpression(this.factory.createIdentifier("globalThis"), name);
  }

  #nodeOf(value: Primitive): TS.Expression {
    const { factory } = this;
    if (typeof value === "string") return factory.createStringLiteral(value);
    if (typeof value === "boolean") return value ? factory.createTrue() : factory.createFalse();
    if (value === null) return factory.createNull();
    if (value === undefined) return this.#global("undefined");
    if (value < 0 || Object.is(value, -0)) return factory.createPrefixMinus(this.#nodeOf(-value));
    if (typeof value === "bigint") return factory.createBigIntLiteral(`${value}n`);
    return Number.isFinite(value) ? factory.createNumericLiteral(value) : this.#global(String(value));
  }

  #filling(splice: Splice): Filling {
    if (splice instanceof Value) return splice.expression();
    if (splice instanceof Block) return splice.render();
    if (typeof splice !== "object") return this.#nodeOf(splice);
    return Array.isArray(splice) ? splice.flatMap((part: Splice) => this.#filling(part)) : (splice as TS.Node);
  }
}
