// Streams made of several others.
import type TS from "typescript";
import type { Block, Fill } from "../code/block.js";
import type { Kit } from "../code/kit.js";
import type { Value } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { addCopy, LIGHT, trialWeight } from "./bodies.js";
import { allOf, bundled, closingJump, doubled, guarded, indexTests, pullAll, pulled, pullOne } from "./pulling.js";
import { runPair } from "./runs.js";
import { collection, list } from "./sources.js";
import { stage } from "./stages.js";
import {
  openPositions,
  runPositions,
  Setup,
  type Consumer,
  type Positions,
  type Puller,
  type Stream,
} from "./stream.js";

export function zip(kit: Kit, parts: readonly Stream[], isAsync: boolean): Stream {
  if (parts.length === 0) return list(kit, [], isAsync);
  const collections = parts.flatMap((part) => part.collections);
  const each = parts.flatMap((part) => part.positions ?? []);
  const positions = each.length === parts.length ? zipPositions(kit, each) : undefined;
  const open = (setup: Setup, isPulledAtOnce: boolean): ZipPuller =>
    openZip(
      parts.map((part) => part.open(setup)),
      setup,
      isAsync,
      isPulledAtOnce,
    );

  return {
    isAsync,
    collections,
    positions,
    isComputed: parts[0].isComputed,
    length: parts.every((part) => part.length)
      ? () => kit.expression`Math.min(${parts.map((part) => part.length!())})`
      : undefined,
    run(block, consume) {
      const [first, ...others] = parts;
      const hasOneSource = others.every((part) => part.positions && part.collections.length === 0);
      if (!isAsync && hasOneSource && (!positions || collections.length > 0))
        return alongside(first, others).run(block, consume);
      const isPair = parts.length === 2 && first.plain && others[0].plain && indexTests(kit, collections).length > 0;
      if (isPair) return runPair(collections[0], collections[1], positions!, block, consume);
      const pull = (outer: Block, isIndexed: boolean): void => {
        const puller = open(new Setup(outer, isIndexed), true);
        guarded(
          outer,
          puller.cursors,
          isAsync,
          true,
          (inner) => (puller.start(inner), pullAll(puller, inner, consume)),
        );
      };
      const byIndex = (outer: Block): void => (positions ? runPositions(positions, outer, consume) : pull(outer, true));
      doubled(block, indexTests(kit, collections), byIndex, (outer) => pull(outer, false));
    },
    open: (setup) => (positions && setup.isIndexed ? openPositions(positions, setup) : open(setup, false)),
  };
}

/** `source`, with the elements of streams that are only counted out, such as `naturals()`. */
const alongside = (source: Stream, counted: readonly Stream[]): Stream =>
  stage(source, undefined, () => ({
    each(block, item, emit, stop) {
      const { kit } = block;
      const values = [item.value.keepForNow(block, "x")];
      for (const { positions } of counted) {
        const has = positions!.has(item.index());
        if (has.kind !== kit.ts.SyntaxKind.TrueKeyword) block.when(kit.not(has), stop);
        values.push(positions!.at(item.index(), block).keepForNow(block));
      }
      emit(block, { value: new Tuple(kit, values), index: item.index });
    },
  }));

function zipPositions(kit: Kit, parts: readonly Positions[]): Positions {
  const sized = parts.filter(({ size }) => size);
  const has = (index: Value): TS.Expression => {
    // On Node 20, `i < xs.length && i < ys.length` takes twice as long as one test against the least.
    const isJoint = sized.length > 1;
    const tests = parts.filter(({ size }) => !isJoint || !size).map((part) => part.has(index));
    if (isJoint) tests.unshift(kit.comparison`${index} < Math.min(${sized.map(({ size }) => size!())})`);
    return allOf(kit, tests);
  };
  const elements = (index: Value, block: Block): Value[] =>
    parts.map((part) => part.at(index, block).keepForNow(block));
  // The first part to run out is the last that would have been pulled.
  const end = ([part, ...later]: readonly Positions[], block: Block, index: () => Value): void => {
    const own: Fill = (ended) => part.end?.(ended, index);
    if (!later.some((other) => other.end))
      return later.length > 0 ? block.when(kit.not(part.has(index())), own) : own(block);
    block.when(part.has(index()), (next) => end(later, next, index), own);
  };
  return {
    has,
    at: (index, block) => new Tuple(kit, elements(index, block)),
    end: parts.some((part) => part.end) ? (block, index) => end(parts, block, index) : undefined,
  };
}

