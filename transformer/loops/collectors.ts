// The loops that end a pipeline. Each mirrors the runtime's collector of the same name.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Value, Variable } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { contains } from "../syntax/nodes.js";
import { held, type Callback } from "./callback.js";
import type { Item, Stream } from "./stream.js";

/** `appliedIn` is the block around `block`, if the loop runs in an async function of its own. */
export type Collect = (stream: Stream, block: Block, appliedIn?: Block) => Value;
export type Key = (block: Block, item: Item) => Value;

/** Runs until `test` passes for an element, which `found` then sees. */
function search(
  stream: Stream,
  block: Block,
  test: (block: Block, item: Item) => Value | TS.Expression,
  found: (block: Block, item: Item) => void,
): void {
  block.exitable("loop", (outer, exit: Fill) =>
    stream.run(outer, (body, given) => {
      const item = held(given, body);
      body.when(test(body, item), (hit) => (found(hit, item), exit(hit)));
    }),
  );
}

export const toArray: Collect = (stream, block) => {
  const { kit } = block;
  if (!stream.length) {
    const items = block.constant("items", kit.expression`[]`);
    stream.run(block, (body, { value }) => body.add`${items}.push(${Tuple.spend(value)});`);
    return items;
  }
  const items = block.constant("items", kit.expression`new Array(sm.room(${stream.length()}))`);
  const length = block.variable("length", 0);
  stream.run(block, (body, { value }) => body.add`${items}[${length}++] = ${Tuple.spend(value)};`);
  block.add`if (${length} < ${items}.length) ${items}.length = ${length};`;
  return items.finish("array");
};

export const toSet: Collect = (stream, block) => {
  const set = block.constant("set", block.kit.expression`new Set()`);
  stream.run(block, (body, { value }) => body.add`${set}.add(${Tuple.spend(value)});`);
  return set.finish("settled");
};

export const toMap: Collect = (stream, block) => {
  const map = block.constant("map", block.kit.expression`new Map()`);
  stream.run(block, (body, { value }) => {
    const parts = Tuple.partsOf(value);
    if (parts?.length === 2) return body.add`${map}.set(${parts});`;
    const entry = value.hold(body, "entry");
    body.add`${map}.set(sm.checkEntry(${entry})[0], ${entry}[1]);`;
  });
  return map.finish("settled");
};

/** Only a built-in type is made to measure, since another could tell. */
export const toTypedArray =
  (Type: Value, isBuiltIn: boolean, check?: (block: Block, element: Value) => void): Collect =>
  (stream, block) => {
    const { kit } = block;
    const room = isBuiltIn && stream.length ? kit.expression`sm.room(${stream.length()})` : 0;
    const buffer = block.variable("buffer", kit.expression`new ${Type}(${room})`);
    const length = block.variable("length", 0);
    stream.run(block, (body, item) => {
      const { value } = held(item, body);
      body.add`if (${length} === ${buffer}.length) ${buffer} = sm.grow(${buffer});`;
      check?.(body, value);
      body.add`${buffer}[${length}++] = ${value};`;
    });
    return kit.code`sm.trim(${buffer}, ${length})`;
  };

export function checkByte(block: Block, x: Value): void {
  if (x.type === "number") block.add`if ((${x} & 255) !== ${x}) throw sm.notAByte(${x});`;
  else block.add`if (typeof ${x} !== "number" || (${x} & 255) !== ${x}) throw sm.notAByte(${x});`;
}

export const sum =
  (start: Value): Collect =>
  (stream, block) => {
    const total = block.variable("total", start);
    const type = start.constant ? typeof start.constant.value : undefined;
    stream.run(block, (body, { value }) => {
      if (!type) return body.add`${total} = sm.add(${total}, ${value});`;
      if (value.type === type) return body.add`${total} += ${value};`;
      const x = value.hold(body, "addend");
      body.add`if (typeof ${x} !== ${type}) throw sm.notSummable(${x}, ${total}); ${total} += ${x};`;
    });
    return total.finish(type === "number" ? type : "primitive");
  };

export const count: Collect = (stream, block) => {
  const counted = block.variable("count", 0);
  stream.run(block, (body, { value }) => (value.discard(body), body.add`${counted}++;`));
  return counted.finish();
};

export const reduce =
  (f: Callback, initial: Value): Collect =>
  (stream, block) => {
    const accumulator = block.variable("accumulator", initial);
    stream.run(block, (body, item) => body.assign(accumulator, f.on(body, item, "code", accumulator)));
    return accumulator.finish();
  };

