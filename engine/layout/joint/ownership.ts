import { NONE } from '../../netlist/circuit';
import type { FabricGraph } from '../fabric/fabric';
import { type Hypergraph, pinCountOf } from '../partition/hypergraph';

/** How firmly a node is held: any net may take it, a block's net is seated on it, or it never changes hands. */
export const LOOSE = 0;
export const SEATED = 1;
export const FIXED = 2;

/** A state of the annealing, as plain data. A terminal is a place in the hypergraph's `netCells`. */
export interface Assignment {
  /** For each block. */
  readonly sites: Int32Array;
  /** For each terminal, the pin of its block's site that it uses. */
  readonly seats: Int32Array;
  /** For each node of the routing graph, its net or `NONE`. */
  readonly owners: Int32Array;
  readonly holds: Int32Array;
}

/** An assignment whose changes since the last `commit` can be undone. */
export class Ownership implements Assignment {
  readonly seats: Int32Array;
  readonly owners: Int32Array;
  readonly holds: Int32Array;
  /** For each site, its block or `NONE`. */
  readonly occupants: Int32Array;
  /** For each net its nodes, in no order. */
  readonly owned: number[][];
  /** The nets that the changes touch. */
  readonly disturbed: number[] = [];
  /** For each node, its index in `owned`. */
  private readonly places: Int32Array;
  private readonly changedArrays: Int32Array[] = [];
  /** For each change, the index and the value before. */
  private readonly changes: number[] = [];

  constructor(
    graph: FabricGraph,
    nets: Hypergraph,
    readonly sites: Int32Array,
  ) {
    this.seats = new Int32Array(pinCountOf(nets)).fill(NONE);
    this.owners = new Int32Array(graph.nodeCount).fill(NONE);
    this.holds = new Int32Array(graph.nodeCount);
    this.places = new Int32Array(graph.nodeCount);
    this.occupants = new Int32Array(graph.sources.length).fill(NONE);
    this.owned = Array.from({ length: nets.netCount }, () => []);
    sites.forEach((site, block) => (this.occupants[site] = block));
    for (const node of [...graph.sources, ...graph.sinks]) this.holds[node] = FIXED;
  }

  give(node: number, net: number): void {
    this.disturb(net);
    if (this.owners[node] === net) return;
    this.disturb(this.owners[node]);
    this.record(this.owners, node);
    this.transfer(node, net);
  }

  lock(wire: number, net: number): void {
    this.give(wire, net);
    this.write(this.holds, wire, FIXED);
  }

  seat(terminal: number, net: number, pin: number): void {
    this.give(pin, net);
    this.write(this.holds, pin, SEATED);
    this.write(this.seats, terminal, pin);
  }

  /** The net keeps the pin until another takes it. */
  unseat(terminal: number): void {
    this.write(this.holds, this.seats[terminal], LOOSE);
  }

  /** Exchanges the block with whatever is on the site. Their terminals are for the caller to seat. */
  exchange(block: number, site: number): void {
    const [home, other] = [this.sites[block], this.occupants[site]];
    this.write(this.sites, block, site);
    this.write(this.occupants, site, block);
    this.write(this.occupants, home, other);
    if (other !== NONE) this.write(this.sites, other, home);
  }

  commit(): void {
    const { changedArrays, changes, disturbed } = this;
    // Popping keeps the memory, which setting the length gives up.
    while (changedArrays.length > 0) changedArrays.pop();
    while (changes.length > 0) changes.pop();
    while (disturbed.length > 0) disturbed.pop();
  }

  undo(): void {
    const { changedArrays, changes } = this;
    for (let change = changedArrays.length - 1; change >= 0; change--) {
      const index = changes[2 * change];
      const before = changes[2 * change + 1];
      if (changedArrays[change] === this.owners) this.transfer(index, before);
      else changedArrays[change][index] = before;
    }
    this.commit();
  }

  copy(): Assignment {
    const { sites, seats, owners, holds } = this;
    return {
      sites: sites.slice(),
      seats: seats.slice(),
      owners: owners.slice(),
      holds: holds.slice(),
    };
  }

  private disturb(net: number): void {
    if (net !== NONE && !this.disturbed.includes(net)) this.disturbed.push(net);
  }

  private record(array: Int32Array, index: number): void {
    this.changedArrays.push(array);
    this.changes.push(index, array[index]);
  }

  private write(array: Int32Array, index: number, value: number): void {
    this.record(array, index);
    array[index] = value;
  }

  private transfer(node: number, net: number): void {
    const { owners, owned, places } = this;
    if (owners[node] !== NONE) {
      const nodes = owned[owners[node]];
      const last = nodes[nodes.length - 1];
      nodes[places[node]] = last;
      places[last] = places[node];
      nodes.pop();
    }
    owners[node] = net;
    if (net !== NONE) places[node] = owned[net].push(node) - 1;
  }
}
