import type { EditableAig } from '../editable-aig';
import type { SimulatedGraph } from './simulated-graph';

/**
 * Finds the patterns in which a node matters, by complementing it and simulating its nearest
 * dependents. The change counts as seen where it leaves those.
 */
export class Observer {
  readonly care: Int32Array;
  /** The root, then the dependents that were simulated, each after its fanins. */
  readonly followed: Int32Array;
  count = 0;
  /** For each node, `stamp` if it depends on the root, plus one more than its place in `followed`. */
  private readonly marks: Int32Array;
  /** For each place in `followed`, how many readers are followed too. */
  private readonly followedReaders: Int32Array;
  private stamp = 0;
  private readonly graph: EditableAig;

  /** `free` has a row for each output, with the patterns in which its value does not matter. */
  constructor(
    private readonly simulation: SimulatedGraph,
    private readonly mostFollowed: number,
    private readonly free?: Int32Array,
  ) {
    this.graph = simulation.graph;
    this.care = new Int32Array(simulation.wordCount);
    this.followed = new Int32Array(mostFollowed);
    this.followedReaders = new Int32Array(mostFollowed);
    this.marks = new Int32Array(this.graph.capacity);
  }

  dependsOnRoot(node: number): boolean {
    return this.marks[node] >= this.stamp;
  }

  /** A node's place in `followed`, or a negative number. */
  placeOf(node: number): number {
    return this.marks[node] - this.stamp - 1;
  }

  /** Whether the node at a place is an output, or is read by a node that is not followed. */
  isExit(place: number): boolean {
    return this.followedReaders[place] < this.graph.references[this.followed[place]];
  }

  observe(root: number): void {
    const { graph, simulation, marks } = this;
    const { order } = simulation;
    const { fanins } = graph;
    const stamp = (this.stamp += this.mostFollowed + 1);
    // A change at an output is always seen, so there is nothing to follow.
    const mostFollowed = graph.holds[root] > 0 && this.free === undefined ? 1 : this.mostFollowed;
    this.count = 0;
    this.follow(root, 2 * root + 1, 2 * root + 1);
    for (let place = simulation.places[root] + 1; place < graph.andCount; place++) {
      const node = order[place];
      const first = fanins[2 * node];
      const second = fanins[2 * node + 1];
      if (marks[first >> 1] < stamp && marks[second >> 1] < stamp) continue;
      if (this.count === mostFollowed) marks[node] = stamp;
      else this.follow(node, this.readRow(first), this.readRow(second));
    }
    this.collectCare();
  }

  private follow(node: number, first: number, second: number): void {
    const place = this.count++;
    this.followed[place] = node;
    this.followedReaders[place] = 0;
    this.marks[node] = this.stamp + 1 + place;
    this.simulation.conjoin(this.changedOffset(place), first, second);
  }

  private readRow(literal: number): number {
    const place = this.placeOf(literal >> 1);
    if (place < 0) return literal;
    this.followedReaders[place]++;
    return 2 * (this.graph.capacity + place) + (literal & 1);
  }

  private changedOffset(place: number): number {
    return (this.graph.capacity + place) * this.simulation.wordCount;
  }

  private collectCare(): void {
    const { graph, free, followed } = this;
    this.care.fill(0);
    for (let place = 0; place < this.count; place++) {
      const excused = free === undefined ? 0 : graph.holds[followed[place]];
      if (this.followedReaders[place] + excused < graph.references[followed[place]])
        this.addChanges(place);
    }
    for (let output = 0; free !== undefined && output < graph.outputCount; output++) {
      const place = this.placeOf(graph.output(output) >> 1);
      if (place >= 0) this.addChanges(place, free, output);
    }
  }

  private addChanges(place: number, free?: Int32Array, output: number = 0): void {
    const { care } = this;
    const { tables, wordCount } = this.simulation;
    const before = this.followed[place] * wordCount;
    const after = this.changedOffset(place);
    for (let word = 0; word < wordCount; word++) {
      const changes = tables[before + word] ^ tables[after + word];
      care[word] |= free === undefined ? changes : changes & ~free[output * wordCount + word];
    }
  }
}
