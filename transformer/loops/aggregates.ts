// The folds that run other folds.
//
//     aggregateBy((o) => o.customer, sumBy((o) => o.cents))
//
//     let group = groups.get(o.customer);
//     if (group === undefined) groups.set(key, group = { total: 0 });
//     group.total += o.cents;
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import { Code, Value, Variable } from "../code/value.js";
import { held, type Callback } from "./callback.js";
import { final, type Fold, type Folding, type Initial, type State } from "./fold.js";
import { allOf } from "./pulling.js";
import type { Item } from "./stream.js";

export function objectOf(kit: Kit, entries: readonly (readonly [string, Value])[]): TS.Expression {
  const { factory } = kit;
  const nameOf = (name: string): TS.PropertyName =>
    /^[a-z_$][\w$]*$/i.test(name) ? factory.createIdentifier(name) : factory.createStringLiteral(name);
  return factory.createObjectLiteralExpression(
    entries.map(([name, value]) => factory.createPropertyAssignment(nameOf(name), kit.nameless(value.expression()))),
  );
}

/** A fold that is left out once it has stopped, while the loop goes on. */
function among(
  fold: Fold,
  state: State,
): { isDone?: Value; step(block: Block, item: Item): void } & Pick<Folding, "finish"> {
  const folding = fold(state);
  const isDone = folding.canStop ? state.variable("isDone", state.kit.literal(false)) : undefined;
  const stop: Fill = (block) => block.add`${isDone!} = true;`;
  return {
    isDone,
    step(block, item) {
      if (isDone) block.when(block.kit.not(isDone), (open) => folding.step(open, item, stop));
      else folding.step(block, item, stop);
    },
    finish: folding.finish,
  };
}

const resultOf = (part: Pick<Folding, "finish">, block: Block, isAsync: boolean): Value =>
  isAsync ? part.finish(block).settle(block) : part.finish(block);

export const aggregate =
  (folds: readonly (readonly [name: string, fold: Fold])[], isAsync: boolean): Fold =>
  (state) => {
    const { kit } = state;
    // The parts share each element, so an array that one of them keeps must be the one that the others see.
    const shared: State = { ...state, appliedIn: undefined, keep: (value) => value };
    const parts = folds.map(([, fold]) => among(fold, shared));
    const canStop = parts.length > 0 && parts.every(({ isDone }) => isDone);
    return {
      canStop,
      step(body, given, stop) {
        const item = held(given, body);
        for (const part of parts) part.step(body, item);
        if (canStop)
          body.when(
            allOf(
              kit,
              parts.map(({ isDone }) => isDone!.expression()),
            ),
            stop,
          );
      },
      finish(block) {
        const results = folds.map(
          ([name], i) => [name, resultOf(parts[i], block, isAsync).keepForGood(block, name)] as const,
        );
        // With a function under `then`, it would be awaited in its turn.
        const type = folds.some(([name]) => name === "then") ? undefined : "settled";
        return kit.value(objectOf(kit, results), { type, hint: "results" });
      },
    };
  };

/** The state of a fold as the fields of an object, of which each key has one. */
class Group {
  readonly variable: Variable;
  readonly #fields: [string, Value][] = [];

  constructor(readonly kit: Kit) {
    this.variable = new Variable(kit, "group");
  }

  readonly field = (hint: string, initial: Initial = this.kit.literal(undefined)): Value => {
    const { kit } = this;
    let name = hint;
    for (let n = 2; this.#fields.some(([taken]) => taken === name); n++) name = `${hint}${n}`;
    const value =
      initial instanceof Value ? initial : typeof initial === "number" ? kit.literal(initial) : kit.value(initial);
    this.#fields.push([name, value]);
    return new Code(kit, () => kit.member(this.variable, name));
  };

  create(): TS.Expression {
    return objectOf(this.kit, this.#fields);
  }
}

export const aggregateBy =
  (key: Callback, fold: Fold, isAsync: boolean): Fold =>
  (state) => {
    const { kit } = state;
    const groups = state.constant("groups", kit.expression`new sm.HashMap()`);
    const group = new Group(kit);
    const part = among(fold, { kit, variable: group.field, constant: group.field, keep: state.keep });
    let seen: Value | undefined;
    return {
      step(outer, given) {
        const item = held(given, outer);
        const name = key.on(outer, item).keepForNow(outer, "key");
        const body = outer.child();
        const counting = body.slot();
        let index: Value | undefined;
        const indexInGroup = (): Value =>
          (index ??= counting
            .constant("index", kit.expression`${(seen ??= group.field("seen", 0))}++`)
            .finish("number"));
        part.step(body, { value: item.value, index: indexInGroup });
        // Only now are all of the fields known.
        outer.add`let ${group.variable} = ${groups}.get(${name});
          if (${group.variable} === undefined) ${groups}.set(${name}, ${group.variable} = ${group.create()});`;
        outer.append(body);
      },
      finish(block) {
        const name = new Variable(kit, "key", { lastsForGood: true });
        const body = block.child();
        const result = resultOf(part, body, isAsync);
        body.add`${groups}.set(${name}, ${result});`;
        block.add`for (const [${name}, ${group.variable}] of ${groups}) { ${body}; }`;
        return final(groups, "settled");
      },
    };
  };

/** A function that is no collector of ours gets its elements as an array, at the end. */
export const gathering =
  (f: Callback): Fold =>
  (state) => {
    const items = state.constant("items", state.kit.expression`[]`);
    return {
      step: (body, { value }) => body.add`${items}.push(${state.keep(value)});`,
      finish: (block) => f.call(block, [final(items, "array")]),
    };
  };

/** A collector that is known only at run time, where it has a fold of its own. */
export const unknownFold =
  (collector: Value, isAsync: boolean): Fold =>
  (state) => {
    const { kit } = state;
    const start = isAsync
      ? kit.expression`sm.startAsyncFold(${collector})`
      : kit.expression`sm.startFold(${collector})`;
    const fold = state.constant("fold", start);
    return {
      canStop: true,
      step(body, { value }, stop) {
        const flow = kit.value(kit.expression`${fold}.push(${state.keep(value)})`, { hint: "stops" });
        body.when(isAsync ? flow.settle(body) : flow, stop);
      },
      finish: () => kit.code`${fold}.result()`,
    };
  };
