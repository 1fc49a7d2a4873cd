/** A first-in, first-out ring buffer, because `Array.prototype.shift` is linear on long arrays. */
export class Queue<T> {
  size = 0;
  /** Its length is a power of two, so that `& (length - 1)` wraps an index round, faster than `%` would. */
  private slots: (T | undefined)[] = [];
  private head = 0;

  push(value: T): void {
    if (this.size === this.slots.length) this.grow();
    this.slots[(this.head + this.size) & (this.slots.length - 1)] = value;
    this.size++;
  }

  /** The value that `shift` would return. The queue must not be empty. */
  peek(): T {
    return this.slots[this.head] as T;
  }

  /** The queue must not be empty. */
  shift(): T {
    const value = this.slots[this.head] as T;
    this.slots[this.head] = undefined;
    this.head = (this.head + 1) & (this.slots.length - 1);
    this.size--;
    return value;
  }

  toArray(): T[] {
    const { slots, head, size } = this;
    return Array.from({ length: size }, (_, i) => slots[(head + i) & (slots.length - 1)] as T);
  }

  private grow(): void {
    const { slots, head, size } = this;
    this.slots = new Array<T>(size * 2 || 4);
    for (let i = 0; i < size; i++) this.slots[i] = slots[(head + i) & (size - 1)];
    this.head = 0;
  }
}
