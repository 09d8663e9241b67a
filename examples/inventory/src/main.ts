import { adjust, move, Slot } from "./stock.js";
import { load, save } from "./store.js";

const USAGE = `Usage: main.js FILE list
       main.js FILE add COUNT ITEM SITE
       main.js FILE move COUNT ITEM FROM TO`;

const ARGUMENT_COUNTS = new Map([
  ["list", 0],
  ["add", 3],
  ["move", 4],
]);

function main([file, command, ...args]: string[]): void {
  if (ARGUMENT_COUNTS.get(command) !== args.length) throw new Error(USAGE);
  const stock = load(file);
  if (command !== "list") {
    const [count, item, site, destination] = args;
    if (!/^\d+$/.test(count)) throw new Error(`${count} is not a count`);
    if (command === "add") adjust(stock, new Slot(site, item), Number(count));
    else move(stock, new Slot(site, item), destination, Number(count));
    save(file, stock);
  }
  for (const [{ site, item }, { count }] of stock) console.log(`${count} ${item} at ${site}`);
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
