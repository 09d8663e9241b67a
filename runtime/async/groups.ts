import { Groups } from "../streams/groups.js";
import type { Flow } from "../streams/sinks.js";

/** Groups whose `same` may give a promise. */
export class AsyncGroups<K, T> extends Groups<K, T> {
  override accept(element: T, key: K): Flow {
    return this.same ? this.addAsync(key, element).then(() => false) : super.accept(element, key);
  }

  async addAsync(key: K, element: T): Promise<void> {
    const same = this.same;
    if (!same) return this.add(key, element);
    let position = 0;
    while (position < this.keys.length && !(await same(this.keys[position], key))) position++;
    this.addAt(position < this.keys.length ? position : -1, key, element);
  }
}
