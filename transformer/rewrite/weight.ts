// How much code a recipe comes to. Only a light one is copied to several uses, so output stays linear in the source.
import type TS from "typescript";
import { Virtual } from "../code/virtual.js";
import type { InlinableFunction } from "../syntax/functions.js";
import { forEachNode } from "../syntax/nodes.js";
import type { Env } from "./env.js";
import { functionNamed } from "./names.js";

/** In nodes of syntax: a pipeline of about twenty lines. */
const HEAVIEST = 300;

export const isLight = (weight: number | undefined): boolean => weight !== undefined && weight <= HEAVIEST;

/** A macro may use what it is given several times, so macros inside one another multiply. */
const MACRO_FACTOR = 3;

/** Its own nodes, and those of all that would be inlined into it. */
export function weightOf(code: TS.Node, env: Env): number {
  const { module } = env;
  const { ts, bindings } = module;
  let [weight, factor] = [0, 1];
  const add = (node: TS.Node): void => {
    weight++;
    if (ts.isPropertyAccessExpression(node) && module.meaningOf(node)?.kind === "macro") factor *= MACRO_FACTOR;
    if (!ts.isIdentifier(node) || !bindings.references.has(node)) return;
    const value = env.standIn(node);
    if (value) weight += value.weight ?? (value instanceof Virtual && !value.isSmall ? Infinity : 0);
    else if (module.meaningOf(node)?.kind === "macro") factor *= MACRO_FACTOR;
    // The test of weight also ends a recursion.
    if (!module.namesMaker(node) || !isLight(weight)) return;
    const maker = functionNamed(node, env)!;
    if (usesANameTwice(maker, env)) factor *= MACRO_FACTOR;
    forEachNode(ts, maker, add);
  };
  forEachNode(ts, code, add);
  return weight * factor;
}

function usesANameTwice(f: InlinableFunction, { kit: { ts }, module }: Env): boolean {
  return [...module.factsOf(f).bindings].some(
    ({ references, declaration }) =>
      references.length > 1 && module.bindings.ancestor(declaration, ts.isFunctionLike) === f,
  );
}
