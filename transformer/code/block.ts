// A list of statements under construction.
import type TS from "typescript";
import { isNew, namesDeclaredBy } from "../syntax/nodes.js";
import type { Kit, Splice } from "./kit.js";
import { Value, Variable } from "./value.js";

type Stored = Value | TS.Expression | number | boolean;

export type Fill = (block: Block) => void;

export class Block {
  readonly kit: Kit;
  /** Stands for the function whose `this` and `arguments` code here sees. */
  readonly context: object;
  readonly #items: (TS.Statement | Block)[] = [];
  #whole: Block | undefined;
  #origin: TS.Node | undefined;
  #isTrial = false;
  #comments: TS.SynthesizedComment[] = [];

  constructor(kit: Kit, context: object) {
    this.kit = kit;
    this.context = context;
  }

  get isEmpty(): boolean {
    return this.#items.every((item) => item instanceof Block && item.isEmpty);
  }

  /** It is empty, and has no slot that may be filled later. */
  get isUntouched(): boolean {
    return this.#items.length === 0;
  }

  render(): TS.Statement[] {
    return this.#renderInto([], 0);
  }

  /** The statements that follow one of its slots. */
  after(slot: Block): TS.Statement[] {
    return this.#renderInto([], this.#items.indexOf(slot) + 1);
  }

  #renderInto(statements: TS.Statement[], from: number): TS.Statement[] {
    for (let position = from; position < this.#items.length; position++) {
      const item = this.#items[position];
      if (item instanceof Block) item.#renderInto(statements, 0);
      else statements.push(item);
    }
    return statements;
  }

  /** Replaces each of its statements, and those of its parts. */
  update(change: (statement: TS.Statement) => TS.Statement | readonly TS.Statement[]): void {
    const items = this.#items.flatMap((item): (TS.Statement | Block)[] =>
      item instanceof Block ? (item.update(change), [item]) : [change(item)].flat(),
    );
    this.#items.splice(0, Infinity, ...items);
  }

  /** The variables that its own statements declare. */
  declared(): Variable[] {
    const { ts, variables } = this.kit;
    return this.render().flatMap((statement) =>
      namesDeclaredBy(ts, statement).flatMap((name) => variables.get(name) ?? []),
    );
  }

  /** Adds statements that have their own place in the source. */
  push(...statements: TS.Statement[]): void {
    if (this.#comments.length > 0 && statements.length > 0) this.#giveComments(statements[0]);
    for (const statement of statements) this.#items.push(statement);
  }

  #giveComments(statement: TS.Statement): void {
    const { ts } = this.kit;
    // A parsed statement is the compiler's, and may be emitted again.
    if (!isNew(ts, statement)) return;
    ts.setSyntheticLeadingComments(statement, [
      ...this.#comments,
      ...(ts.getSyntheticLeadingComments(statement) ?? []),
    ]);
    this.#comments = [];
  }

  /** Adds generated statements. */
  add(text: readonly string[], ...splices: Splice[]): void {
    for (const statement of this.kit.statements(text, ...splices)) this.addNode(statement);
  }

  addNode(statement: TS.Statement): void {
    const { ts } = this.kit;
    if (this.#origin) ts.setSourceMapRange(statement, ts.getSourceMapRange(this.#origin));
    this.push(statement);
  }

  /** Source maps will give `node` as the origin of what is added next. */
  at(node: TS.Node): this {
    this.#origin = node;
    return this;
  }

  /** Puts comments before the next statement. */
  comment(comments: readonly TS.SynthesizedComment[]): void {
    this.#comments.push(...comments);
  }

  /** A block for code that will stand in this one, or within it. */
  child(fill?: Fill): Block {
    const child = new Block(this.kit, this.context);
    child.#origin = this.#origin;
    child.#isTrial = this.#isTrial;
    fill?.(child);
    return child;
  }

  /** A child for code that is written only to be measured. */
  trial(fill: Fill): Block {
    return this.child((child) => ((child.#isTrial = true), fill(child)));
  }

  get isTrial(): boolean {
    return this.#isTrial;
  }

  /** Adds the statements of `part`, with any that it gets later. */
  append(part: Block): void {
    part.#whole = this;
    const [first] = this.#comments.length > 0 ? part.render() : [];
    if (first) this.#giveComments(first);
    this.#items.push(part);
  }

  /** Keeps this place for statements that may turn out to be needed. */
  slot(): Block {
    const slot = this.child();
    this.append(slot);
    return slot;
  }

  isPartOf(block: Block): boolean {
    return this === block || (this.#whole?.isPartOf(block) ?? false);
  }

  constant(hint: string, value: Value | TS.Expression): Variable {
    const known = value instanceof Value ? value : this.kit.value(value);
    const { type, constant, arity } = known;
    const variable = new Variable(this.kit, hint, { lastsForGood: true, type, constant, arity });
    this.add`const ${variable} = ${this.kit.nameless(known.expression())};`;
    return variable;
  }

  variable(hint: string, initial?: Stored): Variable {
    const variable = new Variable(this.kit, hint, { type: typeof initial === "number" ? "number" : undefined });
    if (initial === undefined) this.add`let ${variable};`;
    else this.add`let ${variable} = ${this.#stored(initial)};`;
    return variable;
  }

  assign(variable: Variable, value: Stored): this {
    if (value !== variable) this.add`${variable} = ${this.#stored(value)};`;
    return this;
  }

  return(value: Value): void {
    if (!value.constant || value.constant.value !== undefined) this.add`return ${value};`;
  }

  when(test: Value | TS.Expression, then: Fill | Block, otherwise?: Fill | Block): void {
    const condition = test instanceof Value ? test.expression() : test;
    const [yes, no] = [then, otherwise].map((arm) => (arm instanceof Block ? arm : this.child(arm)));
    if (no.isEmpty) this.add`if (${condition}) { ${yes}; }`;
    else this.add`if (${condition}) { ${yes}; } else { ${no}; }`;
  }

  /** As `when`, for two forms of the same code. */
  fork(test: TS.Expression, fast: Fill | Block, general: Fill | Block): void {
    this.when(this.kit.forking(test), fast, general);
  }

  /** See `Kit.holdsFork`. */
  get holdsFork(): boolean {
    return this.render().some((statement) => this.kit.holdsFork(statement));
  }

  /** Adds code that can be left early. The label is dropped later, if it is not needed. */
  exitable(hint: string, fill: (block: Block, exit: Fill) => void): void {
    const label = new Variable(this.kit, hint);
    const body = this.child((block) => fill(block, (from) => from.add`break ${label};`));
    this.add`${label}: { ${body}; }`;
  }

  /** Adds a loop that runs until it is left. */
  loop(hint: string, fill: (block: Block, exit: Fill) => void): void {
    this.exitable(hint, (outer, exit) => outer.add`while (true) { ${outer.child((body) => fill(body, exit))}; }`);
  }

  #stored(value: Stored): Splice {
    return typeof value !== "object"
      ? this.kit.literal(value)
      : this.kit.nameless(value instanceof Value ? value.expression() : value);
  }
}
