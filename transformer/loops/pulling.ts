// Loops that pull: choosing how to read their sources, and closing them.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import type { Value, Variable } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { Setup, type Consumer, type Jump, type Puller, type Stream } from "./stream.js";

const MOST_CURSORS = 4;

/** The tests that `collections` can all be read by index. */
export const indexTests = (kit: Kit, collections: readonly Value[]): TS.Expression[] =>
  collections.filter(({ type }) => type !== "array").map((xs) => kit.expression`sm.isIndexed(${xs})`);

export const allOf = (kit: Kit, tests: readonly TS.Expression[]): TS.Expression =>
  tests.reduce((all, test) => kit.expression`${all} && ${test}`);

/**
 * Writes a loop in a fast form, for when `tests` pass, and in a general one. A loop around a doubled loop gets only
 * the general form: its time is spent further in, and no code is ever written more than twice.
 */
export function doubled(block: Block, tests: readonly TS.Expression[], fast: Fill, general: Fill): void {
  const { kit } = block;
  if (tests.length === 0) return fast(block);
  const otherwise = block.child(general);
  if (otherwise.holdsFork) return block.append(otherwise);
  block.fork(allOf(kit, tests), fast, otherwise);
}

function close(block: Block, cursors: readonly Value[], isAsync: boolean): void {
  if (cursors.length === 0) return;
  if (isAsync) block.add`await sm.closeAsync(${cursors});`;
  else block.add`sm.close(${cursors});`;
}

/** Cursors as few things to close. Each level of a deep pipeline names them again, which must not add up. */
export function bundled(cursors: readonly Variable[], { home }: Setup, isAsync: boolean): readonly Variable[] {
  if (cursors.length <= MOST_CURSORS) return cursors;
  const closing = isAsync ? home.kit.expression`sm.closeAsync(${cursors})` : home.kit.expression`sm.close(${cursors})`;
  return [home.constant("cursors", home.kit.expression`{ close: () => ${closing} }`)];
}

/** Closes cursors, then jumps. */
export const closingJump = (cursors: readonly Value[], isAsync: boolean, jump: Jump): Jump =>
  jump.closes ? jump : (block) => (close(block, cursors, isAsync), jump(block));

/** Closes the cursors if `fill`'s code throws and, with `isLastUse`, however else it ends. */
export function guarded<R>(
  block: Block,
  cursors: readonly Value[],
  isAsync: boolean,
  isLastUse: boolean,
  fill: (block: Block) => R,
): R {
  if (cursors.length === 0) return fill(block);
  const body = block.child();
  const result = fill(body);
  const abandon = isAsync
    ? block.kit.expression`await sm.abandonAsync(${cursors})`
    : block.kit.expression`sm.abandon(${cursors})`;
  const last = block.child((inner) => close(inner, cursors, isAsync));
  if (isLastUse) block.add`try { ${body}; } catch (error) { ${abandon}; throw error; } finally { ${last}; }`;
  else block.add`try { ${body}; } catch (error) { ${abandon}; throw error; }`;
  return result;
}

/** Opens `stream` for the code that `use` writes, and closes it afterwards. */
export function withPuller(
  stream: Pick<Stream, "isAsync" | "collections" | "open">,
  block: Block,
  use: (block: Block, puller: Puller) => void,
): void {
  const form =
    (isIndexed: boolean): Fill =>
    (outer) => {
      const puller = stream.open(new Setup(outer, isIndexed));
      guarded(outer, puller.cursors, stream.isAsync, true, (inner) => use(inner, puller));
    };
  doubled(block, indexTests(block.kit, stream.collections), form(true), form(false));
}

export const pullAll = (puller: Puller, block: Block, consume: Consumer): void =>
  block.loop("loop", (body, exit) =>
    puller.pull(
      body,
      consume,
      Object.assign((from: Block) => exit(from), { closes: true }),
    ),
  );

/** A stream that has no better way to run than to be pulled to its end. */
export const pulled = (stream: Omit<Stream, "run">): Stream => ({
  ...stream,
  run: (block, consume) => withPuller(stream, block, (inner, puller) => pullAll(puller, inner, consume)),
});

/** The same for a stage, which reads its source's collections. */
export const pulledFrom = ({ isAsync, collections, isComputed }: Stream, open: Stream["open"]): Stream =>
  pulled({ isAsync, collections, isComputed, open });

/** How one group takes in elements, until it `isFull`, `add` says that it is, or the source ends. */
interface Filling {
  readonly isFull?: TS.Expression;
  add(block: Block, element: Value, full: Fill): void;
  readonly end?: Fill;
}

/** A stage that gives groups of its source's elements. Once that has ended, it is pulled no more. */
export const regrouped = (
  source: Stream,
  start: (setup: Setup, fill: (block: Block, filling: Filling) => void) => Puller["pull"],
): Stream =>
  pulledFrom(source, (setup) => {
    const puller = source.open(setup);
    const isEnded = setup.flag("isEnded");
    const pullGroup = start(setup, (block, { isFull, add, end }) =>
      block.loop("fill", (body, exit) => {
        if (isFull) body.when(isFull, exit);
        const ended: Jump = (inner) => (inner.assign(isEnded, true), end?.(inner), exit(inner));
        puller.pull(body, (inner, { value }) => add(inner, value, exit), ended);
      }),
    );
    return {
      cursors: puller.cursors,
      pull: (block, consume, done) => (block.when(isEnded, done), pullGroup(block, consume, done)),
    };
  });

/** Pulls until there is an element, and gives it. Variables that carry it out of a nested block go in `home`. */
export function pullOne(puller: Puller, block: Block, done: Jump, home = block): Value {
  const declarations = home.slot();
  let element: Value | undefined;
  const attempt = block.child();
  let isDirect = false;
  let exit: Fill | undefined;
  const loop = block.child((outer) =>
    outer.loop("pull", (body, leave) => {
      exit = leave;
      puller.pull(
        attempt,
        (inner, { value }) => {
          isDirect = inner === attempt;
          element = isDirect && home === block ? value.keepForNow(inner) : carry(value, inner, declarations);
          if (!isDirect) exit!(inner);
        },
        done,
      );
      body.append(attempt);
    }),
  );
  block.append(isDirect ? attempt : loop);
  return element!;
}

function carry(value: Value, from: Block, declarations: Block): Value {
  const parts = value instanceof Tuple && !value.size ? Tuple.partsOf(value) : undefined;
  if (parts)
    return new Tuple(
      from.kit,
      parts.map((part) => carry(part, from, declarations)),
    );
  const variable: Variable = declarations.variable("x");
  from.assign(variable, value);
  return variable.finish(value.type);
}
