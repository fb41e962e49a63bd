import { substitute, variable } from '../../boolean/formula';
import { formatTable, tableOfFormula } from '../../boolean/truth-table';
import type { Library, LibraryCell } from '../../library/library';

/** A cell that can stand in for another: its input `i` takes the net of the other's `order[i]`. */
export interface Variant {
  readonly type: number;
  readonly order: readonly number[];
}

/** Wider cells are only compared pin for pin. */
const MOST_PERMUTED_INPUTS = 6;

/** Finds, on demand, the other sizes of a cell and the pins of it that may change places. */
export class Variants {
  private readonly keys = new Map<number, string>();
  private readonly sizes: Variant[][] = [];
  private readonly swaps: Variant[][] = [];

  constructor(private readonly library: Library) {}

  /** One for each other cell of the same function. */
  sizesOf(type: number): readonly Variant[] {
    return (this.sizes[type] ??= this.findSizes(type));
  }

  /** The exchanges of pins that keep the function and change the timing. */
  swapsOf(type: number): readonly Variant[] {
    return (this.swaps[type] ??= this.findSwaps(type));
  }

  private findSizes(type: number): Variant[] {
    const { cells } = this.library;
    const cell = cells[type];
    // The function as another cell must have it, under each order of this cell's pins.
    const orders = new Map<string, number[]>();
    for (const order of ordersOf(cell).toReversed()) orders.set(functionKey(cell, order), order);
    return cells.flatMap((other, index) => {
      if (index === type || other.dontUse || other.inputs.length !== cell.inputs.length) return [];
      const order = orders.get(this.keyOf(index));
      return order === undefined ? [] : [{ type: index, order }];
    });
  }

  private findSwaps(type: number): Variant[] {
    const cell = this.library.cells[type];
    const timings = cell.inputs.map(({ capacitance }, pin) => {
      const arcs = cell.outputs.flatMap(({ arcs }) => arcs.filter(({ input }) => input === pin));
      return JSON.stringify([capacitance, arcs.map(({ rise, fall }) => [rise, fall])]);
    });
    return ordersOf(cell)
      .filter((order) => order.every((other, pin) => order[other] === pin))
      .filter((order) => order.some((other, pin) => timings[other] !== timings[pin]))
      .filter((order) => functionKey(cell, order) === this.keyOf(type))
      .map((order) => ({ type, order }));
  }

  private keyOf(type: number): string {
    const cell = this.library.cells[type];
    if (!this.keys.has(type)) this.keys.set(type, functionKey(cell, [...cell.inputs.keys()]));
    return this.keys.get(type)!;
  }
}

function isPermutable({ inputs, outputs, storage }: LibraryCell): boolean {
  const drivesAlways = outputs.every(({ enable }) => enable === undefined);
  return storage === undefined && drivesAlways && inputs.length <= MOST_PERMUTED_INPUTS;
}

/** The pins in their own order come first. */
function ordersOf(cell: LibraryCell): number[][] {
  const pins = [...cell.inputs.keys()];
  return isPermutable(cell) ? permutations(pins) : [pins];
}

function permutations(items: readonly number[]): number[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((first, index) =>
    permutations(items.toSpliced(index, 1)).map((rest) => [first, ...rest]),
  );
}

function functionKey(cell: LibraryCell, order: readonly number[]): string {
  const { outputs, storage } = cell;
  if (!isPermutable(cell)) {
    return JSON.stringify([storage, outputs.map(({ formula, enable }) => [formula, enable])]);
  }
  const tables = outputs.map(({ formula }) => {
    const reordered = substitute(formula, (pin) => variable(order.indexOf(pin)));
    return formatTable(tableOfFormula(reordered, order.length));
  });
  return tables.join();
}
