export interface Timed {
  /** When it began. */
  readonly time: number;
  /** Its place in the heap. */
  slot: number;
}

/** A binary heap, earliest first, from which any member can be removed. Times need not come in order. */
export class Deadlines<R extends Timed> {
  readonly #heap: R[] = [];

  get earliest(): R | undefined {
    return this.#heap.length > 0 ? this.#heap[0] : undefined;
  }

  add(member: R): void {
    this.#settle(member, this.#heap.push(member) - 1);
  }

  remove(member: R): void {
    const last = this.#heap.pop()!;
    if (last !== member) this.#settle(last, member.slot);
  }

  #settle(member: R, from: number): void {
    const heap = this.#heap;
    let slot = from;
    for (let parent; slot > 0 && heap[(parent = (slot - 1) >> 1)].time > member.time; slot = parent) {
      (heap[slot] = heap[parent]).slot = slot;
    }
    for (let child; (child = 2 * slot + 1) < heap.length; slot = child) {
      if (child + 1 < heap.length && heap[child + 1].time < heap[child].time) child++;
      if (heap[child].time >= member.time) break;
      (heap[slot] = heap[child]).slot = slot;
    }
    (heap[slot] = member).slot = slot;
  }
}