interface ZipPuller extends Puller {
  /** Opens every plain part, so that each is closed even if an earlier one is empty. */
  start(block: Block): void;
}

function openZip(parts: readonly Puller[], setup: Setup, isAsync: boolean, isStartedByCaller: boolean): ZipPuller {
  const { kit } = setup.block;
  const all = parts.flatMap((part) => part.cursors);
  const cursors = bundled(all, setup, isAsync);
  const plain = parts.flatMap((part) => (part.isPlain ? part.cursors : []));
  const isStarted = plain.length > 0 && !isStartedByCaller ? setup.flag("isStarted") : undefined;
  const counter = setup.counter();
  const start = (block: Block): void => void (plain.length > 0 && block.add`sm.start(${plain});`);
  return {
    cursors,
    start,
    pull(block, consume, done) {
      if (isStarted) block.when(kit.not(isStarted), (first) => start(first.assign(isStarted, true)));
      let values: Value[] = [];
      const declarations = block.slot();
      const pullEach = (inner: Block, ended: Fill): void => {
        values = parts.map((part) => {
          // A part that ends closes only itself. A pipeline that throws closes itself before the others are closed.
          const pull = (from: Block): Value =>
            pullOne(part, from, (at) => ended(at), from === block ? block : declarations);
          const isFirstToClose = part.cursors[0] === all[0];
          return part.isPlain || isFirstToClose ? pull(inner) : guarded(inner, part.cursors, isAsync, false, pull);
        });
      };
      if (done.closes || cursors.length === 0) {
        pullEach(block, done);
      } else {
        block.exitable("found", (outer, found) => {
          outer.exitable("ended", (inner, ended) => (pullEach(inner, ended), found(inner)));
          closingJump(cursors, isAsync, done)(outer);
        });
      }
      consume(block, {
        value: new Tuple(
          kit,
          values.map((value) => value.keepForNow(block)),
        ),
        index: counter(block),
      });
    },
  };
}

/** `plain` holds the parts themselves, if none of them has a recipe. */
export function concat(kit: Kit, parts: readonly Stream[], isAsync: boolean, plain?: readonly Value[]): Stream {
  if (parts.length === 0) return list(kit, [], isAsync);
  const stream = pulled({
    isAsync,
    collections: parts.flatMap((part) => part.collections),
    isComputed: parts[0].isComputed,
    length: parts.every((part) => part.length)
      ? () => parts.map((part) => part.length!()).reduce((total, length) => kit.expression`${total} + ${length}`)
      : undefined,
    open: (setup) =>
      openConcat(
        parts.map((part) => part.open(setup)),
        setup,
        isAsync,
      ),
  });
  return {
    ...stream,
    run(block, consume) {
      // Each part gets a loop of its own, if the code that they all lead to is short enough to copy.
      if (!plain && (isAsync || trialWeight(block, consume) > LIGHT)) return stream.run(block, consume);
      const counter = new Setup(block).counter();
      const counted: Consumer = (inner, { value }) => consume(inner, { value, index: counter(inner) });
      if (!plain) return parts.forEach((part) => addCopy(block, (outer) => part.run(outer, counted)));
      list(kit, plain, false).run(block, (outer, part) =>
        collection(part.value.keepForGood(outer, "part"), isAsync).run(outer, counted),
      );
    },
  };
}

function openConcat(parts: readonly Puller[], setup: Setup, isAsync: boolean): Puller {
  const { kit } = setup.block;
  const current = setup.variable("part", 0);
  const counter = setup.counter();
  return {
    cursors: bundled(
      parts.flatMap((part) => part.cursors),
      setup,
      isAsync,
    ),
    pull(block, consume, done) {
      const x = block.variable("x");
      // Each part in turn gives an element or hands over to the next.
      block.exitable("found", (search, found) =>
        parts.forEach((part, position) => {
          const pull = (inner: Block, ended: (from: Block) => void): void => {
            inner.assign(x, Tuple.spend(pullOne(part, inner, ended)));
            found(inner);
          };
          if (position === parts.length - 1) return pull(search, (from) => done(from));
          search.when(kit.expression`${current} === ${position}`, (turn) => {
            turn.exitable("ended", pull);
            turn.add`${current}++;`;
          });
        }),
      );
      consume(block, { value: x.finish(), index: counter(block) });
    },
  };
}
