// A chunk, a window or a prefix: a new array whose elements stand in a row in another. Only what is asked for is read.
import type TS from "typescript";
import { contains } from "../syntax/nodes.js";
import type { Block } from "./block.js";
import { provisoForQuiet } from "./quiet.js";
import { Code, Variable, type Value } from "./value.js";
import { Aggregate } from "./virtual.js";

/** Beyond this many elements, a loop is better than a variable for each. */
export const MOST_PARTS = 8;

export interface Stretch {
  readonly items: Value;
  readonly start: Value;
}

/** All of its values last for good. */
export interface Layout extends Stretch {
  readonly length: Value;
  /** The usual length, which it never exceeds. Where it falls short, `items` ends with it. */
  readonly size?: number;
  /** It has at least one element. */
  readonly isNeverEmpty?: boolean;
  /** Users' code can change `items`. Otherwise they stay as they are while the slice is in use. */
  readonly isShared?: boolean;
  /** `items` holds the slice and nothing else. */
  readonly isWhole?: boolean;
  /** Declares an empty array outside the loop, so that copies need not allocate. */
  readonly buffer?: () => Value;
  /** Called if the array has to be made after all. */
  readonly onBuild?: () => void;
  readonly hint?: string;
}

export class Slice extends Aggregate {
  readonly #layout: Layout;
  /** The most elements that it can have, if that is known. */
  readonly size: number | undefined;
  readonly #block: Block;
  /** Runs before any code that could change the elements. */
  readonly #reads: Block;
  readonly #parts = new Map<number, Value>();
  #copy: Value | undefined;
  #undecided: { items: Variable; start: Variable } | undefined;

  constructor(block: Block, layout: Layout) {
    super(block.kit, { type: "array", hint: layout.hint ?? "items", lastsForGood: true });
    this.#layout = layout;
    this.onBuild = layout.onBuild;
    this.size = (layout.length.constant?.value as number | undefined) ?? layout.size;
    this.#block = block;
    this.#reads = block.slot();
    this.home = block.slot();
  }

  length(): Value {
    return this.built
      ? new Code(this.kit, () => this.kit.expression`${this}.length`, { type: "number" })
      : this.#layout.length;
  }

  get isNeverEmpty(): boolean {
    return this.#layout.isNeverEmpty ?? false;
  }

  part(position: number): Value {
    const { kit } = this;
    const { length } = this.#layout;
    const known = length.constant?.value as number | undefined;
    const from = position < 0 && known !== undefined ? known + position : position;
    if (from >= (this.size ?? Infinity) || (from < 0 && known !== undefined)) return kit.literal(undefined);
    const part = this.#parts.get(from) ?? this.read(from, this.#reads);
    this.#parts.set(from, part);
    return part;
  }

