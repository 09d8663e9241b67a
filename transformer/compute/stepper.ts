// Tells a host of each macro's expansion, one at a time.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import { visitChildren } from "../code/names.js";
import { Code, Variable, type Value } from "../code/value.js";
import { tidy } from "../finish/tidy.js";
import type { Source } from "../rewrite/env.js";
import { forEachNode, isNew } from "../syntax/nodes.js";
import type { MacroStep } from "./host.js";
import { givenFor, placeOf, printWithoutComments } from "./source.js";
import { textOf } from "./text.js";

type Unprinted = Omit<MacroStep, "after"> & { readonly after: () => string };

export class Stepper {
  readonly #kit: Kit;
  /** By the calls that led to each, since code that is doubled is expanded twice. */
  readonly #steps = new Map<string, Unprinted>();
  readonly #numbers = new Map<TS.Node, number>();

  constructor(kit: Kit) {
    this.#kit = kit;
  }

  /** To be asked last: a loop's code is complete only once its result has been used. */
  get steps(): MacroStep[] {
    return [...this.#steps.values()].map((step) => ({ ...step, after: step.after() }));
  }

  /** For an ordinary macro, whose function is put in place of its name. */
  noteFunction(macro: string, call: Source<TS.Node>, name: TS.Node, fn: Source<TS.Node>): void {
    const rest = textOf(call, true).slice(textOf({ node: name, env: call.env }, true).length);
    this.#note(macro, call, () => (name === call.node ? textOf(fn) : `(${textOf(fn)})${rest}`));
  }

  noteCode(macro: string, call: Source<TS.Node>, code: Source, parameters: readonly TS.ParameterDeclaration[]): void {
    const { ts, bindings } = code.env.module;
    const held = parameters.flatMap(({ name }) => {
      const given = givenFor(bindings.of(name), code.env);
      return given && !ts.isIdentifier(given.node)
        ? `\nwhere ${(name as TS.Identifier).text} = ${textOf(given, true)}`
        : [];
    });
    this.#note(macro, call, () => textOf(code, true) + held.join(""));
  }

  /** For one of ours, which `write` expands. */
  noteBuiltin(
    macro: string,
    call: Source<TS.Node>,
    block: Block,
    write: (block: Block) => Value | undefined,
  ): Value | undefined {
    const part = block.slot();
    const key = this.#note(macro, call, () => this.#print(part, value!));
    const value = write(part);
    if (!value && key) this.#steps.delete(key);
    return value;
  }

  #note(macro: string, call: Source<TS.Node>, after: () => string): string | undefined {
    const { node, env } = call;
    const sites = [...env.place.callers.map(({ site }) => site), node];
    for (const site of sites) if (!this.#numbers.has(site)) this.#numbers.set(site, this.#numbers.size);
    const key = sites.map((site) => this.#numbers.get(site)).join();
    const span = env.rewriter.report.spanOf(placeOf(sites[0], env));
    if (!span || this.#steps.has(key)) return undefined;
    this.#steps.set(key, { start: span.start, macro, depth: sites.length - 1, before: textOf(call, true), after });
    return key;
  }

  #print(block: Block, value: Value): string {
    const kit = this.#kit;
    const { ts, factory } = kit;
    const isPlain = value instanceof Code || value instanceof Variable;
    const result = isPlain ? value.expression() : factory.createIdentifier("(fused into the code that uses it)");
    const statements = [...block.render(), factory.createExpressionStatement(result)];
    const file = factory.updateSourceFile(kit.file, [factory.createBlock(statements, true)]);
    const [whole] = tidy(kit, file).statements;
    const lines = (ts.isBlock(whole) ? whole.statements : [whole])
      .map(this.#namer(whole))
      .map((each) => printWithoutComments(ts, each, kit.file));
    return lines
      .join("\n")
      .replace(/;$/, "")
      .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  }

  /** Variables have no names yet, so those with one hint are told apart by number. */
  #namer(root: TS.Node): (node: TS.Node) => TS.Node {
    const kit = this.#kit;
    const names = new Map<Variable, string>();
    const taken = new Set<string>();
    forEachNode(kit.ts, root, (node) => {
      if (kit.ts.isIdentifier(node) && !kit.variables.has(node)) taken.add(node.text);
    });
    const visit = (node: TS.Node): TS.Node => {
      const variable = kit.variables.get(node);
      if (!variable) return isNew(kit.ts, node) ? visitChildren(kit, node, visit) : node;
      let name = names.get(variable) ?? variable.hint;
      for (let suffix = 2; !names.has(variable) && taken.has(name); suffix++) name = variable.hint + suffix;
      names.set(variable, name);
      taken.add(name);
      return kit.factory.createIdentifier(name);
    };
    return visit;
  }
}
