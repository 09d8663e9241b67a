// What `--explain` says of a site that is rewritten, yet costs more than a loop by hand; each with what to change.

export const arrayForEach = (noun: string): string =>
  `an array is made for each ${noun}, since it is kept, changed or passed to other code; ` +
  "none is made for one that is only destructured, indexed, measured or read by a pipeline";

export const tooLongToCopy = (name: string): string =>
  `${name} is too long to copy to each of its uses, so no loop runs through it; ` +
  "give its long callbacks names of their own, or use it only once";

export const generatorForEach = (): string =>
  "its result is needed as an object, so it is a generator, which allocates for each element; " +
  "it fuses if it ends in a collector, or is only read in this file, by for…of, a spread or another pipeline";

export const generatorFromMaker = (name: string): string =>
  `${name} gives it as a generator, which allocates for each element, to callers in other files and to those that ` +
  "need the object; in this file, a short function's call fuses wherever its pipeline would";

export const splitByFunction = (position: number): string =>
  `step ${position} is an ordinary function, so the loop ends before it; make it with defineMacro to fuse it`;

export const calledForEach = (who: string, obstacle: string): string =>
  `${who}'s callback is called, not inlined, since ${obstacle}; write it as an arrow, and move that part out of it`;
