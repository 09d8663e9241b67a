/** The elements of a stream that have been pulled but not yet consumed. */
export class Lookahead<T> {
  /** How many elements have been consumed. */
  position = 0;
  protected items: T[] = [];
  protected head = 0;
  protected tail = 0;
  /** Counts the take functions that have finished, each of which outdates its view. */
  protected epoch = 0;

  peek(ahead = 0): T {
    return this.items[this.head + ahead];
  }

  skip(count = 1): void {
    this.position += count;
    this.head += count;
  }

  protected append(value: T): void {
    // Moving the remainder down once half is dead keeps both time and space linear.
    if (this.head * 2 >= this.tail) {
      if (this.head < this.tail) this.items.copyWithin(0, this.head, this.tail);
      this.tail -= this.head;
      this.head = 0;
    }
    this.items[this.tail++] = value;
  }

  protected checkView(epoch: number): void {
    if (epoch !== this.epoch) throw new TypeError("The view that a take function gets ends with its take.");
  }
}

export const tooLong = (): RangeError => new RangeError("A take function gave more elements than the stream has left.");
