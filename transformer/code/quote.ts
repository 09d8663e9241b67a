// Code from templates: quote.statements`if (${test}) { ${body}; }`. Only our own text is ever parsed.
import type TS from "typescript";
import { forEachNode, type Compiler } from "../syntax/nodes.js";

/** What one hole is filled with. A list is spread among arguments, elements or statements. */
export type Filling = TS.Node | readonly TS.Node[];

const HOLE = /^\$(\d+)$/;
const GLOBAL = /^([A-Z]\w*|undefined|sm)$/;

export class Quote {
  readonly #ts: Compiler;
  readonly #context: TS.TransformationContext;
  readonly #global: (name: string) => TS.Expression;
  readonly #parsed = new Map<readonly string[], readonly TS.Statement[]>();

  /** `global` is asked for each capitalised name, for `undefined`, and for `sm`, the helpers. */
  constructor(ts: Compiler, context: TS.TransformationContext, global: (name: string) => TS.Expression) {
    this.#ts = ts;
    this.#context = context;
    this.#global = global;
  }

  statements(text: readonly string[], fillings: readonly Filling[]): TS.Statement[] {
    const parsed = this.#parse(text, "", "");
    const filled = parsed.flatMap((statement) => this.#fill(statement, fillings) as TS.Statement | TS.Statement[]);
    // A statement without holes comes out as itself. It will be given a place and comments, so it serves only once.
    if (parsed.some((statement) => filled.includes(statement))) this.#parsed.delete(text);
    return filled;
  }

  expression(text: readonly string[], fillings: readonly Filling[]): TS.Expression {
    const [statement] = this.#parse(text, "(", ")") as TS.ExpressionStatement[];
    return this.#fill((statement.expression as TS.ParenthesizedExpression).expression, fillings) as TS.Expression;
  }

  #parse(text: readonly string[], before: string, after: string): readonly TS.Statement[] {
    const ts = this.#ts;
    let statements = this.#parsed.get(text);
    if (!statements) {
      const source = text.reduce((joined, piece, index) => `${joined}$${index - 1}${piece}`);
      const file = ts.createSourceFile("", `async function* f() {${before}${source}${after}}`, ts.ScriptTarget.Latest);
      const body = (file.statements[0] as TS.FunctionDeclaration).body!;
      forgetPositions(ts, body);
      forEachNode(ts, body, (node) => void (ts.isBlock(node) && Object.assign(node, { multiLine: true })));
      this.#parsed.set(text, (statements = body.statements));
    }
    return statements;
  }

  #fill(root: TS.Node, fillings: readonly Filling[]): Filling {
    const ts = this.#ts;
    const { factory } = this.#context;
    const fillingOf = (node: TS.Node): Filling | undefined => {
      const hole = ts.isIdentifier(node) ? HOLE.exec(node.text) : null;
      return hole ? fillings[Number(hole[1])] : undefined;
    };
    const visit = (node: TS.Node): Filling => {
      if (ts.isIdentifier(node)) return fillingOf(node) ?? (GLOBAL.test(node.text) ? this.#global(node.text) : node);
      if (ts.isPropertyAccessExpression(node)) {
        const name = (fillingOf(node.name) ?? node.name) as TS.MemberName;
        return factory.updatePropertyAccessExpression(node, visit(node.expression) as TS.Expression, name);
      }
      const filling = ts.isExpressionStatement(node) ? fillingOf(node.expression) : undefined;
      if (filling && (Array.isArray(filling) || ts.isStatement(filling as TS.Node))) return filling;
      return ts.visitEachChild(node, visit, this.#context);
    };
    return visit(root);
  }
}

/** Makes a privately parsed tree pass for a generated one, so that the printer never looks for it in the user's text. */
export function forgetPositions(ts: Compiler, root: TS.Node): void {
  const nowhere = { pos: -1, end: -1 };
  const visit = (node: TS.Node): void => {
    Object.assign(node, nowhere, { flags: node.flags | ts.NodeFlags.Synthesized, parent: undefined });
    ts.forEachChild(node, visit, (list) => Object.assign(list, nowhere).forEach(visit));
  };
  visit(root);
}
