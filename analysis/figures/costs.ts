import type { Synthesis } from '../../engine/flow/synthesize';
import { addResources, type FpgaPart, noResources, partsOf } from '../../engine/fpga/resources';
import type { LibraryCell } from '../../engine/library/library';
import { NONE } from '../../engine/netlist/circuit';
import { findThreeStateNets, type ThreeStateNet } from '../../engine/netlist/three-state-nets';
import { findNetArrivals } from '../../engine/timing/net-arrivals';
import type { ElaboratedModule } from '../../language/design';
import { topStatementOf } from '../../language/origins';
import type { Resources } from '../../protocol/report';
import { chargeCells, type Mapping, outputsOf } from './charging';

/** Drops the noise of floating-point sums, and nothing that a library states. */
export const tidyNumber = (value: number): number => Math.round(value * 1e6) / 1e6;

/** A count of cells, and on an FPGA of its other parts too. */
export class Tally {
  count = 0;
  private spent = 0;
  private readonly counts = new Map<LibraryCell, number>();
  private inParts = noResources;
  private primitives?: Map<string, number>;

  add(cell: LibraryCell, count: number = 1): void {
    if (cell.lutCount === 0) return;
    this.count += count * (cell.lutCount ?? 1);
    this.counts.set(cell, (this.counts.get(cell) ?? 0) + count);
  }

  addPower(power: number): void {
    this.spent += power;
  }

  addAll(other: Tally): void {
    this.spent += other.spent;
    for (const [cell, count] of other.counts) this.add(cell, count);
    if (other.inParts !== noResources) this.inParts = addResources(this.inParts, other.inParts);
    for (const [name, count] of other.primitives ?? []) this.addPrimitive(name, count);
  }

  addPart({ uses, primitive }: Omit<FpgaPart, 'node'>): void {
    this.inParts = addResources(this.inParts, uses);
    if (primitive !== undefined) this.addPrimitive(primitive, 1);
  }

  private addPrimitive(name: string, count: number): void {
    this.primitives ??= new Map();
    this.primitives.set(name, (this.primitives.get(name) ?? 0) + count);
  }

  get isEmpty(): boolean {
    return this.count === 0 && this.inParts === noResources;
  }

  /** It has a meaning only on an FPGA. */
  get resources(): Resources {
    return addResources(this.inParts, { luts: this.count });
  }

  /** The hard blocks, in order of name. */
  get byPrimitive(): Record<string, number> {
    return inOrderOfName(this.primitives ?? []);
  }

  get area(): number {
    let area = 0;
    for (const [cell, count] of this.counts) area += cell.area * count;
    return tidyNumber(area);
  }

  /** It has a meaning only where its figures have a `power`. */
  get power(): number {
    return tidyNumber(this.spent);
  }

  /** Each cell once, where `byType` counts a wide function by the LUTs that it takes. */
  get byCell(): Record<string, number> {
    const byName = new Map<string, number>();
    for (const [{ name, lutCount }, count] of this.counts) {
      const title = lutCount === undefined ? name : `${name} of ${lutCount} LUTs`;
      byName.set(title, (byName.get(title) ?? 0) + count);
    }
    return inOrderOfName(byName);
  }

  /** In order of name. The LUTs of a wide function are `LUT4 in LUT6` or the like. */
  get byType(): Record<string, number> {
    // The LUTs of one size share a name.
    const byName = new Map<string, number>();
    for (const [{ name, inputs, lutCount = 1 }, count] of this.counts) {
      const type = lutCount > 1 ? `LUT${inputs.length - Math.log2(lutCount)} in ${name}` : name;
      byName.set(type, (byName.get(type) ?? 0) + count * lutCount);
    }
    return inOrderOfName(byName);
  }
}

const inOrderOfName = (counts: Iterable<[string, number]>): Record<string, number> =>
  Object.fromEntries([...counts].sort(([first], [second]) => (first < second ? -1 : 1)));

