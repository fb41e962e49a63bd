import type { Library } from '../../library/library';
import { lookUp } from '../../library/table';
import { type CellModels, cellModelsOf, SLEW_WEIGHT } from '../../mapping/sizing/cell-models';
import type { Variant } from '../../mapping/sizing/variants';
import type { Parasitics } from '../estimates/technology';

/** The delay from one input, as a straight line in the load, with the slew that it causes. */
export interface PinLine {
  readonly capacitance: number;
  readonly intrinsic: number;
}

export interface CellLines {
  readonly pins: readonly PinLine[];
  readonly drive: number;
}

/** Lines pass through the delays at these loads, in pins like the cell's own. Wires load heavily. */
const [LIGHT_LOAD, HEAVY_LOAD] = [2, 8];
/** More orders of one cell's pins are not tried. */
const MOST_SWAPS = 3;

/** The cells that may be chosen, with their sizes and linear delays, and the wires between them. */
export class Process {
  readonly models: CellModels;
  readonly buffers: readonly number[];
  readonly inverters: readonly number[];
  /** By type: the mean of the library's area and the footprint, in the library's units. */
  readonly bulks: readonly number[];
  /** Of 1 µm of wire. */
  readonly resistance: number;
  readonly capacitance: number;
  private readonly lines: CellLines[] = [];
  private readonly variants: Variant[][] = [];

  /** The sizes are by type. A type of no width has no footprint, and is never chosen. */
  constructor(
    readonly library: Library,
    readonly widths: Float64Array,
    readonly heights: Float64Array,
    parasitics: Parasitics,
  ) {
    this.models = cellModelsOf(library);
    this.resistance = parasitics.resistance.value;
    this.capacitance = parasitics.capacitance.value;
    const usable = [...library.cells.keys()].filter((type) => this.isUsable(type));
    [this.buffers, this.inverters] = [0, 1].map((inversion) =>
      usable.filter((type) => this.models.inversions[type] === inversion),
    );
    const scales = usable.map((type) => library.cells[type].area / this.footprintOf(type));
    const scale = new Float64Array(scales).sort()[scales.length >> 1] ?? 0;
    this.bulks = library.cells.map(({ area }, type) => (area + scale * this.footprintOf(type)) / 2);
  }

  footprintOf(type: number): number {
    return this.widths[type] * this.heights[type];
  }

  linesOf(type: number): CellLines {
    return (this.lines[type] ??= this.fitLines(type));
  }

  /** The usable cells of a type's function: itself, its other sizes, and other orders of its pins. */
  variantsOf(type: number): readonly Variant[] {
    const { variants } = this.models;
    return (this.variants[type] ??= [
      { type, order: [...this.library.cells[type].inputs.keys()] },
      ...variants.sizesOf(type),
      ...variants.swapsOf(type).slice(-MOST_SWAPS),
    ].filter((variant) => this.isUsable(variant.type)));
  }

  /** Elmore's, along an even wire to one load. */
  wireDelay(length: number, load: number): number {
    return this.resistance * length * ((this.capacitance * length) / 2 + load);
  }

  private isUsable(type: number): boolean {
    return this.widths[type] > 0 && !this.library.cells[type].dontUse;
  }

  /** Rising and falling edges take turns along a path, so a pin has the mean of its arcs. */
  private fitLines(type: number): CellLines {
    const arcs = this.models.arcs[type];
    const { inputs } = this.library.cells[type];
    const unit = Math.max(0, ...inputs.map(({ capacitance }) => capacitance)) || 1;
    const delayAt = (load: number, input?: number): number => {
      const own = arcs.filter((arc) => input === undefined || arc.input === input);
      const delays = own.map(({ delay, slew }) => {
        const inputSlew = lookUp(slew, 0, ((LIGHT_LOAD + HEAVY_LOAD) / 2) * unit);
        const added = lookUp(slew, inputSlew, load) - inputSlew;
        return lookUp(delay, inputSlew, load) + SLEW_WEIGHT * added;
      });
      return delays.reduce((sum, delay) => sum + delay / delays.length, 0);
    };
    const [light, heavy] = [LIGHT_LOAD * unit, HEAVY_LOAD * unit];
    const drive = Math.max(0, delayAt(heavy) - delayAt(light)) / (heavy - light);
    const pins = inputs.map(({ capacitance }, input) => ({
      capacitance,
      intrinsic: delayAt(light, input) - drive * light,
    }));
    return { pins, drive };
  }
}
