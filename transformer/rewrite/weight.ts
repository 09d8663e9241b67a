// How much code a recipe comes to. Only a light one is copied to several uses, so output stays linear in the source.
import type TS from "typescript";
import { Virtual } from "../code/virtual.js";
import type { UserMacro } from "../modules/meaning.js";
import { forEachNode } from "../syntax/nodes.js";
import type { Env } from "./env.js";

/** In nodes of syntax: a pipeline of about twenty lines. */
const HEAVIEST = 300;

export const isLight = (weight: number | undefined): boolean => weight !== undefined && weight <= HEAVIEST;

/** Its own nodes, and those of all that would be inlined into it. */
export function weightOf(code: TS.Node, env: Env, budget = HEAVIEST): number {
  const { ts } = env.kit;
  let weight = 0;
  forEachNode(ts, code, (node) => {
    weight++;
    if (weight > budget || !ts.isIdentifier(node) || !env.module.bindings.references.has(node)) return;
    const value = env.standIn(node);
    const meaning = env.module.meaningOf(node);
    if (value) weight += value.weight ?? (value instanceof Virtual && !value.isSmall ? Infinity : 0);
    else if (meaning?.kind === "namespace" && !meaning.entry) weight += HEAVIEST / 2;
    else if (meaning?.kind === "macro") weight += weightOfMacro(meaning, env, budget - weight);
  });
  return weight;
}

/** What one of another file uses in its turn is out of sight, so a recipe has room for only one such. */
function weightOfMacro({ node, file, expander }: UserMacro, env: Env, budget: number): number {
  return !node || file || expander ? HEAVIEST / 2 : weightOf(node, env, budget);
}
