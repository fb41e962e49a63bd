import { type Network, readersOf } from './network';
import { faninsOf, type Sop } from './sop';

/** A network whose nodes are being replaced, with each node's fanins and readers kept up to date. */
export class LinkedNetwork {
  readonly inputCount: number;
  readonly nodes: Sop[];
  readonly fanins: number[][];
  readonly readers: number[][];
  /** For each node, the outputs that it drives. */
  readonly outputs: number[][];

  constructor(network: Network) {
    this.inputCount = network.inputCount;
    this.nodes = [...network.nodes];
    this.fanins = network.nodes.map(faninsOf);
    this.readers = readersOf(network);
    this.outputs = network.nodes.map(() => []);
    network.outputs.forEach((literal, output) => this.outputs[literal >> 1].push(output));
  }

  /** How many nodes and outputs read a node. */
  useCount(node: number): number {
    return this.readers[node].length + this.outputs[node].length;
  }

  /** Nodes that are left unused stop counting as readers. */
  replace(node: number, sop: Sop): void {
    const { fanins, readers } = this;
    const dropped = fanins[node].map((fanin) => [fanin, node]);
    this.nodes[node] = sop;
    fanins[node] = faninsOf(sop);
    for (const fanin of fanins[node]) readers[fanin].push(node);
    for (const [fanin, reader] of dropped) {
      readers[fanin].splice(readers[fanin].indexOf(reader), 1);
      if (this.useCount(fanin) > 0) continue;
      for (const inner of fanins[fanin].splice(0)) dropped.push([inner, fanin]);
    }
  }
}
