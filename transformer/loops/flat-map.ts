// flatMap. Pushed, it is a loop in a loop. Pulled, the inner loop's state must outlive each pull.
import type { Block } from "../code/block.js";
import { Variable } from "../code/value.js";
import { forEachNode } from "../syntax/nodes.js";
import type { Callback } from "./callback.js";
import { elementsOf } from "./lazy.js";
import { bundled, pullOne } from "./pulling.js";
import { collection } from "./sources.js";
import { Setup, type Puller, type Stream } from "./stream.js";

export function flatMap(source: Stream, f: Callback): Stream {
  const { isAsync, collections, isComputed } = source;
  return {
    isAsync,
    collections,
    isComputed,
    run(block, consume) {
      const counter = new Setup(block).counter();
      source.run(block, (outer, item) =>
        elementsOf(f.on(outer, item, "list"), outer, isAsync).run(outer, (inner, { value }) =>
          consume(inner, { value, index: counter(inner) }),
        ),
      );
    },
    open: (setup) => openFlatMap(source, f, setup),
  };
}

/**
 *     if (!isInside) { const x = ‹pull the source›; ‹start the inner stream›; savedX = x; isInside = true; }
 *     { const x = savedX; ‹pull the inner stream› }
 *
 * Constants are saved and declared again, not made into variables, so that each closure still gets its own.
 */
function openFlatMap(source: Stream, f: Callback, setup: Setup): Puller {
  const { kit } = setup.block;
  const outer = source.open(setup);
  const isInside = setup.flag("isInside");
  const [outerCounter, counter] = [setup.counter(), setup.counter()];

  // Written now, since the inner stream's cursors must be known before any pull is written.
  const start = setup.block.child();
  const fetch = start.slot();
  const x = new Variable(kit, "x", { lastsForGood: true });
  const result = f.on(start, { value: x, index: outerCounter(start) }, "list").keepForGood(start, "inner");
  const canBeSaved = !start.declared().some(({ isAssignedByUser }) => isAssignedByUser);
  const stream = canBeSaved ? elementsOf(result, start, source.isAsync) : collection(result, source.isAsync);
  const inner = stream.open(new Setup(start, false, setup.home));

  return {
    cursors: bundled([...inner.cursors, ...outer.cursors], setup, source.isAsync),
    pull: (block, consume, done) =>
      block.exitable("step", (step, skip) => {
        fetch.add`const ${x} = ${pullOne(outer, fetch, done)};`;
        const inside = step.child();
        const restore = inside.slot();
        const leave = (ended: Block): void => skip(ended.assign(isInside, false));
        inner.pull(inside, (body, { value }) => consume(body, { value, index: counter(body) }), leave);

        const used = variablesIn(inside);
        for (const variable of start.declared().filter((declared) => used.has(declared))) {
          const saved = setup.home.variable(`${variable.hint}Saved`);
          start.assign(saved, variable);
          restore.add`const ${variable} = ${saved};`;
        }
        start.assign(isInside, true);
        step.when(kit.not(isInside), start);
        step.add`{ ${inside}; }`;
      }),
  };
}

function variablesIn(block: Block): ReadonlySet<Variable | undefined> {
  const { ts, variables } = block.kit;
  const used = new Set<Variable | undefined>();
  for (const statement of block.render()) forEachNode(ts, statement, (node) => void used.add(variables.get(node)));
  return used;
}
