// A project in which only the files that hold macros are edited, round after round.

/** There are several, since TypeScript takes the first edit of a file for a change of its declarations. */
export const ROUNDS = [0, 1, 2];
const PICKS = ["min", "max", "first"];
const PICKED = [1, 3, 2];

export const macro = (round: number) => `import { defineMacro } from "stream-macros";
  export const shifted = defineMacro((x: number): number => x + ${round});`;

export const edited = (round: number, folder = "src") => ({
  [`${folder}/far.ts`]: `export { ${PICKS[round]} as pick } from "stream-macros";`,
  [`${folder}/macro.ts`]: macro(round),
  [`${folder}/size.ts`]: `export const size: number = ${round + 1};`,
  [`${folder}/base.ts`]: `import { defineStruct } from "stream-macros";
    export const Base: any = defineStruct("Base", ["f${round}"], { transparent: true });`,
});

/** One user for each edited file, so that one noticed edit cannot hide another. */
export const users = (from = ".") => ({
  "src/uses-far.ts": `import { streamPipe } from "stream-macros";
    import { pick } from "${from}/barrel.js";
    export const value = (): unknown => streamPipe([2, 3, 1], pick());`,
  "src/uses-macro.ts": `import { shifted } from "${from}/macro.js";
    export const value = (): unknown => shifted(10);`,
  "src/uses-size.ts": `import { comptime } from "stream-macros";
    import { size } from "${from}/size.js";
    export const value = (): unknown => comptime(() => "x".repeat(size));`,
  "src/uses-base.ts": `import { defineStruct } from "stream-macros";
    import { Base } from "${from}/base.js";
    export function value(): unknown {
      const Child: any = defineStruct("Child", ["own"], { parent: Base });
      return Object.keys(new Child(1, 2));
    }`,
});

export const BARREL = `export * from "./far.js";`;
export const firstRound = { ...users(), ...edited(0), "src/barrel.ts": BARREL };

/** What the users give. */
export const valuesIn = (round: number) => [PICKED[round], 10 + round, [`f${round}`, "own"], "x".repeat(round + 1)];

/** A call that their code would hold, had it not been expanded. */
export const LEFT_CALL = /\b(pick|min|max|first|shifted|defineStruct|comptime)\)?\(/;
