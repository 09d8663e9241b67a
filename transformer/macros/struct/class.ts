// Writes a struct's class. Each method does what its namesake in runtime/structs/define-struct.ts does with a loop.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import type { Kit } from "../../code/kit.js";
import { Variable } from "../../code/value.js";
import type { StructDefinition } from "./definition.js";

type Layout = Pick<StructDefinition, "own"> & Partial<Pick<StructDefinition, "inherited" | "kind">>;

/** What `compiledStruct` hands to a class. */
type Tool = "Parent" | "SHAPE" | "id" | "alike" | "hash" | "seed" | "mixHash" | "noField";

/** How many fields' worth of code goes on one line. */
const FIELDS_A_LINE = 4;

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
    const body = this.#body(own.length <= FIELDS_A_LINE, (block) => {
      if (inherited) block.add`super(${values.slice(0, inherited.length)});`;
      own.forEach((field, i) => block.add`${this.#own(field)} = ${ownValues[i]};`);
    });
    const parameters = values.map((value) => this.#parameter(value));
    return factory.createConstructorDeclaration(undefined, parameters, body);
  }

  #equals(): TS.ClassElement {
    const kit = this.#kit;
    const [other, pending] = [new Variable(kit, "other"), new Variable(kit, "pending")];
    const isOfType = kit.expression`${other}?.[${this.#tool("SHAPE")}]?.id === ${this.#tool("id")}`;
    const body = this.#body(false, (block) => {
      const last = this.#fields.length - 1;
      if (last < 0) block.add`return ${isOfType};`;
      else block.add`if (${kit.not(isOfType)}) return false;`;
      this.#fields.forEach((field, i) => {
        const [ours, theirs] = [() => this.#own(field), () => kit.member(other, field)];
        const areAlike = kit.expression`${this.#tool("alike")}(${ours()}, ${theirs()}, ${pending})`;
        if (i === last) block.add`return ${ours()} === ${theirs()} || ${areAlike};`;
        else block.add`if (${ours()} !== ${theirs()} && !${areAlike}) return false;`;
      });
    });
    return this.#method("equals", [this.#parameter(other), this.#parameter(pending)], body);
  }

  #hashCode(): TS.ClassElement {
    const kit = this.#kit;
    const part = new Variable(kit, "part");
    const parameter = this.#parameter(part, this.#tool("hash").expression());
    const body = this.#body(this.#fields.length <= FIELDS_A_LINE, (block) => {
      let code: TS.Expression = this.#tool("seed").expression();
      [...this.#fields].sort().forEach((field, i) => {
        if (i > 0 && i % FIELDS_A_LINE === 0) code = block.constant("code", code).expression();
        code = kit.expression`${this.#tool("mixHash")}(${code}, ${part}(${this.#own(field)}))`;
      });
      block.add`return ${code};`;
    });
    return this.#method("hashCode", [parameter], body);
  }

  #with(): TS.ClassElement {
    const kit = this.#kit;
    const { ts, factory } = kit;
    const [changes, key] = [new Variable(kit, "changes"), new Variable(kit, "key")];
    const values = this.#fieldVariables();
    const body = this.#body(false, (block) => {
      let change = kit.statements`${this.#tool("noField")}(${key});`[0];
      if (values.length > 0) {
        const declarations = this.#fields.map((field, i) =>
          factory.createVariableDeclaration(values[i].expression(), undefined, undefined, this.#own(field)),
        );
        const list = factory.createVariableDeclarationList(declarations, ts.NodeFlags.Let);
        block.add`${factory.createVariableStatement(undefined, list)};`;
        const cases = this.#fields.map((field, i) => {
          const statements = kit.statements`${values[i]} = ${kit.member(changes, field)}; break;`;
          return factory.createCaseClause(factory.createStringLiteral(field), [this.#oneLine(statements)]);
        });
        const clauses = factory.createCaseBlock([...cases, factory.createDefaultClause([change])]);
        change = factory.createSwitchStatement(key.expression(), clauses);
      }
      const [loop] = kit.statements`for (const ${key} in ${changes}) ${change};`;
      block.add`${ts.setEmitFlags(loop, ts.EmitFlags.SingleLine)}; return new this.constructor(${values});`;
    });
    return this.#method("with", [this.#parameter(changes)], body);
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

  #method(name: string, parameters: TS.ParameterDeclaration[], body: TS.Block): TS.ClassElement {
    const { factory } = this.#kit;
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

  #body(isShort: boolean, fill: (block: Block) => void): TS.Block {
    const block = this.#kit.block({}).at(this.#origin);
    fill(block);
    return isShort ? this.#oneLine(block.render()) : this.#kit.factory.createBlock(block.render(), true);
  }

  #oneLine(statements: readonly TS.Statement[]): TS.Block {
    const { ts, factory } = this.#kit;
    return ts.setEmitFlags(factory.createBlock(statements), ts.EmitFlags.SingleLine);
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
