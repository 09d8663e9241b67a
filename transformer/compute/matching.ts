// `syntax.match`: compares an argument with a pattern, by structure.
import type TS from "typescript";
import type { Source } from "../rewrite/env.js";
import { contains, isErased, isWrapper, literalOf, unwrap, type Compiler } from "../syntax/nodes.js";
import { givenFor, partAt } from "./source.js";
import { parseExpression } from "./template.js";

export type Matched = Map<string, Source<TS.Node> | Source<TS.Node>[]>;

const HOLE = /^\$(\w+)$/;

export class Patterns {
  readonly #ts: Compiler;
  readonly #parsed = new Map<string, TS.Node | string>();

  constructor(ts: Compiler) {
    this.#ts = ts;
  }

  /** A string says what is wrong with the pattern. */
  match(text: string, subject: Source<TS.Node>): Matched | string | undefined {
    const isProperty = this.#ts.isObjectLiteralElement(subject.node);
    const pattern = this.#parse(isProperty ? `{ ${text} }` : text);
    if (typeof pattern === "string") return pattern;
    const matcher = new Matcher(this.#ts);
    const isMatch = isProperty
      ? matcher.list((pattern as TS.ObjectLiteralExpression).properties, [subject.node], subject)
      : matcher.node(pattern, subject);
    return isMatch ? matcher.matched : undefined;
  }

  #parse(text: string): TS.Node | string {
    const known = this.#parsed.get(text);
    if (known) return known;
    const ts = this.#ts;
    const parsed = parseExpression(ts, text);
    const hasTwoLists = (node: TS.Node): boolean =>
      partsOf(ts, node).some((part) => Array.isArray(part) && part.filter((each) => listName(ts, each)).length > 1);
    const pattern =
      typeof parsed === "string"
        ? `is not an expression: ${parsed}`
        : contains(ts, parsed.node, hasTwoLists)
          ? "has two ...$rest in one list"
          : parsed.node;
    this.#parsed.set(text, pattern);
    return pattern;
  }
}

class Matcher {
  readonly matched: Matched = new Map();
  readonly #ts: Compiler;

  constructor(ts: Compiler) {
    this.#ts = ts;
  }

  node(written: TS.Node, given: Source<TS.Node>): boolean {
    const ts = this.#ts;
    const pattern = isWrapper(ts, written) ? unwrap(ts, written) : written;
    const name = holeName(ts, pattern);
    const subject = bare(given);
    const { node, env } = subject;
    if (name) return mayBeTaken(ts, node) && this.#take(name, isWrapper(ts, given.node) ? subject : given);
    // What has been read in place stands for code that is gone.
    if (env.lookUp(node) || partAt(node, env)) return false;
    if (ts.isPropertyAssignment(pattern) && ts.isShorthandPropertyAssignment(node)) {
      const key = { node: ts.factory.createIdentifier(node.name.text), env };
      return this.node(pattern.name, key) && this.node(pattern.initializer, { node: node.name, env });
    }
    if (detailOf(ts, pattern) !== detailOf(ts, node)) return false;
    const [expected, found] = [partsOf(ts, pattern), partsOf(ts, node)];
    const isAlike = (part: Part, other: Part): boolean =>
      Array.isArray(part)
        ? Array.isArray(other) && this.list(part, other, subject)
        : !Array.isArray(other) && this.node(part, { node: other, env });
    return expected.length === found.length && expected.every((part, i) => isAlike(part, found[i]));
  }

