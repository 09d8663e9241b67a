// Gathers a function and all that it uses into units that a realm can run. A name that may differ at run time is
// linked to a refusal, which counts only if the run comes to read it.
import type TS from "typescript";
import { STANDARD_GLOBALS, type ConstantFacts, type Link } from "../../runtime/realm/protocol.js";
import { visitChildren } from "../code/names.js";
import { isBuiltin } from "../modules/meaning.js";
import type { Module } from "../modules/module.js";
import { surfaceOf } from "../modules/surface.js";
import type { Env, Source } from "../rewrite/env.js";
import type { Binding, Reference } from "../syntax/bindings.js";
import {
  contains,
  hasModifier,
  isAccess,
  isAnonymousDefinition,
  isFunctionLiteral,
  suspends,
  unwrap,
} from "../syntax/nodes.js";
import { eraseTypes } from "./erase-types.js";
import { Exposure, isExtended } from "./exposure.js";
import { dataOf } from "./literals.js";
import { enumObject, hasUnsureFields, lower } from "./lowering.js";
import {
  freeReferences,
  givenFor,
  isTiedToFile,
  isWithin,
  partAt,
  printWithoutComments,
  usesOuterThis,
} from "./source.js";

const MAIN = "index.js";
const HELPERS = "stream-macros/compiled/v1";
const COMPILED = "compiled/v1.js";
const LINK = "__streamMacrosLink";
/** Their results differ from one process to the next; and the hole is no value. */
const UNREPEATABLE = ["hash", "objectId", "_"];

export const PARAMETER = "which is a parameter that was given no constant";

export interface LinkedUnit {
  /** An expression, whose value is a function of the links. */
  readonly text: string;
  readonly links: readonly Link[];
  readonly constant?: ConstantFacts;
  readonly binding?: Binding;
}

export class Units {
  /** The first is the root. */
  readonly list: LinkedUnit[] = [];
  /** Why the root cannot run at all. */
  readonly obstacle: string | undefined;
  /** The files of the runtime that it uses. */
  readonly entries = new Set<string>();
  /** It holds the constants of one call of a macro, and so cannot serve another. */
  isParticular = false;
  #key: string | undefined;
  readonly #links = new Map<object, Link>();
  readonly #exposure: Exposure;
  readonly #isTooEarly: (binding: Binding) => boolean;

  constructor(root: Source, isTooEarly: (binding: Binding) => boolean = () => false) {
    const { node, env } = root;
    const isFunction = isFunctionLiteral(env.kit.ts, unwrap(env.kit.ts, node));
    this.#exposure = new Exposure(env.rewriter.library, (name) => isFunction && isWithin(name, node, env.module));
    this.#isTooEarly = isTooEarly;
    const link = this.#add(root, node, "it");
    this.obstacle = "refusal" in link ? link.refusal : undefined;
  }

