import { problem, type Problem } from "./problem.js";

export const unknownOption = (name: string): Problem =>
  problem(
    91001,
    `stream-macros has no option ${JSON.stringify(name)}.`,
    `Remove it; the options are "strict" and "coverage".`,
  );

export const badOptionValue = (name: string): Problem =>
  problem(91002, `The stream-macros option ${JSON.stringify(name)} is not a boolean.`, "Write true or false.");

export const leftAsCall = (macro: string, reason: string): Problem =>
  problem(91003, `${macro} stays a run-time call: ${reason}.`, `Change that, or turn off the plugin option "strict".`);

export const internalError = (cause: string): Problem =>
  problem(91004, `stream-macros failed on this code: ${cause}.`, "This is a fault in stream-macros; please report it.");

export const unreadable = (fault: string): Problem =>
  problem(
    91005,
    `stream-macros cannot parse this file, so its macros stay run-time calls: ${fault.replace(/\.$/, "")}.`,
    "Move them to a file that TypeScript 6 can parse.",
  );

export const alreadyCompiled = (): Problem =>
  problem(
    91006,
    "stream-macros could not repeat TypeScript's emit of this file, so it sees the JavaScript and not your source.",
    "Keep the compiler's options in tsconfig.json, or strip types with esbuild, swc or transpileOnly.",
  );

export const inMarkup = (macro: string): Problem =>
  problem(
    91007,
    `${macro} stays a run-time call: stream-macros does not read markup or front matter.`,
    "Move the call to a script or a module.",
  );
