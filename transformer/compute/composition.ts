// What an expander returned, as the text of one function, which is then analysed like any source.
//
//     code`${x} * ${x} + ${a} + ${"text"}`          x is a whole argument, and a is a part of another
//
//     (x) => x * x + $$part0() + "text"
//
// No text of the caller's is copied in. A part stands as a call, which no analysis takes for harmless, and whose
// arguments show what it uses of the code around it.
import type TS from "typescript";
import type { Data, Piece } from "../../runtime/realm/protocol.js";
import type { Kit } from "../code/kit.js";
import type { Env, Part, Source } from "../rewrite/env.js";
import { constantOf } from "../rewrite/names.js";
import type { Binding } from "../syntax/bindings.js";
import { isCaptured } from "../syntax/lifetimes.js";
import { contains, isAccess } from "../syntax/nodes.js";
import type { Computer } from "./computer.js";
import { dataOf, literalFor } from "./literals.js";
import { bare } from "./matching.js";
import { freeReferences, isWithin, PART, printWithoutComments, usesOuterThis } from "./source.js";
import type { Syntax, Syntaxes } from "./syntaxes.js";
import type { NameSlot, Role, SpliceSlot, Template } from "./template.js";
import { textOf } from "./text.js";

/** What the expander did wrong, as a clause. */
export class BadCode extends Error {}

export interface Surroundings {
  readonly kit: Kit;
  /** That of the call. */
  readonly env: Env;
  readonly computer: Computer;
  readonly syntaxes: Syntaxes;
  /** Whether a name is declared where the macro is defined. */
  readonly isDefined: (name: string) => boolean;
  /** A good name for the argument at a position. */
  readonly hintFor: (argument: number) => string;
}

type CodePiece = Extract<Piece, { template: unknown }>;

export class Composition {
  readonly body: string;
  /** The name of the parameter for each argument that is spliced whole. */
  readonly parameters = new Map<number, string>();
  /** The arguments of which a part is spliced. */
  readonly takenApart = new Set<number>();
  readonly parts: Part[] = [];
  /** The name at the definition that each free name of the body stands for. */
  readonly names = new Map<string, string>();
  readonly #around: Surroundings;
  readonly #declared = new Set<string>();
  readonly #taken = new Set<string>();
  readonly #aliases = new Map<string, string>();
  /** The caller's own variables that the code declares again, as in `(${x}) => ${body}`. */
  readonly #binders = new Map<Binding, string>();
  #mayHoldMacro = false;

  constructor(piece: Piece, around: Surroundings) {
    this.#around = around;
    this.#survey(piece);
    this.body = "template" in piece ? this.#code(piece) : this.#piece(piece, "element");
  }

