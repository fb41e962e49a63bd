/** Where the cubes of a function lie on its Karnaugh map. Lengths are in cells. */

/** Neighbouring rows or columns. An open end goes on at the opposite edge of the map. */
export interface Run {
  readonly first: number;
  readonly last: number;
  readonly opensBefore: boolean;
  readonly opensAfter: boolean;
}

/** A rectangle of a loop. */
export interface Piece {
  readonly rows: Run;
  readonly columns: Run;
}

export const grayCodes = (bits: number): string[] =>
  Array.from({ length: 2 ** bits }, (_, step) => bitsOf(step ^ (step >> 1), bits));

export const bitsOf = (value: number, bits: number): string =>
  bits === 0 ? '' : value.toString(2).padStart(bits, '0');

/** The first half of the atoms choose the row, as in the text of `cokernel explain`. */
export const rowBitsOf = (atoms: number): number => atoms >> 1;

export const covers = (cube: string, bits: string): boolean =>
  [...cube].every((value, index) => value === '-' || value === bits[index]);

export function piecesOf(cube: string): Piece[] {
  const down = rowBitsOf(cube.length);
  const across = runsOf(cube.slice(down));
  return runsOf(cube.slice(0, down)).flatMap((rows) =>
    across.map((columns) => ({ rows, columns })),
  );
}

function runsOf(cube: string): Run[] {
  const inside = grayCodes(cube.length).map((code) => covers(cube, code));
  const end = inside.length - 1;
  const wraps = inside[0] && inside[end] && inside.includes(false);
  return inside.flatMap((isInside, first) => {
    if (!isInside || inside[first - 1]) return [];
    const last = [...inside, false].indexOf(false, first) - 1;
    return [{ first, last, opensBefore: wraps && first === 0, opensAfter: wraps && last === end }];
  });
}

const meet = (first: string, second: string): boolean =>
  [...first].every((value, index) => value === '-' || [value, '-'].includes(second[index]));

/** For each cube, how far in its loop is drawn. Those that share a cell differ, while lanes last. */
export function lanesOf(cubes: readonly string[], laneCount: number): number[] {
  const lanes: number[] = [];
  for (const cube of cubes) {
    const rivals = Array.from({ length: laneCount }, () => 0);
    lanes.forEach((lane, other) => (rivals[lane] += Number(meet(cube, cubes[other]))));
    lanes.push(rivals.indexOf(Math.min(...rivals)));
  }
  return lanes;
}

/** A corner of a cell. */
export interface Corner {
  readonly row: number;
  readonly column: number;
  readonly isLow: boolean;
  readonly isRight: boolean;
}

/** The corners of cells that a piece's line passes, its own corners first. */
export function cornersOf({ rows, columns }: Piece): Corner[] {
  const corners = halvesOf(rows).flatMap((down) =>
    halvesOf(columns).map((across) => ({
      corner: { row: down.cell, column: across.cell, isLow: down.isLate, isRight: across.isLate },
      sides: Number(down.isSide) + Number(across.isSide),
    })),
  );
  return [2, 1].flatMap((wanted) =>
    corners.filter(({ sides }) => sides === wanted).map(({ corner }) => corner),
  );
}

function halvesOf(run: Run): { cell: number; isLate: boolean; isSide: boolean }[] {
  const count = 2 * (run.last - run.first + 1);
  return Array.from({ length: count }, (_, half) => ({
    cell: run.first + (half >> 1),
    isLate: half % 2 === 1,
    isSide: (half === 0 && !run.opensBefore) || (half === count - 1 && !run.opensAfter),
  }));
}
