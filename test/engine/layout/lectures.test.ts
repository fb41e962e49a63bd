import { describe, expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { ConjugateGradients } from '../../../engine/layout/conjugate-gradients';
import { costOf, halfPerimeterOf } from '../../../engine/layout/half-perimeter';
import { KernighanLin } from '../../../engine/layout/partition/kernighan-lin';
import { SpringSystem } from '../../../engine/layout/quadratic/springs';
import { routeNets } from '../../../engine/layout/routing/negotiate';
import { SpanningTree } from '../../../engine/layout/steiner/spanning-tree';
import { steinerTreeOf } from '../../../engine/layout/steiner/steiner-tree';
import { Random } from '../../../engine/random';
import { graphOf } from './netlists';
import { problemOf } from './rows/problems';

// The worked examples of Sawitzki's lectures. Where the text gives a result but no drawing, the
// input is one that has all the stated figures. Those on channels are in channel/route.test.ts.

const placementOf = ({ x, y }) => ({ x: Float64Array.from(x), y: Float64Array.from(y) });

describe('placement', () => {
  test('one net measures 9 as a half-perimeter, 11 as a spanning tree and 10 as a Steiner tree', () => {
    const pins = { x: [0, 0, 1, 4], y: [0, 3, 5, 2] };
    const far = (one, other) =>
      Math.abs(pins.x[one] - pins.x[other]) + Math.abs(pins.y[one] - pins.y[other]);
    const star = far(0, 1) + far(0, 2) + far(0, 3);
    const clique = (star + far(1, 2) + far(1, 3) + far(2, 3)) / 2;
    expect([star, clique]).toEqual([15, 14.5]);
    expect(halfPerimeterOf(graphOf(4, [[0, 1, 2, 3]]), placementOf(pins), 0)).toBe(9);
    expect([new SpanningTree(pins).length, steinerTreeOf(pins).length]).toEqual([11, 10]);
  });

  test('nets of lengths 7, 4 and 3 and weights 2, 4 and 1 cost 33', () => {
    const [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5];
    const nets = [
      [a, b, d],
      [c, d, f],
      [f, e],
    ];
    const problem = problemOf({ rows: 1, sites: 6, cells: Array(6).fill(1), nets });
    const placement = placementOf({ x: [0, 0, 4, 4, 8, 6], y: [0, 3, 3, 1, 1, 2] });
    expect(costOf({ ...problem, netWeights: Float64Array.of(2, 4, 1) }, placement)).toBe(33);
  });

  test('min-cut lowers the first cut from 3 to 1, and no swap improves the second cuts', () => {
    const refined = (edges: number[][], start: number[]) => {
      const [graph, sides] = [graphOf(start.length, edges), Uint8Array.from(start)];
      const limits = {
        capacities: [start.length / 2, start.length / 2],
        terminalCount: 0,
      } as const;
      const refiner = new KernighanLin(start.length, edges.length);
      refiner.load(graph, sides.slice(), limits);
      const before = refiner.cut;
      refiner.refine(graph, sides, limits);
      return [before, refiner.cut, sides.join('')];
    };
    // Gates 1 to 6, between two empty places.
    const gates = [
      [1, 4],
      [2, 4],
      [3, 5],
      [4, 5],
      [5, 6],
    ];
    expect(refined(gates, [0, 0, 0, 0, 1, 1, 1, 1])).toEqual([3, 1, '00010111']);
    // Each half is a path of three gates, and an empty place.
    expect(
      refined(
        [
          [0, 1],
          [1, 2],
        ],
        [0, 0, 1, 1],
      ),
    ).toEqual([1, 1, '0011']);
  });

  test('the gate between four pads has no force on it near (0.9, 1.6)', () => {
    const weights = [8, 10, 2, 2];
    const target = [
      [2, 0, 0, 2],
      [2, 2, 0, 0],
    ].map((pads) => {
      const [system, place] = [new SpringSystem(1, 0), new Float64Array(1)];
      pads.forEach((pad, index) => system.tie(0, pad, weights[index]));
      new ConjugateGradients(system).solve(place, { tolerance: 1e-9, mostIterations: 5 });
      return place[0].toFixed(1);
    });
    expect(target).toEqual(['0.9', '1.6']);
  });
});

describe('Steiner trees', () => {
  test('a spanning tree of 13 shrinks to 9', () => {
    const pins = { x: [0, 5, 2, 2], y: [2, 2, 0, 4] };
    expect([new SpanningTree(pins).length, steinerTreeOf(pins).length]).toEqual([13, 9]);
  });

  test("p pins need at most p - 2 Steiner points, on Hanan's grid, and at least the half-perimeter", () => {
    const random = new Random(1);
    for (let trial = 0; trial < 100; trial++) {
      const count = 2 + (trial % 5);
      const [x, y] = [0, 1].map(() => Array.from({ length: count }, () => random.below(30)));
      const tree = steinerTreeOf({ x, y });
      expect(tree.parents.length - count).toBeLessThanOrEqual(count - 2);
      expect(tree.x.every((at, node) => x.includes(at) && y.includes(tree.y[node]))).toBe(true);
      const [width, height] = [x, y].map((along) => Math.max(...along) - Math.min(...along));
      expect(tree.length).toBeGreaterThanOrEqual(width + height);
    }
  });
});

describe('maze routing', () => {
  /** `#` is blocked, and each letter is a pin of its net. A square takes one net. */
  function routed(...rows: string[]) {
    const [width, squares] = [rows[0].length, [...rows.join('')]];
    const [x, y] = [(at) => at % width, (at) => Math.floor(at / width)].map((of) =>
      Float32Array.from(squares.keys(), of),
    );
    const next = squares.map((_, at) =>
      [at - 1, at + 1, at - width, at + width].filter(
        (to) => squares[to] !== '#' && Math.abs(x[to] - x[at]) + Math.abs(y[to] - y[at]) === 1,
      ),
    );
    const nets = [...new Set(squares.filter((mark) => /\w/.test(mark)))].map((letter) =>
      [...squares.keys()].filter((at) => squares[at] === letter),
    );
    const startsOf = (lists: number[][]) =>
      Int32Array.from([...lists, []].keys(), (count) => lists.slice(0, count).flat().length);
    const graph = {
      nodeCount: squares.length,
      edgeStart: startsOf(next),
      edgeHeads: Int32Array.from(next.flat()),
      capacities: new Int32Array(squares.length).fill(1),
      costs: new Float32Array(squares.length).fill(1),
      ...{ left: x, right: x, bottom: y, top: y },
    };
    const terminals = Int32Array.from(nets.flat());
    const result = routeNets(
      graph,
      { netCount: nets.length, netStart: startsOf(nets), terminals },
      { eagerness: 1, margin: squares.length },
      new Budget(),
    );
    const wave = new Map([[nets[0][0], 0]]);
    for (const [at, index] of wave) {
      for (const to of next[at]) if (!wave.has(to)) wave.set(to, index + 1);
    }
    return {
      ...result,
      length: result.routes.nodes.length - nets.length,
      index: wave.get(nets[0][1]),
    };
  }

  test("a way is as long as the index with which Lee's wave reaches the sink, if it does", () => {
    const random = new Random(1);
    const reached = new Set();
    for (let trial = 0; trial < 40; trial++) {
      const squares: string[] = Array.from({ length: 64 }, () =>
        random.below(10) < 3 ? '#' : '.',
      );
      squares[9] = squares[54] = 'a';
      const { complete, length, index } = routed(...squares.join('').match(/.{8}/g));
      expect(complete ? length : undefined).toBe(index);
      reached.add(complete);
    }
    expect(reached.size).toBe(2);
  });

  test('a third pin joins the nearest point of the way, not a pin', () => {
    expect(routed('a.....a', '.......', '.......', '.......', '...a...').length).toBe(10);
  });

  test('a net gives way to one that it would shut in', () => {
    const { complete, length } = routed('.....', '..b..', 'a...a', '##b##');
    expect([complete, length]).toEqual([true, 2 + 8]);
  });
});
