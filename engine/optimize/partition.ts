import type { Aig } from '../netlist/aig';
import type { Random } from '../random';

export interface PartLimits {
  readonly nodes: number;
  readonly inputs: number;
}

/** Part `p` is `order[starts[p]]` up to `order[starts[p + 1]]`, and reads only earlier parts. */
export interface Partition {
  readonly order: Int32Array;
  readonly starts: readonly number[];
}

const MOST_FANOUTS_SCANNED = 32;

/**
 * Cuts a graph into parts, along a random depth-first order from the outputs. A part also takes
 * each node that needs no further input, so that logic which could be shared lands together.
 */
export function partition(aig: Aig, limits: PartLimits, random: Random): Partition {
  return new Partitioner(aig, limits, random).run();
}

class Partitioner {
  /** For each node, a list of the edges that read it, which edge 0 ends. */
  private readonly fanouts: { readonly first: Int32Array; readonly next: Int32Array };
  private readonly order: Int32Array;
  private readonly starts = [0];
  private placedCount = 0;
  private readonly placed: Uint8Array;
  /** For each node, the number of the last part, from 1, that has it or reads it. */
  private readonly knownTo: Int32Array;
  private inputCount = 0;
  private readonly ready: number[] = [];

  constructor(
    private readonly aig: Aig,
    private readonly limits: PartLimits,
    private readonly random: Random,
  ) {
    const { inputCount, nodeCount, fanins } = aig;
    const [first, next] = [new Int32Array(nodeCount), new Int32Array(2 * nodeCount)];
    for (let edge = 2 * inputCount + 2; edge < 2 * nodeCount; edge++) {
      next[edge] = first[fanins[edge] >> 1];
      first[fanins[edge] >> 1] = edge;
    }
    this.fanouts = { first, next };
    this.order = new Int32Array(nodeCount - inputCount - 1);
    this.placed = new Uint8Array(nodeCount).fill(1, 0, inputCount + 1);
    this.knownTo = new Int32Array(nodeCount);
  }

  /** Neighbouring outputs tend to share logic, so only the first of them is random. */
  run(): Partition {
    const { outputs } = this.aig;
    const first = this.random.below(outputs.length);
    for (let output = 0; output < outputs.length; output++) {
      this.placeCone(outputs[(first + output) % outputs.length] >> 1);
    }
    return { order: this.order, starts: [...this.starts, this.placedCount] };
  }

  private placeCone(root: number): void {
    const { placed, ready } = this;
    const { fanins } = this.aig;
    for (const stack = [root]; stack.length > 0;) {
      const node = stack[stack.length - 1];
      const edge = 2 * node + (this.random.word() & 1);
      if (placed[node]) stack.pop();
      else if (!placed[fanins[edge] >> 1]) stack.push(fanins[edge] >> 1);
      else if (!placed[fanins[edge ^ 1] >> 1]) stack.push(fanins[edge ^ 1] >> 1);
      else for (ready.push(node); ready.length > 0;) this.place(ready.pop()!);
    }
  }

  private place(node: number): void {
    const { starts, limits } = this;
    if (this.placed[node]) return;
    const first = this.aig.fanins[2 * node] >> 1;
    const second = this.aig.fanins[2 * node + 1] >> 1;
    const inputs = this.inputCount + Number(!this.knows(first)) + Number(!this.knows(second));
    if (inputs > limits.inputs || this.placedCount - starts[starts.length - 1] === limits.nodes) {
      starts.push(this.placedCount);
      this.inputCount = this.ready.length = 0;
    }
    this.placed[node] = 1;
    this.order[this.placedCount++] = node;
    this.inputCount += this.learn(first) + this.learn(second);
    this.learn(node);
  }

  private knows(node: number): boolean {
    return this.knownTo[node] === this.starts.length;
  }

  /** Returns 1 if the node is new to the part. */
  private learn(node: number): number {
    if (this.knows(node)) return 0;
    const { first, next } = this.fanouts;
    this.knownTo[node] = this.starts.length;
    let edge = first[node];
    for (let scanned = 0; edge !== 0 && scanned < MOST_FANOUTS_SCANNED; scanned++) {
      if (!this.placed[edge >> 1] && this.knows(this.aig.fanins[edge ^ 1] >> 1))
        this.ready.push(edge >> 1);
      edge = next[edge];
    }
    return 1;
  }
}
