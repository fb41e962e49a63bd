import type { Die } from '../../protocol/views/placement';
import type { Point } from '../pan-zoom';

/** For each group of cells, one of `fillCount` fills: the one whose nearest user is farthest away. */
export function spreadFills(
  die: Die,
  groupOf: readonly number[],
  fillCount: number,
): Map<number, number> {
  const users = Array.from({ length: fillCount }, (): Point[] => []);
  const fills = new Map<number, number>();
  for (const [group, { x, y }] of centresOf(die, groupOf)) {
    const gaps = users.map((centres) =>
      centres.reduce((least, at) => Math.min(least, (at.x - x) ** 2 + (at.y - y) ** 2), Infinity),
    );
    const fill = gaps.indexOf(Math.max(...gaps));
    users[fill].push({ x, y });
    fills.set(group, fill);
  }
  return fills;
}

/** In the order of the groups. A cell of a negative group is in none. */
function centresOf({ x, y }: Die, groupOf: readonly number[]): [number, Point][] {
  const sums = new Map<number, { x: number; y: number; cells: number }>();
  groupOf.forEach((group, cell) => {
    if (group < 0) return;
    const sum = sums.get(group) ?? { x: 0, y: 0, cells: 0 };
    sums.set(group, { x: sum.x + x[cell], y: sum.y + y[cell], cells: sum.cells + 1 });
  });
  return [...sums]
    .sort(([first], [second]) => first - second)
    .map(([group, sum]) => [group, { x: sum.x / sum.cells, y: sum.y / sum.cells }]);
}