  #survey(piece: Piece): void {
    if ("list" in piece) piece.list.forEach((each) => this.#survey(each));
    if ("entries" in piece) piece.entries.forEach(([, each]) => this.#survey(each));
    if (!("template" in piece)) return;
    const { declared, slots } = this.#template(piece);
    for (const name of declared) for (const names of [this.#taken, this.#declared]) names.add(name);
    for (const { name } of slots.filter((slot) => "name" in slot)) {
      this.#taken.add(name);
      this.#mayHoldMacro ||= this.#around.isDefined(name);
    }
    piece.splices.forEach((each) => this.#survey(each));
  }

  #template({ template }: CodePiece): Template {
    const parsed = this.#around.computer.templateOf(template);
    if (typeof parsed !== "string") return parsed;
    throw new BadCode(`wrote code that is not a valid expression (${parsed}): ${brief(template.join("${…}"))}`);
  }

  #code(piece: CodePiece): string {
    const { text, slots } = this.#template(piece);
    let result = "";
    let position = 0;
    for (const slot of slots) {
      result += text.slice(position, slot.start);
      position = slot.end;
      if ("name" in slot) {
        result += this.#name(slot);
        continue;
      }
      const filling = this.#splice(piece.splices[slot.splice], slot, text[slot.end] === ".");
      if (slot.role === "member" && filling.startsWith("[")) result = result.replace(/(?<!\?)\.\s*$/, "");
      if (filling === "") position += /^\s*,/.exec(text.slice(position))?.[0].length ?? 0;
      result += filling;
    }
    return result + text.slice(position);
  }

  /** A name that means something at the definition keeps that meaning, whatever code it is spliced into. */
  #name({ name, isShorthand }: NameSlot): string {
    if (!this.#around.isDefined(name)) return name;
    const alias = this.#aliases.get(name) ?? (this.#declared.has(name) ? this.#fresh(name) : name);
    this.#aliases.set(name, alias);
    this.names.set(alias, name);
    return isShorthand && alias !== name ? `${name}: ${alias}` : alias;
  }

  #splice(piece: Piece, { role, isConstructed, needsSemicolon }: SpliceSlot, isBeforeDot: boolean): string {
    const text = this.#piece(piece, role);
    const isGrouped = isConstructed || (isBeforeDot && /^\d/.test(text) && role !== "member");
    return (needsSemicolon ? ";" : "") + (isGrouped && ["operand", "callee"].includes(role) ? `(${text})` : text);
  }

  #piece(piece: Piece, role: Role): string {
    const { ts } = this.#around.kit;
    if ("list" in piece) return this.#list(piece.list, role);
    if (role === "member" || role === "key") return this.#key(piece, role);
    if ("syntax" in piece) return this.#syntax(piece.syntax, role);
    if (role === "binder" || role === "property")
      throw new BadCode(
        `spliced an expression where a ${role === "binder" ? "name is declared" : "property must stand"}`,
      );
    if ("template" in piece) {
      const { node } = this.#template(piece);
      if (role === "target" && !ts.isIdentifier(node) && !isAccess(ts, node)) throw new BadCode(NOT_ASSIGNABLE);
      const isComma = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken;
      const isTight =
        (ts.isIdentifier(node) || ts.isCallExpression(node) || isAccess(ts, node) || ts.isTemplateLiteral(node)) &&
        !ts.isOptionalChain(node);
      const text = this.#code(piece);
      return (role === "element" ? !isComma : isTight && !/^([{\d]|function\b|class\b|async\b)/.test(text))
        ? text
        : `(${text})`;
    }
    if (role === "target") throw new BadCode(NOT_ASSIGNABLE);
    if ("data" in piece) return this.#literal(piece.data, role);
    const properties = piece.entries.map(
      ([key, value]) => `${this.#key({ data: key }, "key")}: ${this.#piece(value, "element")}`,
    );
    return `({ ${properties.join(", ")} })`;
  }

  #list(list: readonly Piece[], role: Role): string {
    const isList = role === "element" || role === "binder" || role === "property";
    if (list.length === 0 && !isList) return "[]";
    if (!isList && role !== "sequence") throw new BadCode("spliced a list where one expression must stand");
    const texts = list.map((each) =>
      "list" in each && !isList ? this.#list(each.list, role) : this.#piece(each, role),
    );
    return texts.filter((text) => text !== "").join(", ");
  }

