// Writes a struct's class. Each method does what its namesake in runtime/structs/define-struct.ts does with a loop.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import type { Kit } from "../../code/kit.js";
import { Variable } from "../../code/value.js";
import type { Definition } from "./definition.js";

type Layout = Pick<Definition, "own"> & Partial<Pick<Definition, "inherited" | "kind">>;

/** What `compiledStruct` hands to a class. */
type Tool = "Parent" | "SHAPE" | "id" | "alike" | "hash" | "seed" | "mixHash" | "noField";

export class ClassWriter {
  readonly #kit: Kit;
  readonly #origin: TS.Node;
  readonly #layout: Layout;
  readonly #fields: readonly string[];
  readonly #tools = new Map<Tool, Variable>();

  /** Source maps give `origin` for all of the class. */
  constructor(kit: Kit, origin: TS.Node, layout: Layout) {
    this.#kit = kit;
    this.#origin = origin;
    this.#layout = layout;
    this.#fields = [...(layout.inherited ?? []), ...layout.own];
  }

  /** `({ Parent, … }) => class extends Parent { … }` */
  write(): TS.Expression {
    const kit = this.#kit;
    const { ts, factory } = kit;
    const { kind, inherited } = this.#layout;
    const parent = inherited && this.#tool("Parent");
    const base = parent && factory.createExpressionWithTypeArguments(parent.expression(), undefined);
    const heritage = base && [factory.createHeritageClause(ts.SyntaxKind.ExtendsKeyword, [base])];
    const members = [
      this.writeConstructor(),
      ...(kind === "opaque" ? [] : [this.#equals(), this.#hashCode()]),
      this.#with(),
    ];
    const written = factory.createClassExpression(undefined, undefined, undefined, heritage, members);
    const tools = [...this.#tools.values()].map((tool) =>
      factory.createBindingElement(undefined, undefined, tool.expression()),
    );
    const parameter = factory.createParameterDeclaration(
      undefined,
      undefined,
      factory.createObjectBindingPattern(tools),
    );
    return factory.createArrowFunction(undefined, undefined, [parameter], undefined, undefined, written);
  }

  /** Takes the fields in order. */
  writeConstructor(): TS.ClassElement {
    const { factory } = this.#kit;
    const { inherited, own } = this.#layout;
    const values = this.#fieldVariables();
    const ownValues = values.slice(inherited?.length);
    const body = this.#body((block) => {
      if (inherited) block.add`super(${values.slice(0, inherited.length)});`;
      own.forEach((field, i) => block.add`${this.#own(field)} = ${ownValues[i]};`);
    });
    const parameters = values.map((value) => this.#parameter(value));
    return factory.createConstructorDeclaration(undefined, parameters, body);
  }

  #equals(): TS.ClassElement {
    const kit = this.#kit;
    const [other, pending] = [new Variable(kit, "other"), new Variable(kit, "pending")];
    return this.#method("equals", [this.#parameter(other), this.#parameter(pending)], (block) => {
      block.add`if (${other}?.[${this.#tool("SHAPE")}]?.id !== ${this.#tool("id")}) return false;`;
      for (const field of this.#fields) {
        const [ours, theirs] = [() => this.#own(field), () => kit.member(other, field)];
        const areAlike = kit.expression`${this.#tool("alike")}(${ours()}, ${theirs()}, ${pending})`;
        block.add`if (${ours()} !== ${theirs()} && !${areAlike}) return false;`;
      }
      block.add`return true;`;
    });
  }

  #hashCode(): TS.ClassElement {
    const kit = this.#kit;
    const hashPart = new Variable(kit, "hashPart");
    return this.#method("hashCode", [this.#parameter(hashPart, this.#tool("hash").expression())], (block) => {
      const code = block.variable("code", this.#tool("seed"));
      for (const field of [...this.#fields].sort()) {
        block.add`${code} = ${this.#tool("mixHash")}(${code}, ${hashPart}(${this.#own(field)}));`;
      }
      block.add`return ${code};`;
    });
  }

  #with(): TS.ClassElement {
    const kit = this.#kit;
    const { factory } = kit;
    const [changes, key] = [new Variable(kit, "changes"), new Variable(kit, "key")];
    const values = this.#fieldVariables();
    return this.#method("with", [this.#parameter(changes)], (block) => {
      let change = kit.statements`${this.#tool("noField")}(${key});`[0];
      const cases = this.#fields.map((field, i) => {
        block.add`let ${values[i]} = ${this.#own(field)};`;
        const statements = kit.statements`${values[i]} = ${kit.member(changes, field)}; break;`;
        return factory.createCaseClause(factory.createStringLiteral(field), statements);
      });
      if (cases.length > 0) {
        const clauses = factory.createCaseBlock([...cases, factory.createDefaultClause([change])]);
        change = factory.createSwitchStatement(key.expression(), clauses);
      }
      block.add`for (const ${key} in ${changes}) { ${change}; }`;
      block.add`return new this.constructor(${values});`;
    });
  }

  #tool(name: Tool): Variable {
    if (!this.#tools.has(name)) this.#tools.set(name, new Variable(this.#kit, name));
    return this.#tools.get(name)!;
  }

  #own(field: string): TS.Expression {
    return this.#kit.member(this.#kit.factory.createThis(), field);
  }

  #fieldVariables(): Variable[] {
    return this.#fields.map((field) => new Variable(this.#kit, variableName(this.#kit, field)));
  }

  #parameter(variable: Variable, fallback?: TS.Expression): TS.ParameterDeclaration {
    const name = variable.expression();
    return this.#kit.factory.createParameterDeclaration(undefined, undefined, name, undefined, undefined, fallback);
  }

  #method(name: string, parameters: TS.ParameterDeclaration[], fill: (block: Block) => void): TS.ClassElement {
    const { factory } = this.#kit;
    const body = this.#body(fill);
    return factory.createMethodDeclaration(
      undefined,
      undefined,
      name,
      undefined,
      undefined,
      parameters,
      undefined,
      body,
    );
  }

  #body(fill: (block: Block) => void): TS.Block {
    const block = this.#kit.block({}).at(this.#origin);
    fill(block);
    return this.#kit.factory.createBlock(block.render(), true);
  }
}

/** The nearest thing to a field's name that a variable may be called. */
export function variableName({ ts, factory }: Kit, field: string): string {
  const words = field.match(/[\w$]+/g) ?? ["field"];
  const name = words.map((word, i) => (i === 0 ? word : word[0].toUpperCase() + word.slice(1))).join("");
  const keyword = ts.identifierToKeywordKind(factory.createIdentifier(name));
  const isReserved = keyword !== undefined && keyword <= ts.SyntaxKind.LastFutureReservedWord;
  return isReserved || /^(\d|(await|arguments|eval)$)/.test(name) ? `_${name}` : name;
}
