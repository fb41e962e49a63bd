import { routedSinksOf } from '../../engine/layout/packing/elements';
import type { PackedNetlist } from '../../engine/layout/packing/packed-netlist';
import { NONE } from '../../engine/netlist/circuit';
import type { Costs } from '../figures/costs';

/** A LUT, a register, an output or a black box: its block, its origin and its nets in the mapped circuit. */
export interface Part {
  readonly block: number;
  readonly payer: number;
  readonly reads: readonly number[];
  readonly drives: readonly number[];
}

/** In that order. */
export function partsOf({ payers, mapping }: Costs, netlist: PackedNetlist): Part[] {
  const { cellCount, pinStart, pins, boundary, sourceNets, sinkNets } = mapping.mapped;
  const netsAt = (nets: Int32Array, terminals: readonly number[]): number[] =>
    terminals.map((terminal) => nets[terminal] ?? NONE).filter((net) => net !== NONE);
  const luts = Array.from({ length: cellCount }, (_, cell) => ({
    block: netlist.cellBlocks[cell],
    payer: payers[cell],
    reads: [...pins.subarray(pinStart[cell], pinStart[cell + 1] - 1)],
    drives: [pins[pinStart[cell + 1] - 1]],
  }));
  const registers = boundary.registers.map((register, index) => ({
    block: netlist.registerBlocks[index],
    payer: register.node,
    reads: netsAt(sinkNets, routedSinksOf(register)),
    drives: netsAt(sourceNets, [register.source]),
  }));
  const outputs = boundary.ports
    .flatMap(({ sinks, enables }) => [...sinks, ...enables])
    .filter((sink) => sink !== NONE)
    .map((sink) => ({
      block: netlist.sinkBlocks[sink],
      payer: mapping.lowering.sinkOrigins[sink] ?? NONE,
      reads: netsAt(sinkNets, [sink]),
      drives: [],
    }));
  const boxes = boundary.boxes.map(({ node, sources, sinks }, box) => ({
    block: netlist.boxBlocks[box],
    payer: node,
    reads: netsAt(sinkNets, sinks.flat()),
    drives: netsAt(sourceNets, sources.flat()),
  }));
  return [...luts, ...registers, ...outputs, ...boxes];
}

/** A net goes to whoever pays for its driver; an input's, to the first of its readers that has a payer. */
export function chargePackedNets(costs: Costs, netlist: PackedNetlist): Int32Array {
  const parts = partsOf(costs, netlist).filter(({ payer }) => payer !== NONE);
  const payers = new Int32Array(costs.mapping.mapped.netCount).fill(NONE);
  for (const { payer, reads } of parts.toReversed()) for (const net of reads) payers[net] = payer;
  for (const { payer, drives } of parts) for (const net of drives) payers[net] = payer;
  return netlist.mappedNets.map((net) => payers[net]);
}

/** A block goes to the first of its parts that has a payer. */
export function chargeBlocks(costs: Costs, netlist: PackedNetlist): Int32Array {
  const payers = new Int32Array(netlist.blockCount).fill(NONE);
  for (const { block, payer } of partsOf(costs, netlist)) {
    if (payers[block] === NONE) payers[block] = payer;
  }
  return payers;
}
