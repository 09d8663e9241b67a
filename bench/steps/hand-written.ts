import { salesFeed, type Sale } from "./inputs.js";

export function totalByKey(sales: Sale[]): Map<number, number> {
  const totals = new Map<number, number>();
  for (let i = 0; i < sales.length; i++) {
    const { customer, cents } = sales[i];
    totals.set(customer, (totals.get(customer) ?? 0) + cents);
  }
  return totals;
}

export function countByText(sales: Sale[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (let i = 0; i < sales.length; i++) {
    const { city } = sales[i];
    counts.set(city, (counts.get(city) ?? 0) + 1);
  }
  return counts;
}

export function totalOfFeed(count: number): Map<number, number> {
  const totals = new Map<number, number>();
  for (const { customer, cents } of salesFeed(count)) totals.set(customer, (totals.get(customer) ?? 0) + cents);
  return totals;
}

export function summary(sales: Sale[]): object {
  let total = 0;
  let largest: Sale | undefined;
  let most = -1;
  for (let i = 0; i < sales.length; i++) {
    const sale = sales[i];
    total += sale.cents;
    if (sale.cents > most) {
      most = sale.cents;
      largest = sale;
    }
  }
  return { n: sales.length, total, largest };
}

export function topTen(sales: Sale[]): Sale[] {
  const best: Sale[] = [];
  let least = -Infinity;
  for (let i = 0; i < sales.length; i++) {
    const sale = sales[i];
    if (sale.cents <= least) continue;
    let at = Math.min(best.length, 9);
    for (; at > 0 && best[at - 1].cents < sale.cents; at--) best[at] = best[at - 1];
    best[at] = sale;
    if (best.length === 10) least = best[9].cents;
  }
  return best;
}

export const sortByNumber = (sales: Sale[]): Sale[] => sales.slice().sort((a, b) => a.cents - b.cents);

export const sortByTwoKeys = (sales: Sale[]): Sale[] =>
  sales.slice().sort((a, b) => (a.city < b.city ? -1 : a.city > b.city ? 1 : b.cents - a.cents));

export const sortSorted = (sales: Sale[]): Sale[] => sales.slice().sort((a, b) => a.id - b.id);

export const sortShort = (baskets: Sale[][]): Sale[][] => baskets.map(sortByNumber);
