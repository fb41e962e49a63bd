import type { Budget } from '../../budget';
import { growth } from '../../mapping/sizing/flows';
import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import { clamp } from '../positions';
import type { Rectangle } from '../problem';
import { distanceBetween, Draft, type PlacedCells, type Spot } from './draft';
import { lengthPerHalfPerimeter, type Pressures } from './pressures';
import { isTreeCell } from './tree-clusters';

/** Nets along one path each count on the same flow, so only this share changes at once. */
const SHARE = 0.5;
/** A split must save this share of its net's flow. */
const LEAST_GAIN = 0.05;

interface Reader extends Spot {
  /** A cell and its input, or `NONE` and a sink. */
  readonly cell: number;
  readonly input: number;
  readonly capacitance: number;
  readonly flow: number;
}

interface Group extends Rectangle {
  readonly count: number;
  readonly capacitance: number;
  readonly flow: number;
}

/** A new cell that takes over some readers: a buffer, or a copy of the driver. */
interface NewDriver extends Spot {
  readonly type: number;
  readonly isCopy: boolean;
  readonly cost: number;
}

/** It takes the readers from `first` on. */
interface Split extends NewDriver {
  readonly readers: readonly Reader[];
  readonly first: number;
}

const NOBODY: Group = {
  left: Infinity,
  bottom: Infinity,
  right: -Infinity,
  top: -Infinity,
  count: 0,
  capacitance: 0,
  flow: 0,
};

const joined = (group: Group, { x, y }: Spot, capacitance: number, flow: number): Group => ({
  left: Math.min(group.left, x),
  bottom: Math.min(group.bottom, y),
  right: Math.max(group.right, x),
  top: Math.max(group.top, y),
  count: group.count + 1,
  capacitance: group.capacitance + capacitance,
  flow: group.flow + flow,
});

/** The groups of the first readers: none, one, two and so on. */
function prefixesOf(readers: readonly Reader[]): Group[] {
  const groups = [NOBODY];
  for (const reader of readers)
    groups.push(joined(groups.at(-1)!, reader, reader.capacitance, reader.flow));
  return groups;
}

/** Takes the far or the less critical readers off critical nets, where that is worth its area. */
export function splitNets(
  pressures: Pressures,
  price: number,
  random: Random,
  budget: Budget,
): PlacedCells {
  const { wired, process, temperature, ofNets } = pressures;
  const { mappedNets, graph, isDriven } = wired.netlist;
  const draft = new Draft(wired, process.library);
  const readers = readersOf(pressures);
  const leastCost =
    (price / temperature) * Math.min(...process.inverters.map((type) => process.bulks[type]));
  const splits: { net: number; split: Split }[] = [];
  mappedNets.forEach((net, index) => {
    if (isDriven[index] === 0 || ofNets[net] < leastCost || random.fraction() > SHARE) return;
    const source = graph.netCells[graph.netStart[index]];
    const type = process.library.cells[wired.mapped.types[source]];
    if (type?.outputs.some(({ enable }) => enable !== undefined)) return;
    budget.spend(readers[net].length);
    const split = new NetSplitter(pressures, price / temperature, net, source).best(readers[net]);
    if (split !== undefined) splits.push({ net, split });
  });
  for (const { net, split } of splits) apply(draft, pressures, net, split);
  return draft.finish();
}

function apply(draft: Draft, { wired, ofNets }: Pressures, net: number, split: Split): void {
  const { type, isCopy, x, y } = split;
  const moved = split.readers.slice(split.first);
  const share = moved.reduce((sum, { flow }) => sum + flow, 0) / ofNets[net];
  const output = draft.addNet(wired.urgencies[net] * share);
  for (const { cell, input } of moved) {
    if (cell === NONE) draft.sinkNets[input] = output;
    else draft.cells[cell].inputs[input] = output;
  }
  const driver = draft.cells[wired.timing.graph.drivers[net]];
  const inputs = isCopy ? [...driver.inputs] : [net];
  draft.add({ type, inputs, output, ancestor: driver?.ancestor ?? 0, x, y });
}

function readersOf({ wired, process, ofPins, ofSinks }: Pressures): Reader[][] {
  const { mapped, placement, netlist } = wired;
  const { x, y } = placement;
  const readers = Array.from({ length: mapped.netCount }, (): Reader[] => []);
  mapped.types.forEach((type, cell) => {
    process.library.cells[type].inputs.forEach(({ capacitance }, input) => {
      const pin = mapped.pinStart[cell] + input;
      const reader = { x: x[cell], y: y[cell], cell, input, capacitance, flow: ofPins[pin] };
      readers[mapped.pins[pin]]?.push(reader);
    });
  });
  netlist.sinkObjects.forEach((object, input) => {
    if (object === NONE) return;
    const reader = {
      x: x[object],
      y: y[object],
      cell: NONE,
      input,
      capacitance: 0,
      flow: ofSinks[input],
    };
    readers[mapped.sinkNets[input]]?.push(reader);
  });
  return readers;
}

