// The folds that end a pipeline. Each mirrors the runtime's collector of the same name.
import type TS from "typescript";
import type { Block } from "../code/block.js";
import type { Value, Variable } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { contains } from "../syntax/nodes.js";
import { held, type Callback } from "./callback.js";
import { assign, final, type Fold } from "./fold.js";
import type { Item } from "./stream.js";

export type Key = (block: Block, item: Item) => Value;

export const toArray: Fold = (state) => {
  const { kit } = state;
  if (!state.length) {
    const items = Object.assign(state.constant("items", kit.expression`[]`), { isOwnArray: true });
    return {
      step: (body, { value }) => body.add`${items}.push(${state.keep(value)});`,
      finish: () => final(items, "array"),
    };
  }
  const items = state.constant("items", kit.expression`new Array(sm.room(${state.length()}))`);
  const length = state.variable("length", 0);
  return {
    step: (body, { value }) => body.add`${items}[${length}++] = ${state.keep(value)};`,
    finish: () => kit.value(kit.expression`sm.cut(${items}, ${length})`, { type: "array", hint: "items" }),
  };
};

export const toSet: Fold = (state) => {
  const set = state.constant("set", state.kit.expression`new Set()`);
  return {
    step: (body, { value }) => body.add`${set}.add(${state.keep(value)});`,
    finish: () => final(set, "settled"),
  };
};

/** Without a `key`, the elements are the pairs. */
export const toMap =
  (key?: Callback, value?: Key): Fold =>
  (state) => {
    const map = state.constant("map", state.kit.expression`new Map()`);
    const setPair = (body: Block, item: Item): void => {
      const parts = Tuple.partsOf(item.value);
      if (parts?.length === 2) return body.add`${map}.set(${parts});`;
      const entry = item.value.keepForNow(body, "entry");
      body.add`${map}.set(sm.checkEntry(${entry})[0], ${entry}[1]);`;
    };
    const setByKey = (body: Block, given: Item): void => {
      const item = held(given, body);
      const name = key!.on(body, item).keepForNow(body, "key");
      const stored = value ? value(body, item) : state.keep(item.value);
      body.add`${map}.set(${name}, ${stored});`;
    };
    return { step: key ? setByKey : setPair, finish: () => final(map, "settled") };
  };

/** Only a built-in type is made to measure, since another could tell. */
export const toTypedArray =
  (Type: Value, isBuiltIn: boolean, check?: (block: Block, element: Value) => void): Fold =>
  (state) => {
    const { kit } = state;
    const room = isBuiltIn && state.length ? kit.expression`sm.room(${state.length()})` : 0;
    const buffer = state.variable("buffer", kit.expression`new ${Type}(${room})`);
    const length = state.variable("length", 0);
    return {
      step(body, item) {
        const { value } = held(item, body);
        body.add`if (${length} === ${buffer}.length) ${buffer} = sm.grow(${buffer});`;
        check?.(body, value);
        body.add`${buffer}[${length}++] = ${value};`;
      },
      finish: () => kit.code`sm.trim(${buffer}, ${length})`,
    };
  };

export function checkByte(block: Block, x: Value): void {
  if (x.type === "number") block.add`if ((${x} & 255) !== ${x}) throw sm.notAByte(${x});`;
  else block.add`if (typeof ${x} !== "number" || (${x} & 255) !== ${x}) throw sm.notAByte(${x});`;
}

export const sum =
  (start: Value): Fold =>
  (state) => {
    const total = state.variable("total", start);
    const type = start.constant ? typeof start.constant.value : undefined;
    return {
      step(body, { value }) {
        if (!type) return body.add`${total} = sm.add(${total}, ${value});`;
        if (value.type === type) return body.add`${total} += ${value};`;
        const x = value.keepForNow(body, "addend");
        // The test stands here, since even an inlined call would cost a light loop half as much again.
        if (type === "number") return body.add`${total} += typeof ${x} === "number" ? ${x} : sm.refuseAddend(${x});`;
        body.add`if (typeof ${x} !== ${type}) throw sm.notSummable(${x}, ${total}); ${total} += ${x};`;
      },
      finish: () => final(total, type === "number" ? type : "primitive"),
    };
  };

export const sumBy =
  (f: Key, who = "sumBy"): Fold =>
  (state) => {
    const total = state.variable("total", 0);
    return {
      step(body, item) {
        const addend = f(body, item);
        if (addend.type === "number") return body.add`${total} += ${addend};`;
        const x = addend.keepForNow(body, "addend");
        body.add`${total} += typeof ${x} === "number" ? ${x} : sm.checkNumber(${x}, ${who});`;
      },
      finish: () => final(total, "number"),
    };
  };

export const mean =
  (f: Key | undefined): Fold =>
  (state) => {
    const summing = sumBy(f ?? ((_body, { value }) => value), "mean")(state);
    const counted = state.variable("count", 0);
    return {
      step: (body, item, stop) => (summing.step(body, item, stop), body.add`${counted}++;`),
      finish(block) {
        const quotient = state.kit.expression`${counted} > 0 ? ${summing.finish(block)} / ${counted} : undefined`;
        return state.kit.value(quotient, { type: "primitive", hint: "mean" });
      },
    };
  };

export const count: Fold = (state) => {
  const counted = state.variable("count", 0);
  return {
    step: (body, { value }) => (value.discard(body), body.add`${counted}++;`),
    finish: () => final(counted, "number"),
  };
};

export const reduce =
  (f: Callback, initial: Value): Fold =>
  (state) => {
    const accumulator = state.variable("accumulator", initial);
    return {
      step: (body, item) => assign(body, accumulator, f.on(body, item, "code", accumulator)),
      finish: () => final(accumulator),
    };
  };

