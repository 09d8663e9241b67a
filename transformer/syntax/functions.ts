// What the inliner must know of a function before it moves its body.
import type TS from "typescript";
import { EXCUSED } from "../diagnostics/excused.js";
import type { Binding, Bindings, Reference } from "./bindings.js";
import { contains, forEachNode, hasModifier, namesIn, type Compiler, type FunctionLiteral } from "./nodes.js";

export type InlinableFunction = FunctionLiteral | TS.FunctionDeclaration;

export interface FunctionFacts {
  /** Why its body can never stand in place of a call. */
  readonly obstacle: string | undefined;
  /** The same, but for its being a generator. */
  readonly bodyObstacle: string | undefined;
  readonly isAsync: boolean;
  /** It uses `this`, `super`, `arguments`, `new.target` or a private name of the code around it. */
  readonly usesContext: boolean;
  /** Without a `this` parameter. */
  readonly parameters: readonly TS.ParameterDeclaration[];
  /** How many arguments it can see. */
  readonly arity: number;
  /** All that is declared inside it, at any depth. */
  readonly bindings: ReadonlySet<Binding>;
  readonly free: readonly Reference[];
  readonly returns: readonly TS.ReturnStatement[];
  readonly hasTry: boolean;
  /** Cheap enough to copy to each of several calls. */
  readonly isSmall: boolean;
}

const SMALL = 40;

/** `isMacro` tells the tags that are expanded away. */
export function factsOf(
  ts: Compiler,
  bindings: Bindings,
  node: InlinableFunction,
  isMacro: (tag: TS.Expression) => boolean,
): FunctionFacts {
  const parameters = node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
  const parts = [...parameters, node.body!];
  const own = new Set<Binding>();
  const references: Reference[] = [];
  let size = 0;
  for (const part of parts) {
    forEachNode(ts, part, (child) => {
      const declared = bindings.declarations.get(child);
      const reference = bindings.references.get(child);
      if (declared) own.add(declared);
      if (reference) references.push(reference);
      size += ts.isFunctionLike(child) ? SMALL : 1;
    });
  }

  const inOwnBody = (test: (child: TS.Node) => boolean, root: TS.Node = node.body!): boolean =>
    contains(ts, root, test, (child) => !ts.isFunctionLike(child));
  const returns: TS.ReturnStatement[] = [];
  inOwnBody((child) => ts.isReturnStatement(child) && returns.push(child) < 0);
  const usesContext = parts.some((part) => mentionsContext(ts, bindings, part));

  function obstacle(): string | undefined {
    const pinned = [...own].find(({ isPinned }) => isPinned);
    if (ts.isFunctionExpression(node) && node.name && bindings.of(node.name)!.references.length > 0)
      return "it calls itself";
    if (usesContext && !ts.isArrowFunction(node)) return "it uses its own this or arguments";
    // For older targets TypeScript keeps a class's private state in variables of the function around it.
    if (inOwnBody(ts.isClassExpression)) return "it makes a class";
    if (pinned) return `its ${pinned.name} cannot be moved or renamed`;
    if (inOwnBody((child) => ts.isVariableDeclarationList(child) && (child.flags & ts.NodeFlags.Using) !== 0)) {
      return "it has a using declaration";
    }
    if (
      inOwnBody(
        (child) =>
          ts.isTryStatement(child) && !!child.finallyBlock && inOwnBody(ts.isReturnStatement, child.finallyBlock),
      )
    ) {
      return "it returns from a finally block";
    }
    if (inOwnBody((child) => ts.isExpressionStatement(child) && ts.isStringLiteral(child.expression)))
      return "it has a directive";
    if (parts.some((part) => hasForeignTemplate(ts, part, isMacro)))
      return "each copy of its tagged template would be a new one";
    if (parts.some((part) => hasClassState(ts, part))) return EXCUSED.classState;
    const declared = parameters.flatMap(({ name }) => namesIn(ts, name)).map((name) => bindings.of(name)!);
    const isReadEarly = declared.some((binding) => binding.references.some(({ order }) => order < binding.order));
    return isReadEarly ? "a default value uses a later parameter" : undefined;
  }

  const seesAll = parameters.some(({ dotDotDotToken }) => dotDotDotToken) || (usesContext && !ts.isArrowFunction(node));
  const bodyObstacle = obstacle();
  return {
    obstacle: node.asteriskToken ? "it is a generator" : bodyObstacle,
    bodyObstacle,
    isAsync: hasModifier(ts, node, ts.SyntaxKind.AsyncKeyword),
    usesContext,
    parameters,
    arity: seesAll ? Infinity : parameters.length,
    bindings: own,
    free: references.filter(({ binding }) => !binding || !own.has(binding)),
    returns,
    hasTry: inOwnBody(ts.isTryStatement),
    isSmall: size <= SMALL,
  };
}

/** For older targets TypeScript keeps these in temporaries, and gives every copy of a class the same ones. */
export function hasClassState(ts: Compiler, root: TS.Node): boolean {
  const needsTemporary = (member: TS.ClassElement): boolean =>
    ts.isClassStaticBlockDeclaration(member) ||
    (!!member.name && (ts.isComputedPropertyName(member.name) || ts.isPrivateIdentifier(member.name))) ||
    [ts.SyntaxKind.StaticKeyword, ts.SyntaxKind.AccessorKeyword].some((kind) => hasModifier(ts, member, kind));
  return contains(
    ts,
    root,
    (node) => ts.isDecorator(node) || (ts.isClassLike(node) && node.members.some(needsTemporary)),
  );
}

/** A tag is handed the same array each time that one place in the code runs. */
export const hasForeignTemplate = (ts: Compiler, root: TS.Node, isMacro: (tag: TS.Expression) => boolean): boolean =>
  contains(ts, root, (node) => ts.isTaggedTemplateExpression(node) && !isMacro(node.tag));

/** Looks inside classes and methods too, whose keys and decorators see the outer context. */
function mentionsContext(ts: Compiler, bindings: Bindings, root: TS.Node): boolean {
  const isContext = (node: TS.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    node.kind === ts.SyntaxKind.SuperKeyword ||
    ts.isPrivateIdentifier(node) ||
    (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.NewKeyword) ||
    (bindings.isGlobal(node) && node.text === "arguments");
  return contains(ts, root, isContext);
}
