// Each part of the condition is passed through a recorder where it stands, so nothing about its evaluation changes.
//
//     check(a.b > 1);
//
//     const steps = new debug.Steps();
//     steps.check(steps.note("a.b > 1", steps.note("a.b", steps.note("a", a).b) > 1));
import type TS from "typescript";
import { visitChildren } from "../../code/names.js";
import type { Variable } from "../../code/value.js";
import type { Env, Substitutions } from "../../rewrite/env.js";
import { constantOf } from "../../rewrite/names.js";
import { isAccess, isAssignment, isFunctionLiteral, isWrapper, unwrap } from "../../syntax/nodes.js";
import type { Macro } from "../call.js";
import { debugHelpers, sourceOf } from "./support.js";

export const check: Macro = {
  expand(call) {
    const { kit, args, env, block, want } = call;
    if (args.length === 0) return call.leave("it has no argument");
    const own = want === "nothing" ? block.child() : block;
    const recorder = new Recorder(env, own.constant("steps", kit.expression`new ${debugHelpers(kit)}.Steps()`));
    const rest = args.slice(1).map((arg) => env.rewrite(arg));
    const result = kit.code`${recorder.steps}.check(${[recorder.noted(args[0]), ...rest]})`;
    if (own === block) return result;
    result.discard(own);
    block.add`{ ${own}; }`;
    return kit.literal(undefined);
  },
};

class Recorder {
  constructor(
    readonly env: Env,
    readonly steps: Variable,
  ) {}

  /** Records the node and its parts. */
  noted(node: TS.Expression): TS.Expression {
    const { kit } = this.env;
    const source = sourceOf(kit, unwrap(kit.ts, node));
    return kit.expression`${this.steps}.note(${source}, ${this.#withParts(node)})`;
  }

  /** Records only its parts. */
  #withParts<N extends TS.Node>(node: N): N {
    const { env } = this;
    const { ts } = env.kit;
    if (env.rewriter.isExpandable(node, env)) return this.#site(node);
    if (this.#isClosed(node)) return env.rewrite(node);
    return visitChildren(env.kit, node, (child) => {
      if (ts.isTypeNode(child) || child === this.#labelOf(node)) return child;
      return this.#isValue(child, node) ? this.noted(child) : this.#withParts(child);
    }) as N;
  }

  /** A macro is expanded as ever. Those of its arguments that are plain data are recorded on the way in. */
  #site<N extends TS.Node>(node: N): N {
    const { env } = this;
    const { kit, module } = env;
    if (!kit.ts.isCallExpression(node)) return env.rewrite(node);
    const isBuiltin = module.meaningOf(node.expression)?.kind === "builtin";
    const substitutions: Substitutions = new Map();
    for (const argument of node.arguments.slice(0, isBuiltin ? 1 : undefined)) {
      if (this.#isValue(argument, node) && !module.hasMention(argument))
        substitutions.set(argument, kit.value(this.noted(argument)));
    }
    return env.with({}, substitutions).rewrite(node);
  }

  /** What is inside it does not run here and now, or is not an ordinary expression. */
  #isClosed(node: TS.Node): boolean {
    const { kit, module } = this.env;
    const { ts } = kit;
    const parent = module.bindings.parentOf(node)!;
    return (
      ts.isIdentifier(node) ||
      ts.isFunctionLike(node) ||
      ts.isClassLike(node) ||
      ts.isMetaProperty(node) ||
      ts.isJsxElement(node) ||
      ts.isJsxSelfClosingElement(node) ||
      ts.isJsxFragment(node) ||
      this.env.lookUp(node) !== undefined ||
      (ts.isExpression(node) && module.meaningOf(node) !== undefined) ||
      (isAssignment(ts, parent) && parent.left === node && !isAccess(ts, unwrap(ts, parent.left)))
    );
  }

  /** A name that is no variable. */
  #labelOf(node: TS.Node): TS.Node | undefined {
    const { ts } = this.env.kit;
    const name = ts.isPropertyAccessExpression(node) || ts.isPropertyAssignment(node) ? node.name : undefined;
    return name && ts.isComputedPropertyName(name) ? undefined : name;
  }

  /** Whether `parent` takes only the value of `node`, and that is worth showing. */
  #isValue(node: TS.Node, parent: TS.Node): node is TS.Expression {
    const { kit, module } = this.env;
    const { ts } = kit;
    if (!ts.isExpression(node) || isWrapper(ts, parent) || ts.isSpreadElement(node)) return false;
    const inner = unwrap(ts, node);
    const isSelfEvident =
      constantOf(inner, this.env) ||
      ts.isLiteralExpression(inner) ||
      ts.isOmittedExpression(inner) ||
      isFunctionLiteral(ts, inner) ||
      ts.isClassExpression(inner) ||
      module.meaningOf(inner);
    const { SuperKeyword, ImportKeyword, PrivateIdentifier, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
    if (isSelfEvident || [SuperKeyword, ImportKeyword, PrivateIdentifier].includes(inner.kind)) return false;

    const isReference = ts.isIdentifier(inner) || isAccess(ts, inner);
    // A link of a chain can be cut out only where the next link would stop at `undefined` anyway.
    const isLink = ts.isOptionalChain(parent) && parent.expression === node && ts.isOptionalChain(node);
    if (isLink && !(parent as TS.PropertyAccessChain).questionDotToken) return false;
    if (isAccess(ts, parent)) return parent.expression !== node || !this.#isContainer(inner);
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== node || !isReference;
    if (ts.isTaggedTemplateExpression(parent)) return parent.tag === node && !isReference;
    if (ts.isTypeOfExpression(parent)) return !module.bindings.isGlobal(inner);
    if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
      return parent.operator !== PlusPlusToken && parent.operator !== MinusMinusToken;
    return !ts.isDeleteExpression(parent) && !(isAssignment(ts, parent) && parent.left === node);
  }

  /** `Math`, `path`, `Colour`: it says nothing, and if it is a `const enum` it does not exist at run time. */
  #isContainer(node: TS.Expression): boolean {
    const { kit, module } = this.env;
    const { ts } = kit;
    const isCapitalised = ({ text }: TS.MemberName): boolean => /^\p{Lu}/u.test(text);
    if (ts.isPropertyAccessExpression(node)) return isCapitalised(node.name) && this.#isContainer(node.expression);
    if (!ts.isIdentifier(node)) return false;
    const binding = module.bindings.of(node);
    if (binding?.kind === "import") return isCapitalised(node) || ts.isNamespaceImport(binding.declaration);
    return !binding || binding.kind === "other" || binding.kind === "class";
  }
}
