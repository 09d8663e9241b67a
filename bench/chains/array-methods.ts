import type { Order, Row } from "./inputs.js";

export const rows = (orders: Order[]): Row[] => orders.map((order) => ({ id: order.id, label: order.customer }));

export const coupons = (orders: Order[]): string[] =>
  orders.map((order) => order.coupon).filter((coupon) => coupon != null);

export const revenue = (orders: Order[]): number =>
  orders
    .filter((order) => order.status === "paid")
    .flatMap((order) => order.items)
    .reduce((total, item) => total + item.cents * item.quantity, 0);

export const tags = (orders: Order[]): string[] => [...new Set(orders.flatMap((order) => order.tags))];

export const byId = (orders: Order[]): Map<number, Order> =>
  new Map(orders.filter((order) => order.status !== "cancelled").map((order) => [order.id, order]));

export const page = ([orders, search, skipped]: [Order[], string, number]): number[] =>
  orders
    .filter((order) => order.customer.includes(search))
    .slice(skipped, skipped + 20)
    .map((order) => order.id);

export const lookUp = ([orders, id]: [Order[], number]): Order | undefined => orders.find((order) => order.id === id);

export const complete = (orders: Order[]): number =>
  orders.filter((order) => order.items.every((item) => item.cents > 0)).length;

export const lines = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"));

export const query = (parameters: Record<string, string | undefined>): string =>
  Object.entries(parameters)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encodeURIComponent(value!)}`)
    .join("&");