  list(patterns: readonly TS.Node[], nodes: readonly TS.Node[], { env }: Source<TS.Node>): boolean {
    const subjects = nodes.map((node) => ({ node, env }));
    const rest = patterns.findIndex((pattern) => listName(this.#ts, pattern));
    const spare = nodes.length - patterns.length;
    if (rest < 0 ? spare !== 0 : spare < -1) return false;
    if (rest >= 0 && !nodes.slice(rest, rest + spare + 1).every((node) => mayBeListed(this.#ts, node))) return false;
    return patterns.every((pattern, i) =>
      i === rest
        ? this.#take(listName(this.#ts, pattern)!, subjects.slice(i, i + spare + 1))
        : this.node(pattern, subjects[i > rest ? i + spare : i]),
    );
  }

  #take(name: string, taken: Source<TS.Node> | Source<TS.Node>[]): boolean {
    const earlier = this.matched.get(name);
    if (!earlier) return !!this.matched.set(name, taken);
    const [these, those] = [[earlier].flat(), [taken].flat()];
    return these.length === those.length && these.every((each, i) => isSame(each, those[i]));
  }
}

/** Without parentheses and casts, and through a part that an expander has spliced in. */
export function bare(source: Source<TS.Node>): Source<TS.Node> {
  const { env } = source;
  const { ts } = env.kit;
  const node = isWrapper(ts, source.node) ? unwrap(ts, source.node) : source.node;
  const part = partAt(node, env);
  return part && part.binders.length === 0 ? bare(part) : { node, env };
}

function isSame(one: Source<TS.Node>, other: Source<TS.Node>): boolean {
  const [a, b] = [bare(one), bare(other)];
  const { ts } = a.env.kit;
  if (detailOf(ts, a.node) !== detailOf(ts, b.node)) return false;
  // Two expansions may each have a name of one spelling.
  const meaningOf = ({ node, env }: Source<TS.Node>): unknown => {
    const binding = env.module.bindings.of(node);
    const given = binding?.kind === "import" ? givenFor(binding, env) : undefined;
    return given ? meaningOf(given) : binding;
  };
  if (a.env.module !== b.env.module && meaningOf(a) !== meaningOf(b)) return false;
  const [these, those] = [a, b].map(({ node, env }) =>
    partsOf(ts, node)
      .flat()
      .map((part) => ({ node: part, env })),
  );
  return these.length === those.length && these.every((each, i) => isSame(each, those[i]));
}

type Part = TS.Node | TS.Node[];

/** The children that are not types. */
function partsOf(ts: Compiler, node: TS.Node): Part[] {
  const parts: Part[] = [];
  const { questionToken } = ts.isParameter(node) ? node : { questionToken: undefined };
  ts.forEachChild(
    node,
    (child) => void (isErased(ts, child) || child === questionToken || parts.push(child)),
    (list) => void ((list.length > 0 && list.every((child) => isErased(ts, child))) || parts.push([...list])),
  );
  return parts;
}

/** All that a node means beyond its children. */
function detailOf(ts: Compiler, node: TS.Node): string {
  const literal = ts.isLiteralExpression(node) ? literalOf(ts, node) : undefined;
  if (literal) return `${typeof literal.value} ${literal.value}`;
  const { text = "", operator = "" } = node as { text?: string; operator?: number };
  const form = ts.isVariableDeclarationList(node) ? node.flags & ts.NodeFlags.BlockScoped : ts.isOptionalChain(node);
  return `${node.kind} ${form} ${operator} ${text}`;
}

const holeName = (ts: Compiler, node: TS.Node): string | undefined =>
  ts.isIdentifier(node) ? HOLE.exec(node.text)?.[1] : undefined;

function listName(ts: Compiler, node: TS.Node): string | undefined {
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return holeName(ts, node.expression);
  return ts.isParameter(node) && node.dotDotDotToken ? holeName(ts, node.name) : undefined;
}

const mayBeListed = (ts: Compiler, node: TS.Node): boolean =>
  ts.isParameter(node)
    ? ts.isIdentifier(node.name) && !node.initializer
    : !ts.isOmittedExpression(node) && !ts.isMethodDeclaration(node) && !ts.isAccessor(node);

/** A hole takes only what can stand by itself. */
const mayBeTaken = (ts: Compiler, node: TS.Node): boolean =>
  ts.isExpression(node) &&
  !ts.isSpreadElement(node) &&
  !ts.isOmittedExpression(node) &&
  !ts.isPrivateIdentifier(node) &&
  node.kind !== ts.SyntaxKind.SuperKeyword &&
  node.kind !== ts.SyntaxKind.ImportKeyword;
