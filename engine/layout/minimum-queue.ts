/** A binary heap of integers by key. An item whose key falls is pushed again. */
export class MinimumQueue {
  private readonly items: number[] = [];
  private readonly keys: number[] = [];
  private size = 0;

  /** Infinite when the queue is empty. */
  get leastKey(): number {
    return this.size === 0 ? Infinity : this.keys[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(item: number, key: number): void {
    const { items, keys } = this;
    let place = this.size++;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (keys[parent] <= key) break;
      items[place] = items[parent];
      keys[place] = keys[parent];
      place = parent;
    }
    items[place] = item;
    keys[place] = key;
  }

  pop(): number {
    const { items, keys } = this;
    const least = items[0];
    const last = --this.size;
    const key = keys[last];
    let place = 0;
    for (let child = 1; child < last; child = 2 * place + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      items[place] = items[child];
      keys[place] = keys[child];
      place = child;
    }
    items[place] = items[last];
    keys[place] = key;
    return least;
  }
}
