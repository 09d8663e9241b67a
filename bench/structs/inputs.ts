export interface Coordinates {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface Sale {
  readonly region: string;
  readonly product: number;
  readonly cents: number;
}

export type Pairs<T> = readonly (readonly [T, T])[];

/** The `prepare` of a contestant, given how it makes a point. */
export function preparing<Point>(make: (coordinates: Coordinates) => Point) {
  const points = (all: Coordinates[]): Point[] => all.map(make);
  return {
    equals: (pairs: Pairs<Coordinates>): Pairs<Point> => pairs.map(([a, b]) => [make(a), make(b)]),
    copy: points,
    uncheckedCopy: points,
  };
}
