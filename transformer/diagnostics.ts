// Every build error. A code keeps its meaning for good; docs/diagnostics.md lists them.

export interface Problem {
  readonly code: number;
  readonly message: string;
}

const problem = (code: number, fault: string, mend: string): Problem => ({ code, message: `${fault} ${mend}` });

// Set-up

export const unknownOption = (name: string): Problem =>
  problem(91001, `stream-macros has no option ${JSON.stringify(name)}.`, `Remove it; the only option is "strict".`);

export const badOptionValue = (name: string): Problem =>
  problem(91002, `The stream-macros option ${JSON.stringify(name)} is not a boolean.`, "Write true or false.");

export const leftAsCall = (macro: string, reason: string): Problem =>
  problem(91003, `${macro} stays a run-time call: ${reason}.`, `Change that, or turn off the plugin option "strict".`);

export const internalError = (cause: string): Problem =>
  problem(91004, `stream-macros failed on this code: ${cause}.`, "This is a fault in stream-macros; please report it.");

// Threads

export const noClauses = (): Problem =>
  problem(91101, "A thread needs at least one clause.", "Add one, such as take(1).");

export const clauseAfterRepeat = (): Problem =>
  problem(91102, "A clause after repeat can never run.", "Move repeat to the end.");

export const repeatWithoutTake = (): Problem =>
  problem(91103, "repeat has no take before it, so no round could consume anything.", "Add take(…) or takeWhile(…).");

export const badTemplate = (fault: string, mend: string): Problem => problem(91104, fault, mend);

export const notAClause = (): Problem =>
  problem(91105, "This is not a clause.", "Write take(…), takeWhile(…), a guard function, end, more or repeat.");

export const strayHole = (): Problem =>
  problem(91106, "The hole _ may only be an argument of a call that is a clause, or that is take's argument.", "Write an arrow: x => f(x).");

export const secondHole = (): Problem =>
  problem(91107, "A call may hold only one hole.", "Write an arrow: x => f(x, x).");

export const suspendingHole = (): Problem =>
  problem(91108, "A call with a hole becomes a function, so it cannot hold await or yield.", "Put that value in a variable first.");

// Pipelines

export const badArgument = (fault: string): Problem => problem(91201, fault, "Pass a valid value.");

export const uncalledOperator = (name: string): Problem =>
  problem(91202, `${name} makes a step, and is not one itself.`, `Call it: ${name}(…).`);

export const notAStep = (): Problem =>
  problem(91203, "This is not a step.", "Pass a stage, a collector or a one-argument function; a thread's clauses belong in streamThread.");

// Users' macros

export const expansionLimit = (name: string, limit: string): Problem =>
  problem(91301, `Expanding ${name} passes the limit of ${limit}.`, "Make one of the macros involved an ordinary function.");

// Structs

export const repeatedField = (field: string): Problem =>
  problem(91401, `The struct already has a field ${JSON.stringify(field)}.`, "Remove or rename this one.");

export const reservedField = (field: string): Problem =>
  problem(91402, `A field cannot be named ${JSON.stringify(field)}, which every struct uses.`, "Rename it.");

export const unknownStructOption = (name: string): Problem =>
  problem(91403, `defineStruct has no option ${JSON.stringify(name)}.`, "Use transparent, prefab, mutable or parent.");

export const badStructArgument = (what: string, expected: string): Problem =>
  problem(91404, `This cannot be ${what}.`, `Write ${expected}.`);

export const mutableStranger = (field: string): Problem =>
  problem(91405, `${JSON.stringify(field)} is not one of this struct's own fields.`, "List in mutable only fields that it declares.");

export const conflictingKind = (option: string, kind: string): Problem =>
  problem(91406, `The option ${option} disagrees with the struct's being ${kind}.`, "Remove it: a child is of its parent's kind, and a prefab is transparent.");

export const sameAsParent = (): Problem =>
  problem(91407, "A prefab with its parent's name and fields could not be told from it.", "Rename it, or add a field.");
