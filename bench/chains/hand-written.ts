import type { Order, Row } from "./inputs.js";

export function rows(orders: Order[]): Row[] {
  const rows = new Array<Row>(orders.length);
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    rows[i] = { id: order.id, label: order.customer };
  }
  return rows;
}

export function coupons(orders: Order[]): string[] {
  const coupons: string[] = [];
  for (let i = 0; i < orders.length; i++) {
    const { coupon } = orders[i];
    if (coupon !== undefined) coupons.push(coupon);
  }
  return coupons;
}

export function revenue(orders: Order[]): number {
  let total = 0;
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    if (order.status !== "paid") continue;
    const { items } = order;
    for (let j = 0; j < items.length; j++) total += items[j].cents * items[j].quantity;
  }
  return total;
}

export function tags(orders: Order[]): string[] {
  const seen = new Set<string>();
  for (let i = 0; i < orders.length; i++) {
    const { tags } = orders[i];
    for (let j = 0; j < tags.length; j++) seen.add(tags[j]);
  }
  return [...seen];
}

export function byId(orders: Order[]): Map<number, Order> {
  const index = new Map<number, Order>();
  for (let i = 0; i < orders.length; i++) {
    const order = orders[i];
    if (order.status !== "cancelled") index.set(order.id, order);
  }
  return index;
}

export function page([orders, search, skipped]: [Order[], string, number]): number[] {
  const ids: number[] = [];
  let found = 0;
  for (let i = 0; i < orders.length && ids.length < 20; i++) {
    const order = orders[i];
    if (order.customer.includes(search) && found++ >= skipped) ids.push(order.id);
  }
  return ids;
}

export function lookUp([orders, id]: [Order[], number]): Order | undefined {
  for (let i = 0; i < orders.length; i++) if (orders[i].id === id) return orders[i];
  return undefined;
}

export function complete(orders: Order[]): number {
  let count = 0;
  for (let i = 0; i < orders.length; i++) {
    const { items } = orders[i];
    let j = 0;
    while (j < items.length && items[j].cents > 0) j++;
    if (j === items.length) count++;
  }
  return count;
}

export function lines(text: string): string[] {
  const all = text.split("\n");
  const kept: string[] = [];
  for (let i = 0; i < all.length; i++) {
    const line = all[i].trim();
    if (line !== "" && !line.startsWith("#")) kept.push(line);
  }
  return kept;
}

export function query(parameters: Record<string, string | undefined>): string {
  const entries = Object.entries(parameters);
  let text = "";
  for (let i = 0; i < entries.length; i++) {
    const [name, value] = entries[i];
    if (value !== undefined) text += `${text && "&"}${name}=${encodeURIComponent(value)}`;
  }
  return text;
}
