// Text for people: brief values, and aligned columns.
import { inspect } from "node:util";

const LONGEST_VALUE = 120;

/** On one line, and no longer than `width`. */
export function oneLine(text: string, width: number): string {
  const line = text.replace(/\s*[\r\n]\s*/g, " ").trim();
  return line.length > width ? `${line.slice(0, width - 1).replace(/[\ud800-\udbff]$/, "")}…` : line;
}

/** Calls no getter, and never throws. */
export function brief(value: unknown): string {
  try {
    const limits = { depth: 2, maxArrayLength: 10, maxStringLength: 80, breakLength: Infinity, compact: true };
    return oneLine(value instanceof Error ? String(value) : inspect(value, limits), LONGEST_VALUE);
  } catch {
    return "(cannot be printed)";
  }
}

export const widthOf = (texts: readonly string[]): number =>
  texts.reduce((width, text) => Math.max(width, text.length), 0);
