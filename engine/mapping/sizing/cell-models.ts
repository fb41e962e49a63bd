import { evaluate } from '../../boolean/formula';
import type { Library, LibraryCell } from '../../library/library';
import { lookUp } from '../../library/table';
import { NONE } from '../../netlist/circuit';
import { type EdgeArc, edgeArcsOf, FALL, RISE } from '../../timing/edge-arcs';
import { wireLength } from '../../timing/loads';
import { Variants } from './variants';

/** A buffer, or two inverters, with a delay that is taken as linear in the load. */
export interface Repeater {
  readonly types: readonly number[];
  readonly area: number;
  readonly capacitance: number;
  /** By edge. */
  readonly intrinsic: readonly number[];
  readonly resistance: readonly number[];
}

/** How much of a change in a net's slew its readers turn into delay. */
export const SLEW_WEIGHT = 0.25;

const TYPICAL_FANOUT = 3;
const MOST_REPEATERS = 8;

/** What tuning needs to know of a library. Delays here include the weighted slew that they cause. */
export class CellModels {
  readonly arcs: readonly (readonly EdgeArc[])[];
  readonly variants: Variants;
  /** By cell: 0 for a buffer, 1 for an inverter, else `NONE`. */
  readonly inversions: readonly number[];
  /** What a reader's wire adds to its pin. */
  readonly wireCapacitance: number;
  readonly repeaters: readonly Repeater[];
  private readonly resistances: number[][] = [];

  constructor(readonly library: Library) {
    const { cells, wireLoad } = library;
    this.arcs = edgeArcsOf(library);
    this.variants = new Variants(library);
    this.inversions = cells.map(inversionOf);
    this.wireCapacitance = wireLoad ? wireLoad.capacitance * wireLength(wireLoad, 1) : 0;
    this.repeaters = this.chooseRepeaters();
  }

  capacitanceOf(type: number, input: number): number {
    return this.library.cells[type].inputs[input].capacitance + this.wireCapacitance;
  }

  /** The delay that a unit of load adds, for each edge of each output. */
  resistancesOf(type: number): readonly number[] {
    return (this.resistances[type] ??= this.library.cells[type].outputs.flatMap((_, output) =>
      [RISE, FALL].map((edge) => this.lineOf(type, output, edge).resistance),
    ));
  }

  /** The mean of the arcs to one edge of an output, around a typical load and the slew that it gives. */
  private lineOf(
    type: number,
    output: number,
    edge: number,
  ): { intrinsic: number; resistance: number } {
    const arcs = this.arcs[type].filter((arc) => arc.output === output && arc.outputEdge === edge);
    let [intrinsic, resistance] = [0, 0];
    for (const { input, delay, slew } of arcs) {
      const load = TYPICAL_FANOUT * this.capacitanceOf(type, input) || 1;
      const inputSlew = lookUp(slew, 0, load);
      const [light, heavy] = [load, 2 * load].map(
        (each) =>
          lookUp(delay, inputSlew, each) +
          SLEW_WEIGHT * (lookUp(slew, inputSlew, each) - inputSlew),
      );
      resistance += Math.max(0, heavy - light) / load / arcs.length;
      intrinsic += (2 * light - heavy) / arcs.length;
    }
    return { intrinsic, resistance };
  }

  /** A few that span the range of strengths. Each is sized anew once it is in place. */
  private chooseRepeaters(): Repeater[] {
    const { cells } = this.library;
    const [buffers, inverters] = [0, 1].map((inversion) =>
      undominated(
        [...cells.keys()]
          .filter((type) => this.inversions[type] === inversion && !cells[type].dontUse)
          .map((type) => this.repeaterOf(type)),
      ),
    );
    const pairs = inverters.flatMap((first) => inverters.map((second) => chain(first, second)));
    return [...spread(buffers), ...spread(undominated([...buffers, ...pairs]))].filter(
      (repeater, index, all) => all.indexOf(repeater) === index,
    );
  }

  private repeaterOf(type: number): Repeater {
    const lines = [RISE, FALL].map((edge) => this.lineOf(type, 0, edge));
    return {
      types: [type],
      area: this.library.cells[type].area,
      capacitance: this.capacitanceOf(type, 0),
      intrinsic: lines.map(({ intrinsic }) => intrinsic),
      resistance: lines.map(({ resistance }) => resistance),
    };
  }
}

const known = new WeakMap<Library, CellModels>();

export function cellModelsOf(library: Library): CellModels {
  if (!known.has(library)) known.set(library, new CellModels(library));
  return known.get(library)!;
}

function inversionOf({ inputs, outputs, storage }: LibraryCell): number {
  if (storage || inputs.length !== 1 || outputs.length !== 1 || outputs[0].enable) return NONE;
  const [low, high] = [false, true].map((value) => evaluate(outputs[0].formula, () => value));
  return low === high ? NONE : Number(low);
}

function chain(first: Repeater, second: Repeater): Repeater {
  return {
    types: [...first.types, ...second.types],
    area: first.area + second.area,
    capacitance: first.capacitance,
    intrinsic: second.intrinsic.map(
      (own, edge) =>
        own + first.intrinsic[edge ^ 1] + first.resistance[edge ^ 1] * second.capacitance,
    ),
    resistance: second.resistance,
  };
}

/** Leaves out each that another equals or beats in all respects. The smallest comes first. */
function undominated(repeaters: readonly Repeater[]): Repeater[] {
  const figuresOf = ({ area, capacitance, intrinsic, resistance }: Repeater): number[] => [
    area,
    capacitance,
    intrinsic[RISE] + intrinsic[FALL],
    resistance[RISE] + resistance[FALL],
  ];
  const kept: Repeater[] = [];
  for (const repeater of repeaters.toSorted((first, second) => first.area - second.area)) {
    const own = figuresOf(repeater);
    const beats = (other: Repeater): boolean =>
      figuresOf(other).every((figure, index) => figure <= own[index]);
    if (!kept.some(beats)) kept.push(repeater);
  }
  return kept;
}

function spread(repeaters: readonly Repeater[]): Repeater[] {
  const stride = Math.ceil(repeaters.length / MOST_REPEATERS);
  return repeaters.filter((_, index) => index % stride === 0);
}
