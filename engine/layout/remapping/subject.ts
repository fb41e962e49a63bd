import { type Formula, isReadOnce, not, variable } from '../../boolean/formula';
import { growth } from '../../mapping/sizing/flows';
import { NONE } from '../../netlist/circuit';
import { distanceBetween, type Spot } from './draft';
import type { Pressures } from './pressures';

/**
 * One way to build a signal: a cell with those that feed it, or a leaf's net as it is. Times are in
 * temperatures, and `arrival` is the logarithm of the flow that would pass if all after it stayed.
 */
export interface Solution extends Spot {
  /** `NONE` for a leaf. */
  readonly type: number;
  readonly net: number;
  readonly ancestor: number;
  /** By pin, and then from the first in the row to the one beside this cell. */
  readonly fanins: readonly Solution[];
  readonly row: readonly Solution[];
  readonly bulk: number;
  readonly width: number;
  readonly arrival: number;
  readonly drive: number;
  /** What it costs the other readers of the leaves; and for a leaf, their flow without its load. */
  readonly burden: number;
  readonly othersFlow: number;
}

/** A gate of a tree, at the place of the cell that it is a part of. */
export interface SubjectNode extends Spot {
  /** Over the children. */
  readonly formula: Formula;
  readonly children: readonly SubjectNode[];
  readonly ancestor: number;
  /** It is the output of a cell, and not a part of one. */
  readonly isCell: boolean;
  /** As the tree is now: what the node drives, and the time from there to the root. */
  readonly load: number;
  readonly remaining: number;
  readonly leaf?: Solution;
}

/** The cells of a tree cluster, taken apart into small gates, and what they cost now. */
export class SubjectTree {
  readonly root: SubjectNode;
  readonly net: number;
  bulk = 0;
  burden = 0;
  /** The flow through the root, with and without the changes to earlier trees. */
  flow = 0;
  firstFlow = 0;

  /** `growths` has, for each net, the factor by which earlier changes have multiplied its flow. */
  constructor(
    private readonly pressures: Pressures,
    private readonly clusters: Int32Array,
    private readonly growths: Float64Array,
    rootCell: number,
  ) {
    const { pinStart, pins } = pressures.wired.mapped;
    this.net = pins[pinStart[rootCell + 1] - 1];
    this.root = this.nodeOfCell(rootCell, pressures.loads[this.net], 0, 0);
  }

  private nodeOfCell(cell: number, load: number, remaining: number, wire: number): SubjectNode {
    const { wired, process, temperature } = this.pressures;
    const { types, pinStart, ancestors } = wired.mapped;
    const lines = process.linesOf(types[cell]);
    const spot = { x: wired.placement.x[cell], y: wired.placement.y[cell] };
    const driving = remaining + (wire + lines.drive * load) / temperature;
    this.bulk += process.bulks[types[cell]];
    const inputs = lines.pins.map(({ capacitance, intrinsic }, input) =>
      this.nodeOfPin(
        cell,
        pinStart[cell] + input,
        spot,
        capacitance,
        driving + intrinsic / temperature,
      ),
    );
    const part = {
      ...spot,
      ancestor: ancestors[cell],
      isCell: false,
      load: lines.pins[0].capacitance,
      remaining: (remaining + inputs[0].remaining) / 2,
    };
    const { formula } = process.library.cells[types[cell]].outputs[0];
    const isCompound = inputs.length > 2 && isReadOnce(formula);
    const top = isCompound ? decompose(formula, inputs, part) : { formula, children: inputs };
    return nodeOf(top, { ...part, isCell: true, load, remaining });
  }

  private nodeOfPin(
    cell: number,
    pin: number,
    reader: Spot,
    capacitance: number,
    remaining: number,
  ): SubjectNode {
    const { wired, process, temperature, ofPins, ofNets, resistances } = this.pressures;
    const net = wired.mapped.pins[pin];
    const driver = wired.timing.graph.drivers[net];
    const isInner = driver !== NONE && this.clusters[driver] === this.clusters[cell];
    const from = isInner
      ? { x: wired.placement.x[driver], y: wired.placement.y[driver] }
      : (this.tapOf(pin) ?? reader);
    const length = distanceBetween(from, reader);
    const load = capacitance + process.capacitance * length;
    const wire = process.wireDelay(length, capacitance);
    if (isInner) return this.nodeOfCell(driver, load, remaining, wire);
    const drive = resistances[net] / temperature;
    const flow = ofPins[pin] * this.growths[net];
    const others = Math.max(0, ofNets[net] - ofPins[pin]) * this.growths[net];
    const othersFlow = others * growth(-drive * load);
    this.flow += flow;
    this.firstFlow += ofPins[pin];
    this.burden += others - othersFlow;
    const leaf: Solution = {
      x: from.x,
      y: from.y,
      type: NONE,
      net,
      ancestor: 0,
      fanins: [],
      row: [],
      bulk: 0,
      width: 0,
      arrival: Math.log(flow) - remaining - wire / temperature - drive * load,
      drive,
      burden: 0,
      othersFlow,
    };
    const ancestor = wired.mapped.ancestors[driver === NONE ? cell : driver];
    const place = { ...from, ancestor, isCell: true, load, remaining };
    return nodeOf({ formula: variable(0), children: [] }, place, leaf);
  }

  /** Where a pin's branch leaves the rest of its net. */
  private tapOf(pin: number): Spot | undefined {
    const { forest, trees } = this.pressures.wired;
    const parent = forest.parents[trees.pinNodes[pin]] ?? NONE;
    return parent === NONE ? undefined : { x: forest.x[parent], y: forest.y[parent] };
  }
}

type Logic = Pick<SubjectNode, 'formula' | 'children'>;
type Place = Omit<SubjectNode, keyof Logic | 'leaf'>;

function nodeOf({ formula, children }: Logic, place: Place, leaf?: Solution): SubjectNode {
  const { x, y, ancestor, isCell, load, remaining } = place;
  return { formula, children, x, y, ancestor, isCell, load, remaining, leaf };
}

/** Into gates of two inputs. */
function decompose(formula: Formula, inputs: readonly SubjectNode[], place: Place): Logic {
  if (formula.kind === 'not') {
    const inner = decompose(formula.operand, inputs, place);
    return { formula: not(inner.formula), children: inner.children };
  }
  if (formula.kind === 'variable')
    return { formula: variable(0), children: [inputs[formula.index]] };
  if (!('operands' in formula)) return { formula, children: inputs };
  const asOperand = (logic: Logic, index: number): [Formula, SubjectNode] => {
    if (logic.children.length > 1) return [variable(index), nodeOf(logic, place)];
    const isInverted = logic.formula.kind === 'not';
    return [isInverted ? not(variable(index)) : variable(index), logic.children[0]];
  };
  return formula.operands
    .map((operand) => decompose(operand, inputs, place))
    .reduce((first, second) => {
      const pair = [first, second].map(asOperand);
      return {
        formula: { kind: formula.kind, operands: pair.map(([operand]) => operand) },
        children: pair.map(([, child]) => child),
      };
    });
}
