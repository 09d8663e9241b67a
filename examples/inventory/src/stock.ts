import { defineStruct, type HashMap } from "stream-macros";

/** A composite key: any two slots with the same site and item find the same entry. */
export class Slot extends defineStruct("Slot", ["site", "item"], { prefab: true })<{ site: string; item: string }> {}

export class Level extends defineStruct("Level", ["count", "changed"], { prefab: true })<{
  count: number;
  changed: Date;
}> {
  // `with` and `deserialize` both go through the constructor, so this one check guards changes and saved files alike.
  constructor(count = 0, changed = new Date()) {
    if (!Number.isSafeInteger(count) || count < 0) throw new RangeError(`a level cannot be ${count}`);
    super(count, changed);
  }

  plus(count: number): Level {
    return this.with({ count: this.count + count, changed: new Date() });
  }
}

export type Stock = HashMap<Slot, Level>;

export function adjust(stock: Stock, slot: Slot, count: number): void {
  const level = (stock.get(slot) ?? new Level()).plus(count);
  if (level.count > 0) stock.set(slot, level);
  else stock.delete(slot);
}

export function move(stock: Stock, from: Slot, site: string, count: number): void {
  adjust(stock, from, -count);
  adjust(stock, from.with({ site }), count);
}
