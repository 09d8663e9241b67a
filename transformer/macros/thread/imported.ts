// A pattern or a predicate from another file. Its shape is read from the source, and nothing is evaluated again:
// a predicate that cannot be moved here is taken out of the real pattern, and called.
import type TS from "typescript";
import { oneOf, testsIn, type Expression } from "../../../runtime/threads/patterns/expression.js";
import type { Block } from "../../code/block.js";
import { Code, type Value } from "../../code/value.js";
import type { Test } from "../../loops/thread/machine.js";
import type { Definition } from "../../modules/library.js";
import { builtinName, isBuiltin, pathOf } from "../../modules/meaning.js";
import { Closure } from "../../rewrite/closure.js";
import type { Env } from "../../rewrite/env.js";
import { constantOf } from "../../rewrite/names.js";
import type { InlinableFunction } from "../../syntax/functions.js";
import { isFunctionLiteral, isPlainList, unwrap } from "../../syntax/nodes.js";
import { moveObstacle } from "../user/hygiene.js";
import { calleeOf, isOnlyATest, PATTERN_MAKERS } from "./held.js";
import { fieldsOf, RecordValue } from "./record.js";
import { combine, partsOf } from "./shapes.js";
import { fieldsTest, predicateTest, valueTest } from "./tests.js";

type Tree = Expression<Test>;

interface Imported {
  readonly tree: Tree | undefined;
  readonly isPredicate: boolean;
}

/** The tree of `given`, which is the stable value of `name`, if another file defines that plainly enough. */
export function importedTree(name: TS.Expression, given: Value, env: Env, block: Block): Imported | undefined {
  const { kit, module, rewriter } = env;
  const path = pathOf(kit.ts, unwrap(kit.ts, name));
  const isImported =
    path && module.file.fileName === kit.file.fileName && module.bindings.of(path.root)?.kind === "import";
  if (!isImported || module.meaningOf(name)) return undefined;
  const root = rewriter.library.definitionOf(name, module);
  const isPredicate = !!root && isFunction(root, env);
  if (!root || (!isPredicate && !isBuiltin(calleeOf(root.node, env.with({ module: root.module })), ...PATTERN_MAKERS)))
    return undefined;
  // In a cycle of imports, it may not be there yet.
  if (rewriter.library.mayImportBack()) return undefined;
  return { tree: new ImportedPattern(name, given, env, block).read(root), isPredicate };
}

const isFunction = ({ node }: Definition, { kit: { ts } }: Env): boolean =>
  ts.isFunctionDeclaration(node) || isFunctionLiteral(ts, node);

class ImportedPattern {
  readonly #name: TS.Expression;
  readonly #given: Value;
  readonly #env: Env;
  readonly #home: Block;
  readonly #trees = new Map<TS.Node, Tree | undefined>();
  #tests: Test[] | undefined;

  constructor(name: TS.Expression, given: Value, env: Env, block: Block) {
    this.#name = name;
    this.#given = given;
    this.#env = env;
    this.#home = block.slot();
  }

  read(root: Definition): Tree | undefined {
    const tree = this.#treeOf(root);
    if (tree && !isFunction(root, this.#env)) this.#tests = testsIn(tree);
    return tree;
  }

  #treeOf(definition: Definition | undefined): Tree | undefined {
    if (!definition) return undefined;
    const { node } = definition;
    if (!this.#trees.has(node))
      this.#trees.set(node, undefined).set(node, this.#test(definition) ?? this.#pattern(definition));
    return this.#trees.get(node);
  }

  #follow(node: TS.Expression, { module }: Definition): Definition | undefined {
    const isConstant = constantOf(node, this.#env.with({ module }));
    return isConstant ? { node, module } : this.#env.rewriter.library.definitionOf(node, module);
  }

  #constant(definition: Definition | undefined): Value | undefined {
    const env = definition && this.#env.with({ module: definition.module });
    const constant = env && constantOf(definition.node as TS.Expression, env);
    return constant && this.#env.kit.literal(constant.value);
  }

  #pattern(definition: Definition): Tree | undefined {
    const call = definition.node as TS.CallExpression;
    const callee = calleeOf(call, this.#env.with({ module: definition.module }));
    if (!isBuiltin(callee, ...PATTERN_MAKERS) || !isPlainList(this.#env.kit.ts, call.arguments)) return undefined;
    const name = builtinName(callee)!;
    const parts = partsOf(name, call.arguments).map((part) => this.#follow(part, definition));
    const others = call.arguments.slice(parts.length).map((node) => this.#constant(this.#follow(node, definition)));
    const label = name === "one" && others[0]?.type === "string" ? others[0] : undefined;
    const trees = parts.map((part) => (name === "one" ? part && this.#test(part, label) : this.#treeOf(part)));
    if (!trees.every((tree) => tree !== undefined) || others.includes(undefined)) return undefined;
    try {
      return combine(
        name,
        trees,
        others.map((other) => other!.constant!.value),
      );
    } catch {
      // That file throws this as it loads.
      return undefined;
    }
  }

  #test(definition: Definition, label?: Value): Tree | undefined {
    const { node, module, binding } = definition;
    const constant = this.#constant(definition);
    const test: Test = {
      text: binding?.name ?? module.file.text.slice(node.pos, node.end).trim(),
      ...(constant ? valueTest(constant) : (this.#fields(definition) ?? this.#predicate(definition, () => test))),
      ...(label && { label: () => label }),
    } as Test;
    return "passes" in test ? oneOf(test) : undefined;
  }

  #fields(definition: Definition): Omit<Test, "text"> | undefined {
    const { kit } = this.#env;
    const { node, module, binding } = definition;
    const fields = fieldsOf(kit.ts, node as TS.Expression)?.map(
      ([key, value]) => [key, this.#constant(this.#follow(value, definition))] as const,
    );
    const isUnchanged = !binding || isOnlyATest(binding, this.#env.with({ module }));
    if (!fields?.every(([, value]) => value) || !isUnchanged) return undefined;
    return fieldsTest(new RecordValue(kit, new Map(fields as [string, Value][])));
  }

  #predicate(definition: Definition, test: () => Test): Omit<Test, "text"> | undefined {
    const env = this.#env;
    const { kit } = env;
    if (!isFunction(definition, env)) return undefined;
    const operand = (): TS.Expression =>
      this.#tests
        ? kit.expression`sm.operandOf(${this.#given}, ${this.#tests.indexOf(test())})`
        : this.#given.expression();
    let held: Value | undefined;
    const real = new Code(kit, () => (held ??= this.#home.constant("test", operand())).expression(), {
      lastsForGood: true,
      type: "function",
    });

    const isSmall =
      definition.module.factsOf(definition.node as InlinableFunction).isSmall &&
      !definition.module.hasMention(definition.node);
    const brought = isSmall ? env.rewriter.bring(definition) : "it is long";
    let f: Value = real;
    if (
      typeof brought !== "string" &&
      !moveObstacle(brought.node as InlinableFunction, brought.module, this.#name, env)
    ) {
      f = new Closure(
        brought.node as InlinableFunction,
        env.with({ module: brought.module }, brought.substitutions),
        real,
      );
    }
    return predicateTest(f, definition.node, () => kit.code`sm.labelOf(${operand()})`);
  }
}
