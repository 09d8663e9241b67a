import { compact, count, distinct, drop, every, filter, find, flatMap, join, map } from "stream-macros";
import { streamPipe, sumBy, take, toArray, toMap } from "stream-macros";
import type { Order, Row } from "./inputs.js";

export function rows(orders: Order[]): Row[] {
  return streamPipe(orders, map((order) => ({ id: order.id, label: order.customer })), toArray());
}

export function coupons(orders: Order[]): string[] {
  return streamPipe(orders, map((order) => order.coupon), compact(), toArray());
}

export function revenue(orders: Order[]): number {
  return streamPipe(
    orders,
    filter((order) => order.status === "paid"),
    flatMap((order) => order.items),
    sumBy((item) => item.cents * item.quantity),
  );
}

export function tags(orders: Order[]): string[] {
  return streamPipe(orders, flatMap((order) => order.tags), distinct(), toArray());
}

export function byId(orders: Order[]): Map<number, Order> {
  return streamPipe(orders, filter((order) => order.status !== "cancelled"), toMap((order) => order.id));
}

export function page([orders, search, skipped]: [Order[], string, number]): number[] {
  return streamPipe(
    orders,
    filter((order) => order.customer.includes(search)),
    drop(skipped),
    take(20),
    map((order) => order.id),
    toArray(),
  );
}

export function lookUp([orders, id]: [Order[], number]): Order | undefined {
  return streamPipe(orders, find((order) => order.id === id));
}

export function complete(orders: Order[]): number {
  return streamPipe(orders, filter((order) => streamPipe(order.items, every((item) => item.cents > 0))), count());
}

export function lines(text: string): string[] {
  return streamPipe(
    text.split("\n"),
    map((line) => line.trim()),
    filter((line) => line !== "" && !line.startsWith("#")),
    toArray(),
  );
}

export function query(parameters: Record<string, string | undefined>): string {
  return streamPipe(
    Object.entries(parameters),
    filter(([, value]) => value !== undefined),
    map(([name, value]) => `${name}=${encodeURIComponent(value!)}`),
    join("&"),
  );
}
