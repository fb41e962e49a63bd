/** Points of the plane, between which wires run only across and up. */
export interface Points {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export const distanceOf = ({ x, y }: Points, first: number, second: number): number =>
  Math.abs(x[first] - x[second]) + Math.abs(y[first] - y[second]);

const medianOf = (first: number, second: number, third: number): number =>
  Math.max(Math.min(first, second), Math.min(Math.max(first, second), third));

/** Where the shortest tree of three points branches, along one axis. */
export const forkOf = (
  axis: readonly number[],
  first: number,
  second: number,
  third: number,
): number => medianOf(axis[first], axis[second], axis[third]);
