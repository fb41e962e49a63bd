import { expect, test } from 'vitest';
import {
  type ClusterNode,
  levelizedTreeOf,
  type Vertex,
} from '../../../../engine/layout/remapping/cluster-tree';
import { planCurveOf } from '../../../../engine/layout/remapping/plan-curves';
import { roomsOf } from '../../../../engine/layout/remapping/rooms';
import { Random } from '../../../../engine/random';

function link(vertices: Vertex[], from: number, to: number, weight: number) {
  vertices[from].links.push({ other: to, weight, isForward: true });
  vertices[to].links.push({ other: from, weight, isForward: false });
}

function randomClusters(count: number) {
  const random = new Random(count);
  const vertices = Array.from({ length: count }, (): Vertex => ({
    x: random.below(100),
    y: random.below(100),
    width: 1 + random.below(9),
    links: [],
  }));
  for (let to = 1; to < count; to++)
    for (let fanin = 0; fanin < 2; fanin++) link(vertices, random.below(to), to, random.fraction());
  return vertices;
}

const shapesIn = (vertices: Vertex[]) => (cluster: number) =>
  [1, 2].map((rows) => ({ width: vertices[cluster].width / rows, height: rows, cost: 0, cluster }));

const leavesOf = ({ clusters, children }: ClusterNode): number[] => {
  expect(children.length).toBeLessThanOrEqual(4);
  return children.length === 0 ? [...clusters] : children.flatMap(leavesOf);
};

test.each([1, 2, 5, 60])(
  'no signal runs back among the leaves of a tree of %i clusters',
  (count) => {
    const vertices = randomClusters(count);
    const leaves = leavesOf(levelizedTreeOf(vertices, [...vertices.keys()]));
    expect(leaves.toSorted((first, second) => first - second)).toEqual([...vertices.keys()]);
    vertices.forEach(({ links }, from) => {
      for (const { other } of links.filter(({ isForward }) => isForward))
        expect(leaves.indexOf(other)).toBeGreaterThan(leaves.indexOf(from));
    });
  },
);

test('the rooms tile the outline, each as large as its cells ask', () => {
  const vertices = randomClusters(40);
  const [plan] = planCurveOf(
    levelizedTreeOf(vertices, [...vertices.keys()]),
    vertices,
    shapesIn(vertices),
    1,
  );
  const rooms = roomsOf(plan, { left: 0, bottom: 0, right: 30, top: 20 }, vertices);
  const total = vertices.reduce((sum, { width }) => sum + width, 0);
  vertices.forEach(({ width }, cluster) => {
    const { left, bottom, right, top } = rooms[cluster];
    expect((right - left) * (top - bottom)).toBeCloseTo((600 * width) / total);
    const overlapping = rooms.filter(
      (other) =>
        other.left < right && left < other.right && other.bottom < top && bottom < other.top,
    );
    expect(overlapping).toHaveLength(1);
  });
});

test('of all slicings of four clusters, one that keeps the heavy pairs together wins', () => {
  const vertices = [0, 1, 2, 3].map((): Vertex => ({ x: 0, y: 0, width: 1, links: [] }));
  link(vertices, 0, 2, 5);
  link(vertices, 1, 3, 5);
  const squares = (cluster: number) => [{ width: 1, height: 1, cost: 0, cluster }];
  const curve = planCurveOf(levelizedTreeOf(vertices, [0, 1, 2, 3]), vertices, squares, 1);
  const square = curve.find(({ width, height }) => width === 2 && height === 2)!;
  const pairs = square.parts!.map(({ parts }) =>
    parts!
      .map(({ cluster }) => cluster)
      .sort()
      .join(),
  );
  expect(pairs.sort()).toEqual(['0,2', '1,3']);
});