  protected read(position: number, block: Block): Value {
    const { kit } = this;
    const { length } = this.#layout;
    const element = elementOf(this.#layout, position < 0 ? kit.code`${length} - ${-position}` : kit.literal(position));
    const least = position < 0 ? -position - 1 : position;
    const isThere = (position >= 0 && this.size !== undefined) || (least === 0 && this.#layout.isNeverEmpty);
    if (isThere) return block.constant("part", element);
    return block.constant("part", kit.expression`${length} > ${least} ? ${element} : undefined`);
  }

  /** Where its elements can be read, in any order, for as long as it is in use. */
  stretch(): Stretch {
    const { kit } = this;
    if (!this.#layout.isShared) return this.#layout;
    return (this.#undecided ??= {
      items: new Variable(kit, this.hint!, { lastsForGood: true }),
      start: new Variable(kit, "start", { lastsForGood: true, type: "number" }),
    });
  }

  /** The element at a position that is known to be within it. */
  element(index: Value, block: Block): Value {
    return block.constant("x", elementOf(this.stretch(), index));
  }

  /** Whether reading it at any position at all is cheaper where it stands than from a borrowed array. */
  get isBestReadInPlace(): boolean {
    return !this.#layout.isShared && !this.#layout.isWhole;
  }

  /** A slice of shared items must be told when all of the code that uses it has been written. */
  close(): void {
    if (!this.#undecided) return;
    const { items, start } = this.#undecided;
    const { ts, variables } = this.kit;
    const later = this.#block.after(this.home!);
    const mentions = later.map((statement) => contains(ts, statement, (node) => variables.get(node) === items));
    const uses = later.slice(0, mentions.lastIndexOf(true) + 1);
    const proviso = this.#copy || this.built ? undefined : provisoForQuiet(uses, items);
    const from = proviso ? this.#layout : { items: this.#copied(), start: this.kit.literal(0) };
    if (proviso?.converts) return this.#guard(proviso.inputs);
    this.#reads.add`const ${items} = ${from.items}, ${start} = ${from.start};`;
  }

  /** Reads in place while it meets only numbers. Anything else may have a `valueOf`, so a copy is made first. */
  #guard(inputs: readonly Value[]): void {
    const { kit } = this;
    const { ts } = kit;
    const { items, start } = this.#undecided!;
    const shared = this.#layout;
    const guard = (x: Value | TS.Node): TS.Statement[] => kit.statements`
      if (typeof ${x} !== "number" && ${items} === ${shared.items})
        ${items} = sm.slice(${items}, ${start}, ${shared.length}), ${start} = 0;`;
    const visit = (node: TS.Node): TS.Node | TS.Node[] => {
      if (!ts.isVariableStatement(node))
        return ts.isExpression(node) ? node : ts.visitEachChild(node, visit, kit.context);
      const [{ name, initializer: read }] = node.declarationList.declarations;
      const isElement = read && ts.isElementAccessExpression(read) && kit.variables.get(read.expression) === items;
      return isElement ? [node, ...guard(kit.variables.get(name)!)] : node;
    };
    this.#block.update((statement) => visit(statement) as TS.Statement | TS.Statement[]);
    this.#reads.add`let ${items} = ${shared.items}, ${start} = ${shared.start};`;
    for (const input of inputs) this.#reads.push(...guard(input));
  }

  override borrow(): TS.Expression {
    if (this.#layout.isWhole) return this.#layout.items.expression();
    // V8 can often do without a short literal.
    return this.built || this.#isShort || !this.#layout.buffer ? this.expression() : this.#copied().expression();
  }

  protected override get canBuildLater(): boolean {
    return this.#isShort || !this.#layout.isShared;
  }

  protected build(): TS.Expression {
    const { kit } = this;
    const { items, start, length } = this.#layout;
    if (!this.#isShort) return kit.expression`sm.slice(${items}, ${start}, ${length})`;
    const all = kit.expression`[${Array.from({ length: this.size! }, (_part, position) => this.part(position))}]`;
    return length.constant ? all : kit.expression`sm.cut(${all}, ${length})`;
  }

  get #isShort(): boolean {
    return this.size !== undefined && this.size <= MOST_PARTS;
  }

  #copied(): Value {
    if (this.#copy) return this.#copy;
    const { kit } = this;
    const { items, start, length, buffer } = this.#layout;
    if (!buffer)
      return (this.#copy = this.#reads.constant("copy", kit.expression`sm.slice(${items}, ${start}, ${length})`));
    const [copy, k] = [buffer(), new Variable(kit, "k")];
    this.#reads.add`for (let ${k} = 0; ${k} < ${length}; ${k}++) ${copy}[${k}] = ${elementOf(this.#layout, k)};`;
    if (!length.constant) this.#reads.add`sm.cut(${copy}, ${length});`;
    return (this.#copy = copy);
  }
}

export function elementOf({ items, start }: Stretch, index: Value): TS.Expression {
  const { kit } = items;
  if (start.constant?.value === 0) return kit.expression`${items}[${index}]`;
  return index.constant?.value === 0
    ? kit.expression`${items}[${start}]`
    : kit.expression`${items}[${start} + ${index}]`;
}
