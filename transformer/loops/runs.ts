// The loop over a collection. Whether that can be read by index is known only at run time, and `for…of` is several
// times slower on an array. A light body is written twice, which costs nothing:
//
//     if (sm.isIndexable(xs)) for (let i = 0; i < xs.length; i++) …; else for (const x of xs) …;
//
// Any other is written once, which costs about three nanoseconds for each array. V8 makes neither of the short arrays.
//
//     const isIndexed = sm.isIndexable(xs);
//     for (const next of isIndexed ? [0] : xs) for (let run = isIndexed ? xs : [next], i = 0; i < run.length; i++) …;
import type { Block, Fill } from "../code/block.js";
import { Variable, type Value } from "../code/value.js";
import { Tuple } from "../code/virtual.js";
import { LIGHT, mayLeave, readsCharacters, weightOfBody } from "./bodies.js";
import { allOf, indexTests } from "./pulling.js";
import { callsOut, runPositions, Setup, type Consumer, type Positions } from "./stream.js";

export function positionsIn(xs: Value): Positions {
  const { kit } = xs;
  return {
    size: () => kit.expression`${xs}.length`,
    has: (index) => kit.comparison`${index} < ${xs}.length`,
    at: (index, block) => block.constant("x", kit.expression`${xs}[${index}]`),
    end: xs.type === "array" ? undefined : (block) => block.add`sm.checkAttached(${xs});`,
  };
}

export interface Forms {
  /** The whole loop, for a collection that can be read by index. Without it, the one loop serves all. */
  readonly indexed?: Fill;
  /** The body of the loop that serves any collection. */
  general(setup: Setup): Consumer;
  /** The indexed form saves more than the loop itself, so a heavier body is worth writing twice. */
  readonly gainsByIndex?: boolean;
}

export function runCollection(xs: Value, block: Block, forms: Forms): void {
  const { indexed } = forms;
  if (indexed && xs.type === "array") return indexed(block);
  const { kit } = block;
  const general = block.child();
  const { x, body } = bodyOf(forms, general);
  const addForOf = (): void => general.add`for (const ${x} of ${xs}) { ${body}; }`;
  if (xs.likely === "iterator") return (addForOf(), block.append(general));

  const stopsEarly = mayLeave(body);
  const isLight = !!indexed && weightOfBody(body) <= (xs.likely === "short" || forms.gainsByIndex ? 3 * LIGHT : LIGHT);
  // `isIndexable` searches all of a string for surrogates, which is quick, but not for a loop that reads little of it.
  const isText = isLight && (stopsEarly || xs.likely === "short") && readsCharacters(body, x);
  const test = stopsEarly || isText ? kit.expression`sm.isIndexed(${xs})` : kit.expression`sm.isIndexable(${xs})`;
  if (isLight && !isText && xs.likely !== "new array") return (addForOf(), block.fork(test, indexed, general));

  const isIndexed = general.constant("isIndexed", test);
  const [next, run, i] = ["next", "run", "i"].map((hint) => new Variable(kit, hint));
  general.add`for (const ${next} of ${isIndexed} ? [0] : ${xs}) {
    for (let ${run} = ${isIndexed} ? ${xs} : [${next}], ${i} = 0; ${i} < ${run}.length; ${i}++) {
      const ${x} = ${run}[${i}]; ${body};
    }
  }`;
  if (callsOut(body)) general.add`if (${isIndexed}) { sm.checkAttached(${xs}); }`;
  if (isText) block.fork(kit.expression`typeof ${xs} === "string"`, (inner) => runText(xs, inner, forms), general);
  else block.append(general);
}

/** Writes the code for one element `x`, and in `before` the state that it needs. */
function bodyOf(forms: Forms, before: Block): { x: Variable; body: Block } {
  const setup = new Setup(before);
  const [consume, counter] = [forms.general(setup), setup.counter()];
  const x = new Variable(before.kit, "x", { lastsForGood: true });
  return { x, body: before.child((inner) => consume(inner, { value: x, index: counter(inner) })) };
}

/** By code point. */
function runText(text: Value, block: Block, forms: Forms): void {
  const { x, body } = bodyOf(forms, block);
  const i = new Variable(block.kit, "i");
  block.add`for (let ${i} = 0; ${i} < ${text}.length; ${i}++) {
    let ${x} = ${text}[${i}];
    if (${x} >= ${"\ud800"} && ${text}.codePointAt(${i}) > 65535) { ${x} += ${text}[++${i}]; }
    ${body};
  }`;
}

/** The same for two collections side by side. */
export function runPair(xs: Value, ys: Value, positions: Positions, block: Block, consume: Consumer): void {
  const { kit } = block;
  const general = block.child();
  const counter = new Setup(general).counter();
  const [x, y] = ["x", "y"].map((hint) => new Variable(kit, hint, { lastsForGood: true }));
  const body = block.child((inner) => consume(inner, { value: new Tuple(kit, [x, y]), index: counter(inner) }));
  general.add`for (const { left: ${x}, right: ${y} } of new sm.Pairs(${xs}, ${ys})) { ${body}; }`;
  if (body.holdsFork || [xs, ys].some(({ likely }) => likely === "iterator")) return block.append(general);
  const test = mayLeave(body) ? allOf(kit, indexTests(kit, [xs, ys])) : kit.expression`sm.areIndexable(${xs}, ${ys})`;
  block.fork(test, (indexed) => runPositions(positions, indexed, consume), general);
}
