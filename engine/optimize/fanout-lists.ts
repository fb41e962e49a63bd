/**
 * For each node, a list of the edges that read it. Edge `2n + side` is that fanin of node `n`, and
 * edge 0 ends a list.
 */
export class FanoutLists {
  readonly first: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(capacity: number) {
    this.first = new Int32Array(capacity);
    this.next = new Int32Array(2 * capacity);
    this.previous = new Int32Array(2 * capacity);
  }

  add(node: number, edge: number): void {
    const head = this.first[node];
    this.next[edge] = head;
    this.previous[edge] = 0;
    this.previous[head] = edge;
    this.first[node] = edge;
  }

  remove(node: number, edge: number): void {
    const before = this.previous[edge];
    const after = this.next[edge];
    this.previous[after] = before;
    if (before === 0) this.first[node] = after;
    else this.next[before] = after;
  }
}
