import { type Cover, CoverBuilder, cubeSize, literalsOfCube } from '../boolean/cover';
import type { Budget } from '../budget';
import type { Kernel } from './kernels';

/**
 * A row for each co-kernel and a column for each distinct cube of a kernel (Brayton, Rudell,
 * Sangiovanni-Vincentelli and Wang, "Multi-Level Logic Optimization and the Rectangular Covering Problem").
 */
export interface KernelCubeMatrix {
  readonly rows: Cover;
  readonly columns: Cover;
  /** For each row, by column, the cube of the cover that is the product of the two. */
  readonly entries: readonly ReadonlyMap<number, number>[];
}

/** Rows and columns that meet in entries only. The sum of its columns divides the cover. */
export interface Rectangle {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The literals saved by writing its cubes as a new node, times the cube of each row. */
  readonly value: number;
}

export function kernelCubeMatrix(cover: Cover, kernels: readonly Kernel[]): KernelCubeMatrix {
  const keyOf = (literals: number[]): string => literals.sort((low, high) => low - high).join();
  const terms = new Map(cubesOf(cover).map((literals, cube) => [keyOf(literals), cube]));
  const rows = new CoverBuilder(cover.variableCount);
  const columns = new CoverBuilder(cover.variableCount);
  const known = new Map<string, number>();
  const columnOf = (literals: number[]): number => {
    if (!known.has(keyOf(literals))) {
      known.set(keyOf(literals), columns.cubeCount);
      columns.addLiterals(literals);
    }
    return known.get(keyOf(literals))!;
  };
  const entries = kernels.flatMap(({ kernel, cokernels }) => {
    rows.addAll(cokernels);
    const cubes = cubesOf(kernel);
    return cubesOf(cokernels).map(
      (row) => new Map(cubes.map((cube) => [columnOf(cube), terms.get(keyOf([...row, ...cube]))!])),
    );
  });
  return { rows: rows.finish(), columns: columns.finish(), entries };
}

const cubesOf = (cover: Cover): number[][] =>
  Array.from({ length: cover.cubeCount }, (_, cube) => literalsOfCube(cover, cube));

/**
 * The most valuable of the rectangles of several columns that cannot grow, if any saves a literal.
 * Their columns are the intersections of rows. If the budget is spent, it is the best so far.
 */
export function bestRectangle(matrix: KernelCubeMatrix, budget: Budget): Rectangle | undefined {
  const { entries } = matrix;
  const found = new Map<string, number[]>();
  const add = (columns: number[]): void => {
    if (columns.length > 1 && !found.has(columns.join())) found.set(columns.join(), columns);
  };
  for (const row of entries) add([...row.keys()].sort((low, high) => low - high));
  let best: Rectangle | undefined;
  for (const columns of found.values()) {
    if (!budget.spend(entries.length * columns.length)) break;
    const rows: number[] = [];
    entries.forEach((row, index) => {
      const shared = columns.filter((column) => row.has(column));
      if (shared.length === columns.length) rows.push(index);
      else add(shared);
    });
    const value = valueOf(matrix, rows, columns);
    if (value > (best?.value ?? 0)) best = { rows, columns, value };
  }
  return best;
}

/** Its entries are different cubes, since no row shares a variable with a column that it meets. */
function valueOf(
  matrix: KernelCubeMatrix,
  rows: readonly number[],
  columns: readonly number[],
): number {
  const inRows = rows.reduce((sum, row) => sum + cubeSize(matrix.rows, row), 0);
  const inColumns = columns.reduce((sum, column) => sum + cubeSize(matrix.columns, column), 0);
  const before = inRows * columns.length + inColumns * rows.length;
  return before - (inRows + rows.length + inColumns);
}
