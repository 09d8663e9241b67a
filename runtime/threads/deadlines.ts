export interface Timed {
  /** When it began. */
  readonly time: number;
  /** Its place in the heap or, complemented, in the queue. */
  slot: number;
}

const SLACK = 64;

/** Members by time, of which any can be removed. Those that come in order form a queue, the others a heap. */
export class Deadlines<R extends Timed> {
  /** No member is earlier than this. */
  bound = Infinity;
  readonly #heap: R[] = [];
  /** A member that is removed leaves a gap. */
  readonly #queue: (R | undefined)[] = [];
  #head = 0;
  #tail = 0;
  #queued = 0;
  #latest = -Infinity;

  /** Makes `bound` exact, too. */
  earliest(): R | undefined {
    while (this.#head < this.#tail && this.#queue[this.#head] === undefined) this.#head++;
    const [first, top] = [this.#queue.at(this.#head), this.#heap.at(0)];
    const earliest = first && !(top && top.time < first.time) ? first : top;
    this.bound = earliest?.time ?? Infinity;
    return earliest;
  }

  add(member: R): void {
    const { time } = member;
    if (time < this.bound) this.bound = time;
    if (time < this.#latest && this.#queued > 0) return this.#settle(member, this.#heap.push(member) - 1);
    if (this.#tail > 4 * this.#queued + SLACK) this.#closeGaps();
    this.#latest = time;
    this.#queued++;
    this.#enqueue(member);
  }

  remove(member: R): void {
    if (member.slot < 0) {
      this.#queue[~member.slot] = undefined;
      this.#queued--;
      return;
    }
    const last = this.#heap.pop()!;
    if (last !== member) this.#settle(last, member.slot);
  }

  #enqueue(member: R): void {
    member.slot = ~this.#tail;
    this.#queue[this.#tail++] = member;
  }

  #closeGaps(): void {
    const [queue, from, to] = [this.#queue, this.#head, this.#tail];
    this.#head = this.#tail = 0;
    for (let slot = from; slot < to; slot++) {
      const member = queue[slot];
      queue[slot] = undefined;
      if (member !== undefined) this.#enqueue(member);
    }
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