  #key(piece: Piece, role: "member" | "key"): string {
    const syntax = "syntax" in piece ? this.#around.syntaxes.all[piece.syntax] : undefined;
    const key = syntax ? this.#around.syntaxes.keyOf(syntax) : "data" in piece ? piece.data : undefined;
    if (typeof key !== "string" || key === "__proto__" || (role === "key" && key === "constructor"))
      return `[${this.#piece(piece, "element")}]`;
    if (/^[a-z_$][\w$]*$/i.test(key)) return key;
    return role === "key" ? JSON.stringify(key) : `[${JSON.stringify(key)}]`;
  }

  #literal(data: Data, role: Role): string {
    const { kit, isDefined, env } = this.#around;
    // Calls that differ only in their strings then share one analysis.
    if (typeof data === "string" && role !== "sequence" && !this.#mayHoldMacro)
      return `${PART}${this.parts.push({ node: kit.factory.createStringLiteral(data), env, binders: [] }) - 1}()`;
    const global = (name: string): TS.Expression =>
      kit.factory.createIdentifier(this.#declared.has(name) || isDefined(name) ? `globalThis.${name}` : name);
    const isPlain = typeof data !== "object" || data === null;
    const text = isPlain ? JSON.stringify(data) : printWithoutComments(kit.ts, literalFor(kit, data, global), kit.file);
    // Alone in a statement, a string could be a directive.
    const isLoose = /^(-|\{|void )/.test(text) || (role === "sequence" && typeof data === "string");
    return isLoose && role !== "element" ? `(${text})` : text;
  }

  #syntax(id: number, role: Role): string {
    const { syntaxes, hintFor } = this.#around;
    const syntax = syntaxes.all[id];
    const { node, env } = bare(syntax);
    const isExpression = env.kit.ts.isExpression(node) && !syntaxes.isStrings(id);
    if (id >= syntaxes.arity) this.takenApart.add(syntax.argument);
    const constant =
      isExpression && role !== "target" && role !== "binder" ? constantOf(node as TS.Expression, env) : undefined;
    const key = syntaxes.keyOf(syntax);
    if (constant || key !== undefined) return this.#piece({ data: key ?? dataOf(constant!.value) }, role);
    if (id >= syntaxes.arity) return this.#part(syntax, role);
    if (role === "binder" || role === "property") return this.#piece({ data: null }, role);
    if (!this.parameters.has(id)) this.parameters.set(id, this.#fresh(hintFor(id)));
    return this.parameters.get(id)!;
  }

  #part(syntax: Syntax, role: Role): string {
    const { node, env } = bare(syntax);
    const { ts, bindings } = env.module;
    const of = (child: TS.Node, as: Role): string => this.#part({ ...syntax, node: child, env }, as);
    const binding = bindings.of(ts.isParameter(node) && !node.initializer ? node.name : node);
    const misplaced = (): BadCode => new BadCode(`spliced ${brief(textOf(syntax))} where it cannot stand`);
    if (binding && this.#isInner(binding, syntax)) {
      const isRest = role === "binder" && ts.isParameter(node) && node.dotDotDotToken;
      return (isRest ? "..." : "") + this.#binder(binding);
    }
    if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) {
      if (role !== (ts.isSpreadElement(node) ? "element" : "property")) throw misplaced();
      return `...${of(node.expression, "element")}`;
    }
    if (role === "property" && ts.isShorthandPropertyAssignment(node))
      return `${this.#key({ data: node.name.text }, "key")}: ${of(node.name, "element")}`;
    if (role === "property" && ts.isPropertyAssignment(node)) {
      const key = ts.isComputedPropertyName(node.name)
        ? `[${of(node.name.expression, "element")}]`
        : JSON.stringify(node.name.text);
      return `${key}: ${of(node.initializer, "element")}`;
    }
    if (role === "binder" || role === "property" || !ts.isExpression(node)) throw misplaced();

    // A method keeps its `this`, and what is assigned stays a place.
    if ((role === "callee" || role === "target") && isAccess(ts, node)) {
      const object = node.expression.kind === ts.SyntaxKind.SuperKeyword ? "super" : of(node.expression, "operand");
      const dot = node.flags & ts.NodeFlags.OptionalChain ? "?." : "";
      if (ts.isPropertyAccessExpression(node)) return `${object}${dot || "."}${node.name.text}`;
      return `${object}${dot}[${of(node.argumentExpression, "element")}]`;
    }
    if (role === "target" && !(ts.isIdentifier(node) && (binding?.isAssigned ?? true)))
      throw new BadCode(`assigns ${brief(textOf(syntax))}, which the macro's function could not`);
    return this.#placeholder({ ...syntax, node, env }, role);
  }

  #placeholder(syntax: Syntax & Source, role: Role): string {
    const { node, env } = syntax;
    const { ts } = env.kit;
    const inner = freeReferences(node, env.module).filter(({ binding }) => binding && this.#isInner(binding, syntax));
    const binders = [...new Set(inner.map(({ binding }) => binding!))];
    const name = PART + (this.parts.push({ node, env, binders }) - 1);
    // `typeof` takes a global that does not exist.
    if (role === "target" || (role !== "callee" && env.module.bindings.isGlobal(node) && node.text !== "arguments"))
      return name;
    const inOwnBody = (test: (child: TS.Node) => boolean): boolean =>
      contains(ts, node, test, (child) => !ts.isFunctionLike(child));
    const uses = [
      ...binders.map((binding) => this.#binder(binding)),
      ...inner.filter(isCaptured).map(({ binding }) => `() => ${this.#binder(binding!)}`),
      ...inner.filter(({ use }) => use === "write").map(({ binding }) => `${this.#binder(binding!)} = 0`),
      // Each is named once more, since a value that is used only once may be fused into that use.
      ...binders.map((binding) => this.#binder(binding)),
      ...(usesOuterThis(ts, node) || contains(ts, node, ts.isPrivateIdentifier) ? ["this"] : []),
      ...(inOwnBody(ts.isAwaitExpression) ? ["await 0"] : []),
      ...(inOwnBody(ts.isYieldExpression) ? ["yield"] : []),
    ];
    return `${name}(${uses.join(", ")})`;
  }

  /** Whether it is declared inside the argument. */
  #isInner(binding: Binding, { argument, env }: Syntax): boolean {
    const { module } = env;
    const holds = (source: Source<TS.Node>): boolean => {
      const { node, env: its } = bare(source);
      return its.module === module && isWithin(binding.declaration, node, module);
    };
    return this.#around.syntaxes.all.some(
      (each) => each.argument === argument && each.node !== binding.declaration && holds(each),
    );
  }

  #binder(binding: Binding): string {
    if (!this.#binders.has(binding)) this.#binders.set(binding, this.#fresh(binding.name));
    return this.#binders.get(binding)!;
  }

  /** The caller's name for a variable that the body uses, if it is one of the caller's. */
  binderNamed(name: string): string | undefined {
    return [...this.#binders].find(([, each]) => each === name)?.[0].name;
  }

  #fresh(hint: string): string {
    let name = hint;
    for (let suffix = 2; this.#taken.has(name); suffix++) name = `${hint}${suffix}`;
    this.#taken.add(name);
    return name;
  }
}

const NOT_ASSIGNABLE = "spliced what cannot be assigned where it is assigned";

function brief(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length > 80 ? `${line.slice(0, 79)}…` : line;
}
