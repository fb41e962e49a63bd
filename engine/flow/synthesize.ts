import type { Budget } from '../budget';
import type { Library } from '../library/library';
import { surroundingsOf } from '../fpga/surroundings';
import { onTarget } from '../library/luts';
import { assembleLuts } from '../mapping/luts/assemble';
import type { LutNetwork } from '../mapping/luts/network';
import { type Mapper, prepareMapper } from '../mapping/map-cells';
import type { MappedCircuit } from '../mapping/mapped-circuit';
import { resizeForPower } from '../mapping/power/resize';
import { tuneCells } from '../mapping/sizing/tune-cells';
import { withResetWinning } from '../mapping/sequential/reset-priority';
import { mapTrees } from '../mapping/trees/map-trees';
import { composeAncestors, type Descendant, sizeOf } from '../netlist/aig';
import type { Boundary, Circuit } from '../netlist/circuit';
import { spreadAncestors } from '../netlist/spread-ancestors';
import { type ChoiceGraph, withoutChoices } from '../optimize/choices';
import { type Constraints, noConstraints } from '../timing/constraints';
import { findLiteralArrivals } from '../timing/literal-arrivals';
import { isLate } from '../timing/slack';
import { analyzeTiming, type Timing } from '../timing/static-timing';
import { fastest, smallestInTime, type Timed } from './coverings';
import { structuralGoalOf } from './goal';
import type { LutFlowOptions } from './lut-flow';
import { coverLutsForPower, mapToLuts } from './luts';
import {
  areaObjective,
  type Objective,
  powerObjective,
  powerOf,
  sourceActivityOf,
} from './objective';
import type { FlowOptions } from './optimize';
import { remapForArea, remapForPower, remapInTime } from './remapping';
import { Structures } from './structures';

/** Where only area counts, swapping the pins of more cells is not worth a fifth of the time. */
const MOST_CELLS_TUNED_FOR_FREE = 3000;

export interface SynthesisOptions {
  readonly library: Library;
  readonly effort: FlowOptions['effort'];
  readonly goal: FlowOptions['goal'];
  /** Of the circuit's sources, for the goal `power`. Without it, each is a fair coin. */
  readonly activity?: FlowOptions['activity'];
  /** In MHz, to weigh leakage against switching. The default is that of the clocks. */
  readonly frequency?: number;
  readonly statePolarity?: 'kept' | 'free';
  /** The default is `boolean`. */
  readonly covering?: 'boolean' | 'tree';
  readonly constraints?: Constraints;
}

/** Plain data that can cross to another thread. */
export interface Synthesis {
  /** Its ancestors are nodes of the circuit that was given. */
  readonly mapped: MappedCircuit;
  /** With LUTs, the library that `mapped` refers to: it has a cell for each function. */
  readonly library?: Library;
  /** The graph after optimizing. */
  readonly aig: { readonly nodes: number; readonly levels: number };
  readonly timing: Timing;
  /** For each literal of the circuit that was given, when the cell that carries it settles. */
  readonly literalArrivals: Float64Array;
  /** Of a netlist taken as it is: a node of the flattened module for each cell, and each bit's net. */
  readonly asIs?: { readonly nodes: Int32Array; readonly netOfBit: Int32Array };
  /** For each cell, the node of the flattened module that pays for it, if a layout has settled that. */
  readonly payers?: Int32Array;
}

/** The effort of the flow that comes before mapping. On an FPGA, the default is as light as its own tools'. */
export function optimizingEffortOf({
  library,
  effort,
  goal,
}: SynthesisOptions): FlowOptions['effort'] {
  return library.target !== undefined && effort === 'default' && goal !== 'delay' ? 'fast' : effort;
}

/** Maps and times a circuit's optimized logic. Throws an `UnmappableError` if the library falls short. */
export function synthesize(
  circuit: Circuit,
  optimized: Descendant,
  options: SynthesisOptions,
  budget: Budget,
): Synthesis {
  const { aig } = optimized;
  const spread = { aig, ancestors: spreadAncestors(circuit.aig, optimized) };
  const k = options.library.lutInputs;
  if (k !== undefined) return synthesizeLuts(circuit, spread, { ...options, k }, budget);
  const structures = new Structures(circuit.aig, spread, options, budget);
  const { mapped, timing } =
    options.covering === 'tree' && options.library.programmable === undefined
      ? buildTrees(circuit.boundary, spread, options, budget)
      : buildCells(circuit.boundary, structures, options, budget);
  const literalArrivals = findLiteralArrivals(
    circuit.aig,
    mapped,
    options.library,
    timing.arrivals,
  );
  return { mapped, aig: sizeOf(aig), timing, literalArrivals };
}

