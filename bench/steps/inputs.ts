export interface Sale {
  readonly id: number;
  readonly customer: number;
  readonly city: string;
  readonly cents: number;
}

const CITIES = Array.from({ length: 100 }, (_, n) => `city ${n}`);

export const saleOf = (id: number, draw: (bound: number) => number): Sale => ({
  id,
  customer: draw(1000),
  city: CITIES[draw(CITIES.length)],
  cents: draw(1_000_000),
});

/** Sales that exist only while they are read. */
export function* salesFeed(count: number): Generator<Sale> {
  for (let id = 0; id < count; id++) yield { id, customer: id % 1000, city: CITIES[id % 100], cents: id % 977 };
}

export const lookUp = async (id: number): Promise<number> => id * 2;
