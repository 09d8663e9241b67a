import { problem, type Problem } from "./problem.js";

export const repeatedField = (field: string): Problem =>
  problem(91401, `The struct already has a field ${JSON.stringify(field)}.`, "Remove or rename this one.");

export const reservedField = (field: string): Problem =>
  problem(91402, `A field cannot be named ${JSON.stringify(field)}, which every struct uses.`, "Rename it.");

export const unknownStructOption = (name: string): Problem =>
  problem(91403, `defineStruct has no option ${JSON.stringify(name)}.`, "Use transparent, prefab, mutable or parent.");

export const badStructArgument = (what: string, expected: string): Problem =>
  problem(91404, `This cannot be ${what}.`, `Write ${expected}.`);

export const mutableStranger = (field: string): Problem =>
  problem(
    91405,
    `${JSON.stringify(field)} is not one of this struct's own fields.`,
    "List in mutable only fields that it declares.",
  );

export const conflictingKind = (option: string, kind: string): Problem =>
  problem(
    91406,
    `The option ${option} disagrees with the struct's being ${kind}.`,
    "Remove it: a child is of its parent's kind, and a prefab is transparent.",
  );

export const sameAsParent = (): Problem =>
  problem(91407, "A prefab with its parent's name and fields could not be told from it.", "Rename it, or add a field.");
