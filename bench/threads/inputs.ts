export interface Event {
  readonly kind: "begin" | "write" | "commit";
  readonly id: number;
}

/** Runs of three odd numbers and two zeros. */
export function* generatedRuns(count: number): Generator<number> {
  for (let i = 0; i < count; i++) yield i % 5 < 3 ? 7 : 0;
}
