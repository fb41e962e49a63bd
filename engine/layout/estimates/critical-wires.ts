import { lookUp } from '../../library/table';
import { NONE } from '../../netlist/circuit';
import { CLOCK_SLEW, type DelayGraph } from '../../timing/delay-graph';
import { edgeArcsOf, FALL, RISE } from '../../timing/edge-arcs';
import type { PathStep, TimedPath } from '../../timing/paths';
import type { RcTrees } from '../../timing/rc-trees';
import type { SteinerForest } from './steiner-forest';
import type { Parasitics } from './technology';

/** The wire of one step of a path. */
export interface CriticalWire {
  /** Of the layout. */
  readonly net: number;
  /** Its index in the path. */
  readonly step: number;
  /** From the driver to the path's next pin, across and up, in µm. */
  readonly distance: number;
  /** Elmore's delay to that pin, and what the wire's capacitance adds to the driver's delay. */
  readonly delay: number;
}

export interface Wiring {
  readonly graph: DelayGraph;
  readonly trees: RcTrees;
  readonly forest: SteinerForest;
  readonly mappedNets: Int32Array;
  readonly parasitics: Parasitics;
}

export function criticalWiresOf(path: TimedPath, wiring: Wiring): CriticalWire[] {
  const { graph, forest, mappedNets, parasitics } = wiring;
  const layoutNets = new Int32Array(graph.mapped.netCount).fill(NONE);
  mappedNets.forEach((mappedNet, net) => (layoutNets[mappedNet] = net));
  return path.steps.flatMap((step, index) => {
    const net = layoutNets[step.net];
    const reader = readerOf(path, index, wiring);
    if (net === NONE || reader === NONE) return [];
    const { x, y } = forest;
    const root = forest.nodeStart[net];
    const capacitance = forest.lengths[net] * parasitics.capacitance.value;
    const loading = delayOfLoad(graph, step, path.steps[index - 1], capacitance);
    return {
      net,
      step: index,
      distance: Math.abs(x[reader] - x[root]) + Math.abs(y[reader] - y[root]),
      delay: loading + graph.wires.elmore!.delayTo(reader, edgeOf(step)),
    };
  });
}

const edgeOf = ({ rising }: PathStep): number => (rising ? RISE : FALL);

/** The node of the trees where a path leaves a step's net. */
function readerOf(
  { steps, sink, toRegister }: TimedPath,
  index: number,
  { graph, trees }: Wiring,
): number {
  const { pinStart, pins, registerCells } = graph.mapped;
  const cell = steps[index + 1]?.cell ?? registerCells[toRegister] ?? NONE;
  if (cell === NONE) return trees.sinkNodes[sink];
  return trees.pinNodes[pins.indexOf(steps[index].net, pinStart[cell])];
}

/** How much sooner a step's cell would switch without some of its load. A port has an ideal driver. */
function delayOfLoad(
  { mapped, library }: DelayGraph,
  step: PathStep,
  before: PathStep | undefined,
  capacitance: number,
): number {
  if (step.cell === NONE) return 0;
  const type = mapped.types[step.cell];
  const firstOutput = mapped.pinStart[step.cell] + library.cells[type].inputs.length;
  const arcs = edgeArcsOf(library)[type].filter(
    ({ input, output, inputEdge, outputEdge }) =>
      mapped.pins[firstOutput + output] === step.net &&
      outputEdge === edgeOf(step) &&
      (before === undefined || (input === step.input && inputEdge === edgeOf(before))),
  );
  const delayAt = (load: number): number =>
    Math.max(0, ...arcs.map(({ delay }) => lookUp(delay, before?.slew ?? CLOCK_SLEW, load)));
  return delayAt(step.load) - delayAt(step.load - capacitance);
}