/** For an `f` that takes its tuple apart and always gives a new one: each part gets a variable. */
export const reduceParts =
  (f: Callback, initial: readonly Value[]): Collect =>
  (stream, block) => {
    const variables = initial.map((part) => block.variable("accumulator", part));
    stream.run(block, (body, item) => {
      const next = f.on(body, item, "tuple", new Tuple(body.kit, variables));
      assignAll(body, variables, Tuple.partsOf(next)!);
    });
    return new Tuple(
      block.kit,
      variables.map((variable) => variable.finish()),
    );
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
  (who: "min" | "max", key: Key | undefined): Collect =>
  (stream, block) => {
    const { kit } = block;
    const best = block.variable(who);
    const bestRank: Variable = key ? block.variable(`${who}Key`) : best;
    const isFirst = block.variable("isFirst", kit.constant(true));
    stream.run(block, (body, given) => {
      const item = held(given, body);
      const rank = key ? key(body, item).hold(body, "key") : item.value;
      const isBetter = who === "min" ? kit.expression`${rank} < ${bestRank}` : kit.expression`${rank} > ${bestRank}`;
      body.when(kit.expression`${isFirst} || ${isBetter}`, (better) => {
        better.add`${isFirst} = false;`;
        better.assign(best, Tuple.spend(item.value));
        if (key) better.assign(bestRank, rank);
      });
    });
    return best.finish();
  };

export const first: Collect = (stream, block) => {
  const result = block.variable("first");
  block.exitable("loop", (outer, exit) =>
    stream.run(outer, (body, { value }) => (body.assign(result, Tuple.spend(value)), exit(body))),
  );
  return result.finish();
};

export const last: Collect = (stream, block) => {
  const result = block.variable("last");
  stream.run(block, (body, { value }) => body.assign(result, Tuple.spend(value)));
  return result.finish();
};

export const find =
  (test: Callback): Collect =>
  (stream, block) => {
    const found = block.variable("found");
    search(
      stream,
      block,
      (body, item) => test.on(body, item),
      (hit, { value }) => hit.assign(found, Tuple.spend(value)),
    );
    return found.finish();
  };

/** Gives `answer` if `test` passes for an element, and the opposite otherwise. */
const decide =
  (hint: string, answer: boolean, test: (block: Block, item: Item) => Value | TS.Expression): Collect =>
  (stream, block) => {
    const result = block.variable(hint, block.kit.constant(!answer));
    search(stream, block, test, (hit) => hit.assign(result, block.kit.constant(answer)));
    return result.finish("boolean");
  };

export const some = (test: Callback): Collect => decide("any", true, (block, item) => test.on(block, item));

export const every = (test: Callback): Collect =>
  decide("all", false, (block, item) => block.kit.not(test.on(block, item)));

export const includes = (wanted: Value): Collect =>
  decide("isFound", true, ({ kit }, { value }) =>
    wanted.constant && !Number.isNaN(wanted.constant.value)
      ? kit.expression`${value} === ${wanted}`
      : kit.expression`sm.equal(${value}, ${wanted})`,
  );

export const forEach =
  (f: Callback): Collect =>
  (stream, block) => {
    stream.run(block, (body, item) => f.on(body, item, "nothing").discard(body));
    return block.kit.constant(undefined);
  };

export const join =
  (separator: Value): Collect =>
  (stream, block) => {
    const { kit } = block;
    const text = block.variable("text", kit.constant(""));
    stream.run(block, (body, item) => {
      const x = item.value.hold(body, "x");
      if (separator.constant?.value !== "") body.add`if (${item.index()} > 0) ${text} += ${separator};`;
      if (x.type === "string" || x.type === "number") body.add`${text} += ${x};`;
      else body.add`${text} += \`\${${x} ?? ""}\`;`;
    });
    return text.finish("string");
  };

export const groupBy =
  (key: Callback, same: Value | undefined): Collect =>
  (stream, block) => {
    const { kit } = block;
    const awaits = stream.isAsync && same;
    const groups = block.constant(
      "groups",
      awaits ? kit.expression`new sm.AsyncGroups(${same})` : kit.expression`new sm.Groups(${same ?? []})`,
    );
    stream.run(block, (body, given) => {
      const item = held(given, body);
      const rank = key.on(body, item);
      if (awaits) body.add`await ${groups}.addAsync(${rank}, ${item.value});`;
      else body.add`${groups}.add(${rank}, ${item.value});`;
    });
    return kit.value(kit.expression`${groups}.all`, { type: "array", hint: "groups" });
  };
