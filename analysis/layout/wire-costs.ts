import { findSignalNets } from '../../engine/layout/estimates/signal-nets';
import type { MappedNetlist } from '../../engine/layout/mapped-netlist';
import { NONE } from '../../engine/netlist/circuit';
import type { Bit } from '../../engine/netlist/netlist';
import type { Costs } from '../figures/costs';

/** In µm of Steiner tree. */
export interface SignalLength {
  /** Bits on the same wire count it once. */
  readonly total: number;
  readonly longest: number;
  /** How many of the bits have a wire. */
  readonly wiredBits: number;
}

/** For each net of a layout, that of the mapped circuit, and its origin. */
interface ChargedNets {
  readonly mappedNets: Int32Array;
  readonly payers: Int32Array;
}

/** Who pays for each net of a placed module. The statements and `unclaimed` add up to the Steiner wirelength. */
export class WireCosts {
  /** For each net of the layout, a node of the flattened module, or `NONE`. */
  readonly payers: Int32Array;
  /** For each of the module's statements, in µm. */
  readonly byStatement: Float64Array;
  /** The nets that no statement is to blame for, as from an input straight to an output. */
  readonly unclaimed: number = 0;
  private signals?: {
    readonly familyOfNode: Int32Array;
    readonly lengths: ReadonlyMap<number, number>;
  };

  constructor(
    private readonly costs: Costs,
    private readonly netlist: MappedNetlist | ChargedNets,
    private readonly netLengths: Float64Array,
  ) {
    this.payers = 'payers' in netlist ? netlist.payers : chargeNets(costs, netlist);
    this.byStatement = new Float64Array(costs.module.statements.length);
    for (const [net, node] of this.payers.entries()) {
      if (node === NONE) this.unclaimed += netLengths[net];
      else this.byStatement[costs.statementOf(node)] += netLengths[net];
    }
  }

  /**
   * The wires that carry some of the module's own bits, past any buffers; where only a bit's
   * complement has wires, those. `undefined` if none has any: a clock, a constant, a value inside a cell.
   */
  lengthOf(bits: readonly Bit[]): SignalLength | undefined {
    const { familyOfNode, lengths } = (this.signals ??= this.findSignals());
    const { literals } = this.costs.mapping.lowering;
    const families = bits.flatMap((bit) => {
      const literal = literals[bit] ?? NONE;
      if (literal === NONE || familyOfNode[literal >> 1] === NONE) return [];
      const own = familyOfNode[literal >> 1] ^ (literal & 1);
      return [own, own ^ 1].find((family) => lengths.has(family)) ?? [];
    });
    if (families.length === 0) return undefined;
    const each = Array.from(new Set(families), (family) => lengths.get(family)!);
    return {
      total: each.reduce((sum, length) => sum + length),
      longest: each.reduce((most, length) => Math.max(most, length)),
      wiredBits: families.length,
    };
  }

  private findSignals(): NonNullable<WireCosts['signals']> {
    const { lowering, mapped, library } = this.costs.mapping;
    const { familyOfNet, familyOfNode } = findSignalNets(lowering.circuit.aig, mapped, library);
    const lengths = new Map<number, number>();
    this.netlist.mappedNets.forEach((mappedNet, net) => {
      const family = familyOfNet[mappedNet];
      lengths.set(family, (lengths.get(family) ?? 0) + this.netLengths[net]);
    });
    return { familyOfNode, lengths };
  }
}

/** A net goes to whoever pays for its driver; an input's, to the first of its readers that has a payer. */
export function chargeNets(costs: Costs, netlist: MappedNetlist): Int32Array {
  const { netCount, netStart, netCells } = netlist.graph;
  const payers = chargeObjects(costs, netlist);
  return new Int32Array(netCount).map((_, net) => {
    const driver = netCells[netStart[net]];
    if (payers[driver] !== NONE) return payers[driver];
    let first = Infinity;
    for (let pin = netStart[net] + 1; pin < netStart[net + 1]; pin++) {
      if (payers[netCells[pin]] !== NONE) first = Math.min(first, netCells[pin]);
    }
    return first === Infinity ? NONE : payers[first];
  });
}

/** An output's pad goes to the statement that drives it, and a black box's to its instance. */
export function chargeObjects(
  { payers: ofCells, mapping }: Costs,
  netlist: MappedNetlist,
): Int32Array {
  const { cellCount, padCount, passedRegisters, padPorts, padPositions } = netlist;
  const { registers, ports, boxes } = mapping.mapped.boundary;
  const payers = new Int32Array(cellCount + padCount);
  payers.set(ofCells);
  payers.set(
    passedRegisters.map((register) => registers[register].node),
    ofCells.length,
  );
  const ofPads = padPorts.map((port, pad) => {
    if (port === NONE) return boxes[padPositions[pad]].node;
    const { direction, sinks } = ports[port];
    return direction === 'output'
      ? (mapping.lowering.sinkOrigins[sinks[padPositions[pad]]] ?? NONE)
      : NONE;
  });
  payers.set(ofPads, cellCount);
  return payers;
}
