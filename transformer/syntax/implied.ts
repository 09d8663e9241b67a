// Names that the source does not mention, but that its compiler writes: `exports.x` for `x`, `h("td")` for `<td/>`.
// They can be captured like any others, so naming and the inliner count them as references.
import type TS from "typescript";
import type { Binding, Bindings } from "./bindings.js";
import { contains, forEachNode, isJsx, type Compiler } from "./nodes.js";

/** A bundler may have been told of a factory where we cannot see it. */
const USUAL_FACTORIES = ["React", "h", "Fragment", "createElement", "jsx", "m"];
const NONE: readonly string[] = [];

export class ImpliedNames {
  readonly #ts: Compiler;
  readonly #factories = new Map<TS.Node, readonly string[]>();

  /** Pins the bindings that the compiler will look for by name. `isFinal` says that no other options will count. */
  constructor(ts: Compiler, file: TS.SourceFile, bindings: Bindings, options: TS.CompilerOptions, isFinal: boolean) {
    this.#ts = ts;
    const declared = bindings.jsx.size > 0 ? declaredFactories(ts, file, options) : [];
    const guessed = bindings.jsx.size > 0 && !isFinal ? guessedFactories(bindings) : [];
    for (const [element, scope] of bindings.jsx) {
      const outer = [...declared, ...guessed].filter((name) => {
        const binding = bindings.lookUp(name, scope).next().value;
        const isOuter = !binding || binding.scope === bindings.top;
        if (binding && (isOuter || declared.includes(name))) binding.isPinned = true;
        return isOuter;
      });
      this.#factories.set(ts.getOriginalNode(element), outer);
    }
    for (const name of bindings.hasDecorators ? namesInMetadata(ts, file) : []) {
      for (const binding of bindings.declarations.values()) binding.isPinned ||= binding.name === name;
    }
  }

  /** Those written for this very node, not for its parts. Each means what it means at the top of the file. */
  of(node: TS.Node): readonly string[] {
    const ts = this.#ts;
    const { SyntaxKind } = ts;
    switch (node.kind) {
      case SyntaxKind.SpreadAssignment:
      case SyntaxKind.JsxSpreadAttribute:
        return ["Object"];
      case SyntaxKind.BinaryExpression: {
        const { kind } = (node as TS.BinaryExpression).operatorToken;
        const isPower = kind === SyntaxKind.AsteriskAsteriskToken || kind === SyntaxKind.AsteriskAsteriskEqualsToken;
        return isPower ? ["Math"] : NONE;
      }
      case SyntaxKind.CallExpression:
        return (node as TS.CallExpression).expression.kind === SyntaxKind.ImportKeyword ? ["Promise", "require"] : NONE;
      default:
        return (isJsx(ts, node) && this.#factories.get(ts.getOriginalNode(node))) || NONE;
    }
  }
}

/** The object through which a use of this binding may be written. It is declared around the binding's scope. */
export function holderOf(ts: Compiler, binding: Binding): string | undefined {
  const { node, parent } = binding.scope;
  if (!parent) return binding.isExported || binding.isListedAsExport ? "exports" : undefined;
  const isMember = binding.isExported || binding.kind === "other";
  return isMember && (ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node)) ? node.name.text : undefined;
}

function declaredFactories(ts: Compiler, { text }: TS.SourceFile, options: TS.CompilerOptions): string[] {
  const pragmas = [...text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/gi)].map(([, name]) => name);
  const isAutomatic = options.jsx === ts.JsxEmit.ReactJSX || options.jsx === ts.JsxEmit.ReactJSXDev;
  const configured = [options.jsxFactory, options.jsxFragmentFactory].flatMap((path) => path?.split(".")[0] ?? []);
  return [...pragmas, ...configured, ...(isAutomatic ? [] : [options.reactNamespace ?? "React"])];
}

/** An import that nothing mentions is there for the JSX. */
function guessedFactories(bindings: Bindings): string[] {
  const unmentioned = [...bindings.declaredIn(bindings.top).values()].filter(
    ({ name, references, isExported }) => references.length === 0 && !isExported && !bindings.namesInTypes.has(name),
  );
  return [...USUAL_FACTORIES, ...unmentioned.map(({ name }) => name)];
}

/** `emitDecoratorMetadata` writes the types of a decorated class's members as values. */
function namesInMetadata(ts: Compiler, file: TS.SourceFile): Set<string> {
  const names = new Set<string>();
  const note = (node: TS.Node): void => {
    if (ts.isTypeReferenceNode(node)) names.add(rootOf(ts, node.typeName).text);
    else if (!ts.isBlock(node) && !ts.isExpression(node)) ts.forEachChild(node, note);
  };
  forEachNode(ts, file, (node) => {
    if (ts.isClassLike(node) && contains(ts, node, ts.isDecorator)) node.members.forEach(note);
  });
  return names;
}

const rootOf = (ts: Compiler, name: TS.EntityName): TS.Identifier =>
  ts.isIdentifier(name) ? name : rootOf(ts, name.left);
