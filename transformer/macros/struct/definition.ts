// What a call of defineStruct defines, and what is wrong with it.
import type TS from "typescript";
import { disagreeing, faultOfField, type Kind, OPTION_NAMES, statedKind } from "../../../runtime/structs/rules.js";
import {
  badStructArgument,
  conflictingKind,
  mutableStranger,
  repeatedField,
  reservedField,
  sameAsParent,
  unknownStructOption,
  type Problem,
} from "../../diagnostics.js";
import type { Module } from "../../modules/module.js";
import { isPlainList } from "../../syntax/nodes.js";
import { originOf, type Whereabouts } from "./origin.js";
import {
  constantIn,
  definitionOf,
  writtenElementsOf,
  isEvident,
  isListOfLiterals,
  propertiesOf,
  type Property,
} from "./written.js";

type Options = ReadonlyMap<string, Property>;

export interface StructDefinition {
  /** Absent, like `kind`, if it is known only at run time. */
  readonly name: string | undefined;
  readonly kind: Kind | undefined;
  /** Absent if there is no parent. */
  readonly inherited: readonly string[] | undefined;
  readonly own: readonly string[];
  /** Its own fields stand in the call as literals. A list that has a name may have grown since it was declared. */
  readonly isSpelledOut: boolean;
}

export class DefinitionReader {
  readonly #where: Whereabouts;
  readonly #module: Module;
  readonly #error: (node: TS.Node, problem: Problem) => void;
  /** The calls whose parents are being read, against a struct that descends from itself. */
  readonly #descendants: readonly TS.Node[];

  constructor(
    where: Whereabouts,
    error: (node: TS.Node, problem: Problem) => void,
    descendants: readonly TS.Node[] = [],
  ) {
    this.#where = where;
    this.#module = where.module;
    this.#error = error;
    this.#descendants = descendants;
  }

  /** The definition, or else why no class can be written. Misuse is reported in either case. */
  read(call: TS.CallExpression): StructDefinition | string {
    const [nameNode, fieldsNode, optionsNode] = call.arguments as readonly (TS.Expression | undefined)[];
    if (!nameNode || !fieldsNode) {
      this.#error(call, badStructArgument("a struct's definition", "a name and a list of fields"));
      return "it lacks a name or fields";
    }
    const name = this.#string(nameNode, "a struct's name");
    const options = optionsNode ? this.#options(optionsNode) : new Map<string, Property>();
    const parentNode = options?.get("parent")?.value;
    const parent = parentNode && this.#parent(parentNode, call);
    const inherited = parent && [...(parent.inherited ?? []), ...parent.own];
    const own = this.#fields(fieldsNode, inherited ?? []);
    const kind = options && this.#kind(options, parentNode && (parent ?? {}));
    const isSpelledOut = isListOfLiterals(fieldsNode, this.#module);
    this.#checkMutable(options?.get("mutable")?.value, isSpelledOut ? own : undefined);
    if (kind === "prefab" && isSpelledOut && own?.length === 0 && name !== undefined && name === parent?.name) {
      this.#error(nameNode, sameAsParent());
    }

    if (!own || (own.length === 0 && !isSpelledOut)) return "its fields are not known at build time";
    if (!options) return "its options are not known at build time";
    if (parentNode && !parent) return "its parent's fields are not known at build time";
    return { name, kind, inherited, own, isSpelledOut };
  }

  /** Reports `node`, which is not what was expected as far as can be seen, if it certainly is not. */
  #refuse(node: TS.Expression, what: string, expected: string): undefined {
    if (isEvident(node, this.#module)) this.#error(node, badStructArgument(what, expected));
    return undefined;
  }

  #string(node: TS.Expression, what: string): string | undefined {
    const value = constantIn(node, this.#module)?.value;
    return typeof value === "string" ? value : this.#refuse(node, what, "a string");
  }

  #list(node: TS.Expression, what: string, expected: string): TS.Expression[] | undefined {
    const isList = this.#module.ts.isArrayLiteralExpression(definitionOf(node, this.#module));
    return isList ? writtenElementsOf(node, this.#module) : this.#refuse(node, what, expected);
  }

  #fields(node: TS.Expression, inherited: readonly string[]): string[] | undefined {
    const taken = new Set(inherited);
    const fields = this.#list(node, "a struct's fields", "an array of strings")?.map((element) => {
      const field = this.#string(element, "a field's name");
      if (field === undefined) return undefined;
      const fault = faultOfField(field, taken);
      if (fault) this.#error(element, fault === "reserved" ? reservedField(field) : repeatedField(field));
      taken.add(field);
      return field;
    });
    return fields?.every((field) => field !== undefined) ? fields : undefined;
  }

  #options(node: TS.Expression): Options | undefined {
    const module = this.#module;
    if (this.#isUndefined(node)) return new Map();
    if (!module.ts.isObjectLiteralExpression(definitionOf(node, module))) {
      return this.#refuse(node, "a struct's options", "an object");
    }
    const options = propertiesOf(node, module);
    for (const [name, { key }] of options ?? []) {
      if (!OPTION_NAMES.includes(name)) this.#error(key, unknownStructOption(name));
    }
    return options;
  }

  #parent(node: TS.Expression, child: TS.CallExpression): StructDefinition | undefined {
    const origin = originOf(node, this.#where);
    if (!origin) return this.#refuse(node, "a parent", "a struct class");
    const { call, where } = origin;
    if (this.#descendants.includes(call) || !isPlainList(this.#module.ts, call.arguments)) return undefined;
    // The parent's own site reports its misuse.
    const parent = new DefinitionReader(where, () => {}, [...this.#descendants, child]).read(call);
    if (typeof parent === "string") return undefined;
    // Declarations do not show the kind, so an incremental build would not notice a change of it in another file.
    return where.module === this.#module ? parent : { ...parent, kind: undefined };
  }

  #kind(options: Options, parent: { readonly kind?: Kind } | undefined): Kind | undefined {
    const [transparent, prefab] = [this.#flag(options, "transparent"), this.#flag(options, "prefab")];
    const known = (flag: boolean | string): boolean | undefined => (typeof flag === "boolean" ? flag : undefined);
    const flags = { transparent: known(transparent), prefab: known(prefab) };
    const isKnown = prefab === true || (prefab !== "unknown" && transparent !== "unknown");
    const kind = parent ? parent.kind : isKnown ? statedKind(flags) : undefined;
    if (!kind) return undefined;
    for (const name of disagreeing(flags, kind)) this.#error(options.get(name)!.key, conflictingKind(name, kind));
    return kind;
  }

  #flag(options: Options, name: string): boolean | "absent" | "unknown" {
    const node = options.get(name)?.value;
    if (!node || this.#isUndefined(node)) return "absent";
    const value = constantIn(node, this.#module)?.value;
    return typeof value === "boolean"
      ? value
      : (this.#refuse(node, `the option ${name}`, "true or false") ?? "unknown");
  }

  #checkMutable(node: TS.Expression | undefined, own: readonly string[] | undefined): void {
    if (!node || this.#isUndefined(node) || typeof constantIn(node, this.#module)?.value === "boolean") return;
    for (const element of this.#list(node, "the option mutable", "true, false or a list of fields") ?? []) {
      const field = this.#string(element, "a field's name");
      if (field !== undefined && own && !own.includes(field)) this.#error(element, mutableStranger(field));
    }
  }

  #isUndefined(node: TS.Expression): boolean {
    const constant = constantIn(node, this.#module);
    return constant !== undefined && constant.value === undefined;
  }
}
