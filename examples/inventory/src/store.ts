import fs from "node:fs";
import { deserialize, HashMap, serialize } from "stream-macros";
import { Level, Slot, type Stock } from "./stock.js";

export function load(file: string): Stock {
  if (!fs.existsSync(file)) return new HashMap();
  const value = deserialize(fs.readFileSync(file, "utf8"), [Slot, Level]);
  if (!isStock(value)) throw new TypeError(`${file} holds no stock`);
  return value;
}

const isStock = (value: unknown): value is Stock =>
  value instanceof HashMap && [...value].every(([slot, level]) => Slot.is(slot) && Level.is(level));

/** By way of another file, so that a failed write leaves the old one whole. */
export function save(file: string, stock: Stock): void {
  fs.writeFileSync(`${file}.partial`, `${serialize(stock)}\n`);
  fs.renameSync(`${file}.partial`, file);
}
