import { listOf, seededIntegers } from "../random.js";

export interface Reading {
  readonly sensor: string;
  readonly level: number;
  readonly isValid: boolean;
}

// Regular, since mispredicted branches would slow the baseline too and hide what each contestant adds.
export const integers = (length: number): number[] => listOf(length, (i) => (i * 7) % 1000);

export function readings(length: number): Reading[] {
  const draw = seededIntegers();
  const sensors = listOf(200, (i) => `sensor ${i}`);
  return listOf(length, (i) => ({ sensor: sensors[draw(sensors.length)], level: draw(1000), isValid: i % 8 > 0 }));
}

/** Flat, as the text of a file is. */
export const prose = (length: number, sentence = "the rain in Spain stays mainly in the plain"): string =>
  listOf(length, (i) => sentence[i % sentence.length]).join("");
