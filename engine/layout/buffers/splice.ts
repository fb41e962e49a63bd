import { appendTo } from '../../append-to';
import type { MappedCircuit } from '../../mapping/mapped-circuit';
import { NONE } from '../../netlist/circuit';
import type { Draft, TimedDraft } from './draft';
import type { WireRepeater } from './repeaters';
import type { Proposal } from './sweep';

/** A cell of the new draft, with its object in the last one, or `NONE`. */
interface Cell {
  readonly type: number;
  readonly pins: Iterable<number>;
  readonly ancestor: number;
  readonly object: number;
  readonly x: number;
  readonly y: number;
}

/** The draft with the proposed buffers. Each follows its driver, and its output is a new net. */
export function withProposals(
  timed: TimedDraft,
  proposals: readonly Proposal[],
  repeaters: readonly WireRepeater[],
): Draft {
  const splicer = new Splicer(timed, repeaters);
  for (const proposal of proposals) splicer.add(proposal);
  const sites = proposals.reduce((sum, each) => sum + each.sites, timed.draft.sites);
  return { ...splicer.finish(), sites };
}

class Splicer {
  private readonly formerNets: number[];
  /** For each node of the forest, the net that now reaches it. */
  private readonly netOfNode: Int32Array;
  /** By the logic cell that drives them; under `NONE`, those that a source or a register drives. */
  private readonly buffers = new Map<number, Cell[]>();

  constructor(
    private readonly timed: TimedDraft,
    private readonly repeaters: readonly WireRepeater[],
  ) {
    this.formerNets = [...timed.draft.formerNets];
    this.netOfNode = timed.trees.nets.slice();
  }

  add({ tree, assignment }: Proposal): void {
    const { netlist, forest, graph } = this.timed;
    const whole = netlist.mappedNets[tree.net];
    const driver = graph.drivers[whole];
    const ancestor = driver === NONE ? 0 : graph.mapped.ancestors[driver];
    const leader = driver === NONE || netlist.endsPaths[driver] === 1 ? NONE : driver;
    const nets = [whole];
    for (let node = 1; node < assignment.length; node++) {
      nets[node] = nets[tree.parents[node]];
      if (assignment[node] === NONE) continue;
      for (const type of this.repeaters[assignment[node]].types) {
        const pins = [nets[node], this.formerNets.push(this.formerNets[whole]) - 1];
        const [x, y] = [tree.x[node], tree.y[node]];
        appendTo(this.buffers, leader, { type, pins, ancestor, object: NONE, x, y });
        nets[node] = pins[1];
      }
    }
    this.netOfNode.set(
      tree.nodes.map((node) => nets[node]),
      forest.nodeStart[tree.net],
    );
  }

  finish(): Omit<Draft, 'sites'> {
    const { mapped, placement, formerObjects } = this.timed.draft;
    const cells = this.cellsInOrder();
    const rest = mapped.cellCount;
    const along = (axis: 'x' | 'y'): Float64Array =>
      Float64Array.from([...cells.map((cell) => cell[axis]), ...placement[axis].subarray(rest)]);
    return {
      mapped: this.circuitOf(cells),
      placement: { x: along('x'), y: along('y') },
      formerObjects: Int32Array.from([
        ...cells.map(({ object }) => (object === NONE ? NONE : formerObjects[object])),
        ...formerObjects.subarray(rest),
      ]),
      formerNets: Int32Array.from(this.formerNets),
    };
  }

  private cellsInOrder(): Cell[] {
    const { draft, netlist, trees } = this.timed;
    const { types, pinStart, ancestors } = draft.mapped;
    const pins = this.rewired(draft.mapped.pins, trees.pinNodes);
    const groups = Array.from(types, (type, object): Cell[] => [
      {
        type,
        pins: pins.subarray(pinStart[object], pinStart[object + 1]),
        ancestor: ancestors[object],
        object,
        x: draft.placement.x[object],
        y: draft.placement.y[object],
      },
      ...(this.buffers.get(object) ?? []),
    ]);
    const firstLogic = netlist.endsPaths.indexOf(0);
    groups.splice(firstLogic < 0 ? groups.length : firstLogic, 0, this.buffers.get(NONE) ?? []);
    return groups.flat();
  }

  private circuitOf(cells: readonly Cell[]): MappedCircuit {
    const { draft, trees } = this.timed;
    const pins: number[] = [];
    const pinStart = new Int32Array(cells.length + 1);
    const numbers = new Int32Array(draft.mapped.cellCount);
    cells.forEach((cell, index) => {
      pinStart[index + 1] = pins.push(...cell.pins);
      if (cell.object !== NONE) numbers[cell.object] = index;
    });
    return {
      ...draft.mapped,
      netCount: this.formerNets.length,
      cellCount: cells.length,
      types: Int32Array.from(cells, ({ type }) => type),
      pinStart,
      pins: Int32Array.from(pins),
      sinkNets: this.rewired(draft.mapped.sinkNets, trees.sinkNodes),
      registerCells: draft.mapped.registerCells.map((cell) => numbers[cell] ?? NONE),
      ancestors: Int32Array.from(cells, ({ ancestor }) => ancestor),
    };
  }

  private rewired(nets: Int32Array, nodes: Int32Array): Int32Array {
    return nets.map((net, index) => (nodes[index] === NONE ? net : this.netOfNode[nodes[index]]));
  }
}
