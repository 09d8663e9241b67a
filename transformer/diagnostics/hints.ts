// What an editor shows quietly. None of these fails a build.
import type { Problem } from "./problem.js";

export const leftAsCallHint = (macro: string, reason: string): Problem => ({
  code: 91901,
  message: `${macro} stays a run-time call: ${reason}.`,
});

export const costNote = (note: string): Problem => ({ code: 91902, message: note });
