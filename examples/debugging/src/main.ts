// node dist/main.js [EXPRESSION] shows a failed check, a timing, and EXPRESSION as seen from inside a function.
import { setTimeout as sleep } from "node:timers/promises";
import { map, streamPipe, sum } from "stream-macros";
import { check, CheckError, currentScope, evalIn, timeBlock, timed } from "stream-macros/debug";

interface Order {
  total: number;
  lines: { cents: number }[];
}

async function fetchOrder(id: number): Promise<Order> {
  const text = await timeBlock(() => sleep(10, `{ "total": ${id * 250}, "lines": [{ "cents": 250 }] }`));
  return timeBlock(() => JSON.parse(text));
}

function audit(order: Order): void {
  const cents = streamPipe(order.lines, map((line) => line.cents), sum());
  try {
    check(order.lines.length > 0 && order.total === cents, "The order does not add up.");
  } catch (error) {
    if (!(error instanceof CheckError)) throw error;
    const question = process.argv[2] ?? "order.total - cents";
    console.log(error.message);
    console.log(question, "is", evalIn(currentScope(), question));
  }
}

const orders = await timed(async () => [await fetchOrder(1), await fetchOrder(2)]);
orders.forEach(audit);