/** Who pays for each cell of a module as top, and when each statement's values arrive. */
export class Costs {
  readonly total = new Tally();
  /** The cells that no statement is to blame for. */
  readonly unclaimed = new Tally();
  readonly byStatement: readonly Tally[];
  /** For each instance of the flattened module, with all that is inside it. */
  readonly byInstance: readonly Tally[];
  /** The same without the instances inside it. The top has the unclaimed cells. */
  readonly ownByInstance: readonly Tally[];
  /** For each statement; `-Infinity` if the circuit has none of its values. */
  readonly arrivals: Float64Array;
  /** The same for each net of the flattened module. */
  readonly netArrivals: Float64Array;
  /** For each statement, the least through its cells. */
  readonly slacks: Float64Array;
  /** For each cell, a node of the flattened module. */
  readonly payers: Int32Array;
  /** An FPGA's flip-flops and hard blocks. The node that each comes from pays for it. */
  readonly parts: readonly FpgaPart[];
  readonly threeStates: readonly ThreeStateNet[];

  constructor(
    readonly module: ElaboratedModule,
    readonly mapping: Mapping,
    synthesis: Synthesis,
    /** For each cell, if there is a figure of power. */
    readonly powers?: Float64Array,
  ) {
    const { lowering, mapped, library } = mapping;
    const { instances, instanceOfNode } = lowering.flat;
    this.payers = synthesis.payers ?? synthesis.asIs?.nodes ?? chargeCells(mapping);
    this.byStatement = module.statements.map(() => new Tally());
    this.byInstance = instances.map(() => new Tally());
    this.threeStates = findThreeStateNets(lowering);
    this.netArrivals = findNetArrivals(lowering, synthesis, this.threeStates);
    this.arrivals = resultArrivals(module, this.netArrivals);
    this.slacks = new Float64Array(module.statements.length).fill(Infinity);
    const { slacks } = synthesis.timing;
    this.payers.forEach((node, cell) => {
      const type = library.cells[mapped.types[cell]];
      const charge = (tally: Tally): void => {
        tally.add(type);
        tally.addPower(powers?.[cell] ?? 0);
      };
      charge(this.total);
      if (node === NONE) return charge(this.unclaimed);
      const statement = this.statementOf(node);
      charge(this.byStatement[statement]);
      const { module: inner, parent } = instances[instanceOfNode[node]];
      charge(
        this.byInstance[synthesis.asIs && inner.isLibraryCell ? parent : instanceOfNode[node]],
      );
      for (const net of slacks === undefined ? [] : outputsOf(mapping, cell)) {
        this.slacks[statement] = Math.min(this.slacks[statement], slacks![net]);
      }
      // A header's results are only its condition; what it selects arrives later.
      if (module.statements[statement].kind !== 'condition') return;
      for (const net of outputsOf(mapping, cell)) {
        this.arrivals[statement] = Math.max(
          this.arrivals[statement],
          synthesis.timing.arrivals[net] ?? 0,
        );
      }
    });
    this.parts = library.target ? partsOf(mapped.boundary, library.target.family) : [];
    for (const part of this.parts) {
      this.total.addPart(part);
      this.byStatement[this.statementOf(part.node)].addPart(part);
      this.byInstance[instanceOfNode[part.node]].addPart(part);
    }
    if (slacks !== undefined) this.addSlacksOfBlocks(slacks);
    this.ownByInstance = instances.map(() => new Tally());
    this.ownByInstance.forEach((own, instance) => own.addAll(this.byInstance[instance]));
    this.ownByInstance[0].addAll(this.unclaimed);
    for (let instance = instances.length - 1; instance > 0; instance--) {
      this.byInstance[instances[instance].parent].addAll(this.byInstance[instance]);
    }
  }

  private addSlacksOfBlocks(slacks: Float64Array): void {
    const { boundary, sourceNets } = this.mapping.mapped;
    for (const { node, sources, hard } of boundary.boxes) {
      if (hard === undefined) continue;
      const statement = this.statementOf(node);
      for (const source of sources.flat()) {
        const slack = slacks[sourceNets[source]] ?? Infinity;
        this.slacks[statement] = Math.min(this.slacks[statement], slack);
      }
    }
  }

  /** The top module's own statement that a node of the flattened module comes from. */
  statementOf(node: number): number {
    return topStatementOf(this.module, this.mapping.lowering.flat, node);
  }
}

/** For each statement, when the last of its values arrives. */
export function resultArrivals(
  { statements }: ElaboratedModule,
  netArrivals: Float64Array,
): Float64Array {
  return Float64Array.from(statements, ({ results }) => {
    let latest = -Infinity;
    for (const signal of results) {
      for (const bit of signal) latest = Math.max(latest, netArrivals[bit]);
    }
    return latest;
  });
}
