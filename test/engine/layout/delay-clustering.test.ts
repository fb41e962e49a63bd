import { expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../engine/budget';
import { clusterForDelay, withoutCopies } from '../../../engine/layout/partition/delay-clustering';
import { Random } from '../../../engine/random';
import { graphOf } from './netlists';

function netlistOf(fanins: number[][], registers: number[] = []) {
  const cells = [...fanins.keys()];
  const nets = cells
    .map((driver) => [driver, ...cells.filter((cell) => fanins[cell].includes(driver))])
    .filter((net) => net.length > 1);
  return {
    cellCount: cells.length,
    padCount: 0,
    graph: graphOf(cells.length, nets),
    isDriven: new Uint8Array(nets.length).fill(1),
    endsPaths: Uint8Array.from(cells, (cell) => Number(registers.includes(cell))),
  };
}

const MODEL = { mostCells: 4, wireDelay: 3 };

test('labels and clusters the textbook example', () => {
  const names = 'abcdefghijkl';
  const fanins = ['', '', '', 'ab', 'bc', 'a', 'e', 'c', 'dfg', 'gh', 'ij', 'j'];
  const netlist = netlistOf(fanins.map((some) => [...some].map((name) => names.indexOf(name))));
  const { labels, clusters } = clusterForDelay(netlist, MODEL, new Budget());
  expect([...labels]).toEqual([1, 1, 1, 2, 2, 2, 3, 2, 7, 7, 8, 8]);
  const named = clusters.map((cluster) => Array.from(cluster.toSorted(), (c) => names[c]).join(''));
  expect(named.sort()).toEqual(['abd', 'af', 'b', 'bce', 'c', 'ch', 'egjl', 'gijk']);
});

/** When a cluster's root settles, given when the cells outside it do. */
function arrivalOf(cell: number, cluster: number[], fanins: number[][], times, wireDelay: number) {
  const inputs = fanins[cell].map((fanin) =>
    cluster.includes(fanin)
      ? arrivalOf(fanin, cluster, fanins, times, wireDelay)
      : times[fanin] + wireDelay,
  );
  return 1 + Math.max(0, ...inputs);
}

const subsetsOf = (below: number, most: number): number[][] =>
  below === 0 || most === 0
    ? [[]]
    : [
        ...subsetsOf(below - 1, most),
        ...subsetsOf(below - 1, most - 1).map((s) => [...s, below - 1]),
      ];

test('the labels are the best of all clusters, and the chosen clusters reach them', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const [mostCells, wireDelay] = [1 + random.below(5), 1 + random.below(4)];
    const fanins = Array.from({ length: 11 }, (_, cell) =>
      Array.from({ length: cell < 2 ? 0 : 1 + random.below(3) }, () => random.below(cell)),
    );
    const best: number[] = [];
    for (const cell of fanins.keys()) {
      const choices = subsetsOf(cell, mostCells - 1);
      best.push(Math.min(...choices.map((some) => arrivalOf(cell, some, fanins, best, wireDelay))));
    }
    const found = clusterForDelay(netlistOf(fanins), { mostCells, wireDelay }, new Budget());
    expect([...found.labels]).toEqual(best);

    const times: number[] = [];
    for (const cluster of found.clusters.toSorted((first, second) => first[0] - second[0])) {
      times[cluster[0]] = arrivalOf(cluster[0], [...cluster], fanins, times, wireDelay);
      expect(times[cluster[0]]).toBe(best[cluster[0]]);
    }
    withoutCopies(found).forEach((home, cell) => expect(found.clusters[home]).toContain(cell));
  }
});

test('a cell that two clusters want goes to the one on the longer path', () => {
  // Cell 0 feeds the short path 1, and the long one from 2 to 6.
  const fanins = [[], [0], [0], [2], [3], [4], [5]];
  const homes = withoutCopies(
    clusterForDelay(netlistOf(fanins), { ...MODEL, mostCells: 3 }, new Budget()),
  );
  expect(homes[0]).toBe(homes[2]);
  expect(homes[0]).not.toBe(homes[1]);
});

test('paths begin anew at a register, and a loop of gates is broken', () => {
  const ring = [[2], [0], [1]];
  expect([...clusterForDelay(netlistOf(ring, [1]), MODEL, new Budget()).labels]).toEqual([3, 1, 2]);
  const loop = clusterForDelay(netlistOf(ring), MODEL, new Budget());
  expect([...loop.labels].sort()).toEqual([1, 2, 3]);
  expect([...withoutCopies(loop)]).toEqual([0, 0, 0]);
});

test('can be cancelled', () => {
  const cancelled = new Budget(Infinity, Int32Array.of(1));
  expect(() => clusterForDelay(netlistOf([[], [0]]), MODEL, cancelled)).toThrow(Cancelled);
});
