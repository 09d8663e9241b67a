// Code from templates: quote.statements`if (${test}) { ${body}; }`. Only our own text is ever parsed.
import type TS from "typescript";
import { forEachNode, type Compiler } from "../syntax/nodes.js";

/** What one hole is filled with. A list is spread among arguments, elements or statements. */
export type Filling = TS.Node | readonly TS.Node[];

type Global = (name: string) => TS.Expression;

/** Makes new nodes each time, since each may be given a place and comments. */
type Builder = (fillings: readonly Filling[], global: Global, context: TS.TransformationContext) => Filling;

const HOLE = /^\$(\d+)$/;
const GLOBAL = /^([A-Z]\w*|undefined|sm)$/;

/** A template is parsed once for each compiler. */
const builders = new WeakMap<Compiler, WeakMap<readonly string[], readonly Builder[]>>();

export class Quote {
  readonly #ts: Compiler;
  readonly #context: TS.TransformationContext;
  readonly #global: Global;
  readonly #builders: WeakMap<readonly string[], readonly Builder[]>;

  /** `global` is asked for each capitalised name, for `undefined`, and for `sm`, the helpers. */
  constructor(ts: Compiler, context: TS.TransformationContext, global: Global) {
    this.#ts = ts;
    this.#context = context;
    this.#global = global;
    this.#builders = builders.get(ts) ?? new WeakMap();
    builders.set(ts, this.#builders);
  }

  statements(text: readonly string[], fillings: readonly Filling[]): TS.Statement[] {
    const statements: TS.Statement[] = [];
    for (const build of this.#buildersOf(text, false)) {
      const built = build(fillings, this.#global, this.#context) as TS.Statement | TS.Statement[];
      if (Array.isArray(built)) for (const each of built) statements.push(each);
      else statements.push(built);
    }
    return statements;
  }

  expression(text: readonly string[], fillings: readonly Filling[]): TS.Expression {
    return this.#buildersOf(text, true)[0](fillings, this.#global, this.#context) as TS.Expression;
  }

  #buildersOf(text: readonly string[], isExpression: boolean): readonly Builder[] {
    const known = this.#builders.get(text);
    if (known) return known;
    const ts = this.#ts;
    const source = text.reduce((joined, piece, index) => `${joined}$${index - 1}${piece}`);
    const wrapped = `async function* f() {${isExpression ? `(${source})` : source}}`;
    const body = (ts.createSourceFile("", wrapped, ts.ScriptTarget.Latest).statements[0] as TS.FunctionDeclaration)
      .body!;
    forgetPositions(ts, body);
    forEachNode(ts, body, (node) => void (ts.isBlock(node) && Object.assign(node, { multiLine: true })));
    const inParentheses = (statement: TS.Node): TS.Node =>
      ((statement as TS.ExpressionStatement).expression as TS.ParenthesizedExpression).expression;
    const made = body.statements.map((each) => builderOf(ts, isExpression ? inParentheses(each) : each));
    this.#builders.set(text, made);
    return made;
  }
}

function builderOf(ts: Compiler, node: TS.Node): Builder {
  const holeOf = (name: TS.Node): number => (ts.isIdentifier(name) ? Number(HOLE.exec(name.text)?.[1] ?? -1) : -1);
  if (ts.isIdentifier(node)) {
    const hole = holeOf(node);
    if (hole >= 0) return (fillings) => fillings[hole];
    if (GLOBAL.test(node.text)) return (_fillings, global) => global(node.text);
  }
  if (ts.isPropertyAccessExpression(node) && !ts.isOptionalChain(node)) {
    const [object, hole] = [builderOf(ts, node.expression), holeOf(node.name)];
    return (fillings, global, context) =>
      context.factory.createPropertyAccessExpression(
        object(fillings, global, context) as TS.Expression,
        hole >= 0 ? (fillings[hole] as TS.MemberName) : node.name.text,
      );
  }
  if (ts.isExpressionStatement(node) && holeOf(node.expression) >= 0) {
    const hole = holeOf(node.expression);
    return (fillings, _global, { factory }) => {
      const filling = fillings[hole];
      const isWhole = Array.isArray(filling) || ts.isStatement(filling as TS.Node);
      return isWhole ? filling : factory.createExpressionStatement(filling as TS.Expression);
    };
  }

  const parts = new Map<TS.Node, Builder>();
  ts.forEachChild(node, (child) => {
    const isFixed = ts.isPropertyAccessExpression(node) && child === node.name ? holeOf(child) < 0 : isMark(ts, child);
    if (!isFixed) parts.set(child, builderOf(ts, child));
  });
  if (parts.size === 0) return (_fillings, _global, { factory }) => (factory as CloningFactory).cloneNode(node);
  return (fillings, global, context) =>
    ts.visitEachChild(node, (child) => parts.get(child)?.(fillings, global, context) ?? child, context);
}

/** An operator or a modifier, which nothing is ever attached to. */
const isMark = (ts: Compiler, node: TS.Node): boolean => ts.isToken(node) && !ts.isExpression(node);

/** Internal, in 5.9 and 6 alike. */
type CloningFactory = TS.NodeFactory & { cloneNode(node: TS.Node): TS.Node };

/** Makes a privately parsed tree pass for a generated one, so the printer never looks for it in the user's text. */
export function forgetPositions(ts: Compiler, root: TS.Node): void {
  const nowhere = { pos: -1, end: -1 };
  const visit = (node: TS.Node): void => {
    Object.assign(node, nowhere, { flags: node.flags | ts.NodeFlags.Synthesized, parent: undefined });
    ts.forEachChild(node, visit, (list) => Object.assign(list, nowhere).forEach(visit));
  };
  visit(root);
}