/** For a lone fold whose `f` takes its tuple apart and always gives a new one: each part gets a variable. */
export const reduceParts =
  (f: Callback, initial: readonly Value[]): Fold =>
  (state) => {
    const { kit } = state;
    const variables = initial.map((part) => state.variable("accumulator", part) as Variable);
    return {
      step: (body, item) =>
        assignAll(body, variables, Tuple.partsOf(f.on(body, item, "tuple", new Tuple(kit, variables)))!),
      finish: () =>
        new Tuple(
          kit,
          variables.map((variable) => variable.finish()),
        ),
    };
  };

/** Assigns as if all at once. A variable that a later value reads must wait. */
function assignAll(block: Block, variables: readonly Variable[], values: readonly Value[]): void {
  const { ts, variables: known } = block.kit;
  const expressions = values.map((value) => value.expression());
  const waiting = variables.flatMap((variable, position) => {
    const isRead = expressions
      .slice(position + 1)
      .some((later) => contains(ts, later, (node) => known.get(node) === variable));
    if (isRead) return { variable, next: block.constant("next", expressions[position]) };
    if (known.get(expressions[position]) !== variable) block.assign(variable, expressions[position]);
    return [];
  });
  for (const { variable, next } of waiting) block.assign(variable, next);
}

export const extreme =
  (who: "min" | "max", key: Key | undefined): Fold =>
  (state) => {
    const { kit } = state;
    // What is compared starts as a number, since V8 boxes those in a variable that has held `undefined`.
    const best = key ? state.variable(who) : undefined;
    const bestRank = state.variable(key ? `${who}Key` : who, kit.literal(0));
    const isFirst = state.variable("isFirst", kit.literal(true));
    return {
      step(body, given) {
        const item = held(given, body);
        const rank = key ? key(body, item).keepForNow(body, "key") : item.value;
        const isBetter = who === "min" ? kit.expression`${rank} < ${bestRank}` : kit.expression`${rank} > ${bestRank}`;
        body.when(kit.expression`${isFirst} || ${isBetter}`, (better) => {
          better.add`${isFirst} = false;`;
          if (best) assign(better, best, state.keep(item.value));
          assign(better, bestRank, rank);
        });
      },
      finish: () =>
        best ? final(best) : kit.value(kit.expression`${isFirst} ? undefined : ${bestRank}`, { hint: who }),
    };
  };

const holding =
  (hint: string, canStop: boolean): Fold =>
  (state) => {
    const result = state.variable(hint);
    return {
      canStop,
      step(body, { value }, stop) {
        assign(body, result, state.keep(value));
        if (canStop) stop(body);
      },
      finish: () => final(result),
    };
  };

export const first = holding("first", true);

export const last = holding("last", false);

export const partition =
  (test: Callback): Fold =>
  (state) => {
    const [passed, failed] = ["passed", "failed"].map((hint) => state.constant(hint, state.kit.expression`[]`));
    return {
      step(body, given) {
        const item = held(given, body);
        const into = (part: Value) => (arm: Block) => arm.add`${part}.push(${state.keep(item.value)});`;
        body.when(test.on(body, item), into(passed), into(failed));
      },
      finish: () => new Tuple(state.kit, [final(passed, "array"), final(failed, "array")]),
    };
  };

export const forEach =
  (f: Callback): Fold =>
  ({ kit }) => ({
    step: (body, item) => f.on(body, item, "nothing").discard(body),
    finish: () => kit.literal(undefined),
  });

export const join =
  (separator: Value): Fold =>
  (state) => {
    const { kit } = state;
    const text = state.variable("text", kit.literal(""));
    const pieceOf = (x: Value): Value =>
      x.type === "string" || x.type === "number" ? x : kit.code`\`\${${x} ?? ""}\``;
    const glue = separator.constant?.value === "" ? undefined : state.variable("glue", kit.literal(""));
    return {
      step(body, { value }) {
        if (!glue) return body.add`${text} += ${pieceOf(value)};`;
        // One append for each element, since each makes a node of the string's rope.
        body.add`${text} += ${glued(glue, separator, pieceOf(value))}; ${glue} = ${separator};`;
      },
      finish: () => final(text, "string"),
    };
  };

/** `glue + piece`. Where both start with known text, that is joined now. */
function glued(glue: Value, separator: Value, piece: Value): TS.Expression {
  const { kit } = glue;
  const { ts, factory } = kit;
  const node = piece.expression();
  if (!separator.constant || !ts.isTemplateExpression(node) || !node.head.text)
    return kit.expression`${glue} + ${node}`;
  const rest = factory.updateTemplateExpression(node, factory.createTemplateHead(""), node.templateSpans);
  const { text: head } = node.head;
  return kit.expression`(${glue} ? ${(separator.constant.value as string) + head} : ${head}) + ${rest}`;
}

export const groupBy =
  (key: Callback, same: Value | undefined, isAsync: boolean): Fold =>
  (state) => {
    const { kit } = state;
    const awaits = isAsync && same;
    const groups = state.constant(
      "groups",
      awaits ? kit.expression`new sm.AsyncGroups(${same})` : kit.expression`new sm.Groups(${same ?? []})`,
    );
    return {
      step(body, given) {
        const item = held(given, body);
        const rank = key.on(body, item);
        if (awaits) body.add`await ${groups}.addAsync(${rank}, ${item.value});`;
        else body.add`${groups}.add(${rank}, ${item.value});`;
      },
      finish: () => kit.value(kit.expression`${groups}.all`, { type: "array", hint: "groups" }),
    };
  };
