// What a bundler is told of a fault. This file does not load the compiler.
import type { Problem } from "../../diagnostics/problem.js";

/** `line` counts from 1, and `column` from 0. */
export interface Message {
  readonly text: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export const warningAt = ({ code, message }: Problem, file: string, line = 1, column = 0): Message => ({
  text: `${file}(${line},${column + 1}): warning TS${code}: ${message}`,
  file,
  line,
  column,
});
