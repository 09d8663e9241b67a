// What `--explain` says of a site that is rewritten, yet still costs more than a loop by hand; each with what to change.

export const arrayForEach = (noun: string): string =>
  `an array is made for each ${noun}, since it is kept, changed or passed to other code; ` +
  "none is made for one that is only destructured, indexed, measured or read by a pipeline";
