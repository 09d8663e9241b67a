import { listOf, seededIntegers } from "../random.js";

export interface Item {
  readonly sku: string;
  readonly cents: number;
  readonly quantity: number;
}

export interface Order {
  readonly id: number;
  readonly customer: string;
  readonly status: "paid" | "open" | "cancelled";
  readonly coupon?: string;
  readonly tags: readonly string[];
  readonly items: readonly Item[];
}

export interface Row {
  readonly id: number;
  readonly label: string;
}

const STATUSES = ["paid", "paid", "open", "paid", "cancelled", "paid"] as const;

export function orders(length: number): Order[] {
  const draw = seededIntegers();
  const customers = listOf(500, (i) => `Customer ${i}`);
  const coupons = listOf(10, (i) => `SAVE${i}`);
  // Orders share their lists, so that a million of them fit in the default heap.
  const tags = listOf(64, (i) => listOf(i % 4, () => `tag ${draw(40)}`));
  const item = (): Item => ({ sku: `sku ${draw(900)}`, cents: draw(500), quantity: 1 + draw(3) });
  const items = listOf(1024, (i) => listOf(1 + (i % 4), item));
  return listOf(length, (id) => ({
    id,
    customer: customers[draw(customers.length)],
    status: STATUSES[id % STATUSES.length],
    coupon: id % 3 === 0 ? coupons[draw(coupons.length)] : undefined,
    tags: tags[id % tags.length],
    items: items[id % items.length],
  }));
}

export const settings = (lines: number): string =>
  listOf(lines, (i) => (i % 5 === 0 ? "# note" : i % 7 === 0 ? "" : `  key${i}=${i % 100} `)).join("\n");

export const parameters = (length: number): Record<string, string | undefined> =>
  Object.fromEntries(listOf(length, (i) => [`field${i}`, i % 4 === 0 ? undefined : `value ${i}`]));