  /** The same for two that would run alike. */
  get key(): string {
    return (this.#key ??= JSON.stringify([
      this.obstacle,
      this.list.map(({ text, links, constant }) => [text, links, constant]),
    ]));
  }

  #add({ node, env }: Source<TS.Node>, key: object, subject: string, facts: Partial<LinkedUnit> = {}): Link {
    const obstacle = obstacleIn(node, env.module);
    const link = obstacle ? { refusal: `${subject} ${obstacle}` } : { unit: this.list.length };
    this.#links.set(key, link);
    if (!("unit" in link)) return link;
    const links: Link[] = [];
    const unit = { text: "", links, ...facts };
    this.list.push(unit);

    const { kit, module } = env;
    const reads = new Map<TS.Node, TS.Node>();
    for (const reference of freeReferences(node, module)) {
      const { node: name, binding, use } = reference;
      if (!binding && name.text === "arguments") continue;
      if (!binding && use === "read" && STANDARD_GLOBALS.includes(name.text)) continue;
      const [path, target] = this.#follow(reference, env);
      const read = kit.expression`${kit.factory.createIdentifier(LINK)}(${links.push(target) - 1})`;
      reads.set(path, use === "write" ? kit.member(read, "value") : read);
    }
    const visit = (child: TS.Node): TS.Node => reads.get(child) ?? visitChildren(kit, child, visit);
    unit.text = `(${LINK}) => ${expressionText(visit(node), env, facts.binding?.name)}`;
    return link;
  }

  /** A name, or a path through namespaces, and what it stands for. */
  #follow({ node, binding, use }: Reference, env: Env): [TS.Node, Link] {
    const { ts, bindings } = env.module;
    if (use === "write") return [node, { refusal: `it assigns ${node.text}, which is declared outside it` }];
    const part = partAt(node, env);
    this.isParticular ||= part !== undefined;
    if (part?.binders.length === 0) return [placeholderOf(node, env), this.#define(part, undefined, env.module)];
    if (!binding) return [node, { refusal: `it uses ${node.text}, which is not there at build time` }];
    for (let path: TS.Node = node; path === node || isAccess(ts, path); path = bindings.parentOf(path)!) {
      const link = this.#linkOf(path as TS.Expression, node, env);
      if (link) return [path, link];
    }
    return [node, { refusal: `it uses ${node.text}, whose definition cannot be found, or is not a constant` }];
  }

  /** Nothing for an import that leads nowhere, though a longer path may. */
  #linkOf(path: TS.Expression, name: TS.Identifier, env: Env): Link | undefined {
    const { module, rewriter } = env;
    const { ts, bindings, lifetimes } = module;
    const refused = (why: string): Link => ({ refusal: `it uses ${name.text}, ${why}` });
    const meaning = module.meaningOf(path);
    if (meaning?.kind === "builtin") {
      if (meaning.entry !== "sync" || UNREPEATABLE.includes(meaning.name))
        return { refusal: `it uses ${meaning.name}, which cannot run at build time` };
      this.entries.add(MAIN);
      return { entry: MAIN, name: meaning.name };
    }
    const binding = bindings.of(name)!;
    const constant = env.lookUp(binding)?.constant;
    const given = givenFor(binding, env);
    this.isParticular ||= constant !== undefined || binding.kind === "parameter";
    if (constant) return { data: dataOf(constant.value) };
    if (given && binding.kind === "parameter")
      return binding.isAssigned ? refused("which is assigned") : this.#define(given, binding, module);
    if (given) return this.#linkOf(given.node, given.node as TS.Identifier, given.env);

    const imported = binding.scope === bindings.top ? surfaceOf(ts, module.file).imports.get(name.text) : undefined;
    if (imported?.specifier === HELPERS) {
      this.entries.add(COMPILED);
      return { entry: COMPILED, name: imported.name };
    }
    if (imported) {
      const found = rewriter.library.definitionOf(path, module);
      return (
        found &&
        this.#define({ node: found.node, env: env.with({ module: found.module }) }, found.binding, found.module)
      );
    }
    if (binding.kind === "parameter") return refused(PARAMETER);
    if (this.#isTooEarly(binding)) return refused("before that is made");
    const { declaration } = binding;
    const isOwnName = bindings.declarations.get((declaration as TS.NamedDeclaration).name!) === binding;
    const isFixed = isOwnName && !binding.isRedeclared && binding.writes.length === 0;
    const isType = isFixed && (ts.isClassDeclaration(declaration) || ts.isEnumDeclaration(declaration));
    const node = isType ? declaration : lifetimes.definitionOf(binding);
    return node ? this.#define({ node, env }, binding, module) : refused("which is a variable");
  }

  /** `binding`, of `home`, is the name that has the value of `source`. */
  #define(source: Source<TS.Node>, binding: Binding | undefined, home: Module): Link {
    const key = binding ?? source.node;
    const known = this.#links.get(key);
    if (known) return known;
    const { env } = source;
    const { ts } = home;
    const name = binding?.name ?? "an argument or a default export";
    const isMacro =
      ts.isCallExpression(source.node) && isBuiltin(env.module.meaningOf(source.node.expression), "defineMacro");
    const node = (isMacro && (source.node as TS.CallExpression).arguments[0]) || source.node;
    const isCode = isMacro || ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isEnumDeclaration(node);
    if (isCode && ((binding && isExtended(binding, home)) || hasStaticState(node, env.module)))
      return { refusal: `it uses ${name}, whose properties may change` };

    const exposure = isCode ? Infinity : binding ? this.#exposure.of(binding, home) : 0;
    const constant = {
      name,
      hasPlainFunctions: !makesCalls(node, env.module),
      ...(exposure < Infinity && { exposure }),
    };
    return this.#add({ node, env }, key, `it uses ${name}, which`, { binding, ...(!isCode && { constant }) });
  }
}

function placeholderOf(name: TS.Identifier, env: Env): TS.Node {
  const parent = env.module.bindings.parentOf(name)!;
  return partAt(parent, env) ? parent : name;
}

function obstacleIn(root: TS.Node, { ts }: Module): string | undefined {
  const has = (test: (node: TS.Node) => boolean): boolean => contains(ts, root, test);
  if (suspends(ts, root) || has((node) => node.kind === ts.SyntaxKind.AsyncKeyword)) return "is async";
  if (usesOuterThis(ts, root)) return "uses the this or arguments of the code around it";
  if (has((node) => isTiedToFile(ts, node))) return "holds import(), import.meta, JSX or a decorator";
  if (has((node) => hasUnsureFields({ ts }, node))) return "has fields that the compiler's options put in order";
  const readsHash = (node: TS.Node): boolean => ts.isPropertyAccessExpression(node) && node.name.text === "hashCode";
  return has(readsHash) ? "reads a hash, and those differ from one process to the next" : undefined;
}

const hasStaticState = (node: TS.Node, { ts }: Module): boolean =>
  ts.isClassLike(node) &&
  node.members.some(
    (member) =>
      ts.isClassStaticBlockDeclaration(member) ||
      (ts.isPropertyDeclaration(member) && hasModifier(ts, member, ts.SyntaxKind.StaticKeyword)),
  );

export const isFreeze = (callee: TS.Expression, { ts, bindings }: Module): boolean =>
  ts.isPropertyAccessExpression(callee) &&
  callee.name.text === "freeze" &&
  bindings.isGlobal(callee.expression) &&
  callee.expression.text === "Object";

/** A call may give a closure, with variables that nobody can see. */
function makesCalls(root: TS.Node, module: Module): boolean {
  const { ts } = module;
  const isCall = (node: TS.Node): boolean =>
    ts.isTaggedTemplateExpression(node) ||
    (ts.isCallExpression(node) && !isFreeze(node.expression, module)) ||
    (ts.isNewExpression(node) && !module.bindings.isGlobal(node.expression));
  return contains(ts, root, isCall, (node) => !ts.isFunctionLike(node));
}

/** As JavaScript. */
function expressionText(given: TS.Node, { kit, module }: Env, name: string | undefined): string {
  const { ts, factory, context } = kit;
  const isNamed = name !== undefined && ts.isExpression(given) && isAnonymousDefinition(ts, given);
  const node = ts.isEnumDeclaration(given)
    ? enumObject(kit, given)
    : ts.isFunctionDeclaration(given) || ts.isClassDeclaration(given)
      ? factory.replaceModifiers(given, undefined)
      : isNamed
        ? kit.named(given, name)
        : given;
  return `(${printWithoutComments(ts, eraseTypes(ts, context, lower(kit, node)), module.file)})`;
}
