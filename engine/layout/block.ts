import { NONE } from '../netlist/circuit';
import { type Hypergraph, HypergraphBuilder, pinCountOf } from './partition/hypergraph';

/**
 * A net's weight in a block is the number of terminals that cutting it adds: one on each side, or
 * one in all if it leaves the block already. So the lightest cut leaves the fewest terminals.
 */
const INTERNAL = 2;
const EXTERNAL = 1;

/** Some cells of a netlist. A net that joins one of them to a cell or pad outside is a terminal. */
export interface Block {
  /** The nets with two or more cells in the block. */
  readonly graph: Hypergraph;
  /** For each cell, the terminals that reach no other cell of the block. */
  readonly stubs: readonly number[];
  readonly terminals: number;
}

export class BlockBuilder {
  readonly stubs: number[];
  private readonly builder: HypergraphBuilder;
  private externalNets = 0;
  private lastCell = NONE;

  constructor(cellCount: number, mostNets: number, mostPins: number) {
    this.builder = new HypergraphBuilder(cellCount, mostNets, mostPins);
    this.stubs = new Array<number>(cellCount).fill(0);
  }

  addPin(cell: number): void {
    this.builder.addPin((this.lastCell = cell));
  }

  endNet(isExternal: boolean): void {
    const { builder } = this;
    if (builder.netSize > 1) {
      builder.endNet(isExternal ? EXTERNAL : INTERNAL);
      if (isExternal) this.externalNets++;
    } else {
      if (isExternal && builder.netSize === 1) this.stubs[this.lastCell]++;
      builder.dropNet();
    }
  }

  finish(): Block {
    const { stubs } = this;
    let terminals = this.externalNets;
    for (let cell = 0; cell < stubs.length; cell++) terminals += stubs[cell];
    return { graph: this.builder.finish(), stubs, terminals };
  }
}

/** The block of the cells on one side. */
export function halfOf({ graph, stubs }: Block, sides: Uint8Array, side: number): Block {
  const { cellCount, netCount, netStart, netCells, netWeights } = graph;
  const places: number[] = [];
  let size = 0;
  for (let cell = 0; cell < cellCount; cell++) places.push(sides[cell] === side ? size++ : NONE);
  const half = new BlockBuilder(size, netCount, pinCountOf(graph));
  for (let cell = 0; cell < cellCount; cell++) {
    if (places[cell] !== NONE) half.stubs[places[cell]] = stubs[cell];
  }
  for (let net = 0; net < netCount; net++) {
    let isExternal = netWeights[net] === EXTERNAL;
    for (let pin = netStart[net]; pin < netStart[net + 1]; pin++) {
      const place = places[netCells[pin]];
      if (place === NONE) isExternal = true;
      else half.addPin(place);
    }
    half.endNet(isExternal);
  }
  return half.finish();
}
