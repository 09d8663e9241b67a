// How much code a recipe comes to. Only a light one is copied to several uses, so output stays linear in the source.
import type TS from "typescript";
import { Virtual } from "../code/virtual.js";
import { forEachNode } from "../syntax/nodes.js";
import type { Env } from "./env.js";

/** In nodes of syntax: a pipeline of about twenty lines. */
const HEAVIEST = 300;

export const isLight = (weight: number | undefined): boolean => weight !== undefined && weight <= HEAVIEST;

/** A macro may use what it is given several times, so macros inside one another multiply. */
const MACRO_FACTOR = 3;

/** Its own nodes, and those of all that would be inlined into it. */
export function weightOf(code: TS.Node, env: Env): number {
  const { ts } = env.kit;
  let [weight, factor] = [0, 1];
  forEachNode(ts, code, (node) => {
    weight++;
    if (ts.isPropertyAccessExpression(node) && env.module.meaningOf(node)?.kind === "macro") factor *= MACRO_FACTOR;
    if (!ts.isIdentifier(node) || !env.module.bindings.references.has(node)) return;
    const value = env.standIn(node);
    if (value) weight += value.weight ?? (value instanceof Virtual && !value.isSmall ? Infinity : 0);
    else if (env.module.meaningOf(node)?.kind === "macro") factor *= MACRO_FACTOR;
  });
  return weight * factor;
}
