import {
  aggregate,
  aggregateBy,
  count,
  countBy,
  descending,
  max,
  sortBy,
  streamPipe,
  sumBy,
  take,
  toArray,
} from "stream-macros";
import * as async from "stream-macros/async";
import { lookUp, salesFeed, type Sale } from "./inputs.js";

export function totalByKey(sales: Sale[]): Map<number, number> {
  return streamPipe(sales, aggregateBy((sale) => sale.customer, sumBy((sale) => sale.cents)));
}

export function countByText(sales: Sale[]): Map<string, number> {
  return streamPipe(sales, countBy((sale) => sale.city));
}

export function totalOfFeed(length: number): Map<number, number> {
  return streamPipe(salesFeed(length), aggregateBy((sale) => sale.customer, sumBy((sale) => sale.cents)));
}

export function summary(sales: Sale[]): object {
  return streamPipe(
    sales,
    aggregate({ n: count(), total: sumBy((sale) => sale.cents), largest: max((sale) => sale.cents) }),
  );
}

export function topTen(sales: Sale[]): Sale[] {
  return streamPipe(sales, sortBy(descending((sale) => sale.cents)), take(10), toArray());
}

export function sortByNumber(sales: Sale[]): Sale[] {
  return streamPipe(sales, sortBy((sale) => sale.cents), toArray());
}

export function sortByTwoKeys(sales: Sale[]): Sale[] {
  return streamPipe(sales, sortBy((sale) => sale.city, descending((sale) => sale.cents)), toArray());
}

export function sortSorted(sales: Sale[]): Sale[] {
  return streamPipe(sales, sortBy((sale) => sale.id), toArray());
}

export const sortShort = (baskets: Sale[][]): Sale[][] => baskets.map(sortByNumber);

export function tenAtATime(ids: number[]): Promise<number[]> {
  return async.streamPipe(ids, async.mapConcurrent(lookUp, 10), async.toArray());
}