function buildCells(
  boundary: Boundary,
  structures: Structures,
  options: SynthesisOptions,
  budget: Budget,
): Timed {
  const { library, goal } = options;
  const invertsStates = options.statePolarity === 'free';
  const mapperOf = (graph: ChoiceGraph, isTimed: boolean): Mapper => {
    const { aig, ancestors, alternatives } = withResetWinning(graph, boundary, library);
    const cover = prepareMapper(
      { aig, boundary },
      library,
      { alternatives, isTimed, invertsStates },
      budget,
    );
    return (stretch, pricing) => {
      const cells = cover(stretch, pricing);
      return { ...cells, ancestors: composeAncestors(ancestors, cells.ancestors) };
    };
  };
  if (library.programmable !== undefined) {
    // Its gates have no sizes and no loads, so the covering is the netlist.
    const mapped =
      goal === 'delay'
        ? mapperOf(structures.forDelay(), true)(1)
        : mapperOf(structures.forArea(), false)();
    return { mapped, timing: analyzeTiming(mapped, library) };
  }
  const finish = (mapped: MappedCircuit): Timed => finishCovering(mapped, options, budget);
  if (goal === 'delay') {
    const quickest = fastest(mapperOf(structures.forDelay(), true), finish, library);
    return remapInTime(quickest, finish, areaObjective(library), options, budget);
  }
  const untimed = mapperOf(structures.forArea(), false);
  const small = untimed();
  const objective =
    goal === 'power' ? powerObjective(small, options, budget) : areaObjective(library);
  const { pricing, costOf } = objective;
  const cheapest = finish(
    pricing
      ? remapForPower(untimed(undefined, pricing), pricing, options, budget)
      : remapForArea(small, options, budget),
  );
  let best = cheapest;
  for (const structure of ['forPeriod', 'forDelay'] as const) {
    if (best.timing.slack >= 0) break;
    const timed = mapperOf(structures[structure](), true);
    best = smallestInTime(best, (stretch) => timed(stretch, pricing), finish, costOf);
  }
  if (best !== cheapest) best = remapInTime(best, finish, objective, options, budget);
  return resized(best, objective, options, budget);
}

function resized(
  timed: Timed,
  { pricing }: Objective,
  { library, constraints = noConstraints }: SynthesisOptions,
  budget: Budget,
): Timed {
  if (pricing === undefined) return timed;
  const mapped = resizeForPower(timed.mapped, pricing, constraints, budget);
  return { mapped, timing: analyzeTiming(mapped, library, constraints) };
}

function buildTrees(
  boundary: Boundary,
  optimized: Descendant,
  options: SynthesisOptions,
  budget: Budget,
): Timed {
  const { aig, ancestors } = withResetWinning(withoutChoices(optimized), boundary, options.library);
  const build = (goal: SynthesisOptions['goal']): Timed => {
    const cells = mapTrees({ aig, boundary }, options.library, structuralGoalOf(goal), budget);
    const mapped = { ...cells, ancestors: composeAncestors(ancestors, cells.ancestors) };
    return finishCovering(mapped, options, budget);
  };
  const asked = build(options.goal);
  const quickest = options.goal !== 'delay' && isLate(asked.timing.slack) ? build('delay') : asked;
  const best = quickest.timing.slack > asked.timing.slack ? quickest : asked;
  if (options.goal !== 'power') return best;
  return resized(best, powerObjective(best.mapped, options, budget), options, budget);
}

/** The passes over a netlist of cells. */
function finishCovering(cells: MappedCircuit, options: SynthesisOptions, budget: Budget): Timed {
  const { library, effort, constraints } = options;
  const goal = structuralGoalOf(options.goal);
  const isTimed = goal === 'delay' || (constraints?.clocks.length ?? 0) > 0;
  const isWorthIt = effort === 'high' || cells.cellCount <= MOST_CELLS_TUNED_FOR_FREE;
  // A change that is free in area costs power.
  const isTuned = isTimed || (isWorthIt && options.goal !== 'power');
  const mapped = isTuned ? tuneCells(cells, library, { goal, constraints }, budget) : cells;
  return { mapped, timing: analyzeTiming(mapped, library, constraints) };
}

type TimedLuts = Timed & { readonly library: Library };

/** Times are levels, and no period applies; on an FPGA they are ns, and one does. */
function synthesizeLuts(
  circuit: Circuit,
  optimized: Descendant,
  options: LutFlowOptions & SynthesisOptions,
  budget: Budget,
): Synthesis {
  const { target } = options.library;
  const surroundings = target && surroundingsOf(circuit, target);
  const build = (goal: SynthesisOptions['goal']): TimedLuts => {
    const own = { ...options, goal, family: target?.family, surroundings };
    const network = mapToLuts(circuit.aig, optimized, own, budget);
    if (goal !== 'power' || target !== undefined) return finish(network);
    const activity = sourceActivityOf(options, circuit.aig.inputCount);
    const quiet = coverLutsForPower(network, optimized, activity, own, budget);
    const [first, second] = [network, quiet].map(finish);
    const switchedBy = ({ mapped, library }: TimedLuts): number =>
      powerOf(mapped, { ...options, library }, budget);
    return switchedBy(second) < switchedBy(first) ? second : first;
  };
  const finish = (network: LutNetwork): TimedLuts => {
    const { mapped, library: inLevels } = assembleLuts(network, circuit.boundary);
    const library = target === undefined ? inLevels : onTarget(inLevels, target);
    const timing = analyzeTiming(mapped, library, target && options.constraints);
    return { mapped, library, timing };
  };
  const asked = build(options.goal);
  const quickest = options.goal !== 'delay' && isLate(asked.timing.slack) ? build('delay') : asked;
  const { mapped, library, timing } = quickest.timing.slack > asked.timing.slack ? quickest : asked;
  const literalArrivals = findLiteralArrivals(circuit.aig, mapped, library, timing.arrivals);
  return { mapped, library, aig: sizeOf(optimized.aig), timing, literalArrivals };
}