class NetSplitter {
  private readonly source: Spot;
  private readonly drive: number;

  constructor(
    private readonly pressures: Pressures,
    private readonly price: number,
    private readonly net: number,
    object: number,
  ) {
    const { x, y } = pressures.wired.placement;
    this.source = { x: x[object], y: y[object] };
    this.drive = pressures.drives[net];
  }

  /** Tries each tail of the readers: by falling flow, and along each direction. */
  best(all: readonly Reader[]): Split | undefined {
    const whole = prefixesOf(all).at(-1)!;
    const before = this.delayOf(whole, this.source, this.drive);
    const keys: ((reader: Reader) => number)[] = [
      ({ flow }) => -flow,
      ({ x }) => x,
      ({ x }) => -x,
      ({ y }) => y,
      ({ y }) => -y,
    ];
    let best: Split | undefined;
    let least = (1 - LEAST_GAIN) * whole.flow;
    for (const keyOf of keys) {
      const readers = all.toSorted((first, second) => keyOf(first) - keyOf(second));
      const [heads, tails] = [readers, readers.toReversed()].map(prefixesOf);
      for (let first = 0; first < readers.length; first++) {
        const [kept, moved] = [heads[first], tails[readers.length - first]];
        for (const option of [this.buffer(kept, moved, before), this.copy(kept, moved, before)]) {
          if (option !== undefined && option.cost < least)
            [best, least] = [{ ...option, readers, first }, option.cost];
        }
      }
    }
    return best;
  }

  /** At the driver, at the near side of the readers that it takes, or halfway. */
  private buffer(kept: Group, moved: Group, before: number): NewDriver {
    const { process } = this.pressures;
    const { source } = this;
    const near = {
      x: clamp(source.x, moved.left, moved.right),
      y: clamp(source.y, moved.bottom, moved.top),
    };
    const halfway = { x: (source.x + near.x) / 2, y: (source.y + near.y) / 2 };
    let best = { x: source.x, y: source.y, type: NONE, isCopy: false, cost: Infinity };
    for (const spot of distanceBetween(source, near) === 0 ? [source] : [source, halfway, near]) {
      const stem = this.wireOf(joined(kept, spot, 0, 0), source);
      const branch = this.wireOf(moved, spot);
      for (const type of process.buffers) {
        const { pins, drive } = process.linesOf(type);
        const early = (stem.load + pins[0].capacitance) * (this.drive + stem.resistance) - before;
        const late = early + pins[0].intrinsic + branch.load * (drive + branch.resistance);
        const cost =
          this.flowAfter(kept, early) +
          this.flowAfter(moved, late) +
          this.price * process.bulks[type];
        if (cost < best.cost) best = { x: spot.x, y: spot.y, type, isCopy: false, cost };
      }
    }
    return best;
  }

  private copy(kept: Group, moved: Group, before: number): NewDriver | undefined {
    const { wired, process, temperature, ofNets, resistances } = this.pressures;
    const { types, pinStart, pins } = wired.mapped;
    const cell = wired.timing.graph.drivers[this.net];
    const type = types[cell];
    if (kept.count === 0 || cell === NONE || !isTreeCell(process.library.cells[type]))
      return undefined;
    const { source, drive } = this;
    const beside = { x: source.x + process.widths[type], y: source.y };
    const wire = process.capacitance * distanceBetween(source, beside);
    let cost = this.price * process.bulks[type];
    process.linesOf(type).pins.forEach(({ capacitance }, input) => {
      const net = pins[pinStart[cell] + input];
      cost += ofNets[net] * (growth((resistances[net] * (capacitance + wire)) / temperature) - 1);
    });
    for (const group of [kept, moved])
      cost += this.flowAfter(group, this.delayOf(group, source, drive) - before);
    return { x: source.x, y: source.y, type, isCopy: true, cost };
  }

  private flowAfter({ flow }: Group, delay: number): number {
    return flow * growth(delay / this.pressures.temperature);
  }

  private delayOf(group: Group, from: Spot, drive: number): number {
    const { load, resistance } = this.wireOf(group, from);
    return load * (drive + resistance);
  }

  /** A usual reader lies halfway across the group's box, with half of the load beyond each point. */
  private wireOf(group: Group, from: Spot): { load: number; resistance: number } {
    const { resistance, capacitance } = this.pressures.process;
    const { left, bottom, right, top, count } = joined(group, from, 0, 0);
    const span = right - left + top - bottom;
    return {
      load: group.capacitance + capacitance * span * lengthPerHalfPerimeter(count),
      resistance: (resistance * span) / Math.min(4, count),
    };
  }
}
