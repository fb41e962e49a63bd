import { describe, expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { FreeArea } from '../../../engine/layout/min-cut/free-area';
import { cutLevel } from '../../../engine/layout/min-cut/levels';
import { placeByMinCut } from '../../../engine/layout/min-cut/place';
import { TerminalPropagation } from '../../../engine/layout/min-cut/terminal-propagation';
import { onThisThread } from '../../../engine/layout/tasks';
import { Random } from '../../../engine/random';
import { faultsOf, netsOf, wirelengthOf } from '../../layout/checker';
import { knownOptimum } from '../../layout/known-optimum';
import { graphOf, randomNets } from './netlists';

const OPTIONS = { seed: 1, effort: 'default', movesPads: false } as const;

/** Cells and sites are 1 µm square unless changed. Each pad is fixed at its point. */
function problemOf(cellCount: number, nets: number[][], rows: number, sites: number, pads = []) {
  const perObject = (cell: number, pad: (point) => number) =>
    Float64Array.from([...Array(cellCount).fill(cell), ...pads.map(pad)]);
  const graph = graphOf(cellCount + pads.length, nets);
  return {
    cellCount,
    padCount: pads.length,
    graph,
    isDriven: new Uint8Array(nets.length).fill(1),
    endsPaths: new Uint8Array(cellCount),
    core: { left: 0, bottom: 0, rows, rowHeight: 1, sites, siteWidth: 1, blockages: [] },
    widths: perObject(1, () => 0),
    heights: perObject(1, () => 0),
    isFixed: Uint8Array.from(perObject(0, () => 1)),
    given: { x: perObject(0, ([x]) => x), y: perObject(0, ([, y]) => y) },
    netWeights: new Float64Array(nets.length).fill(1),
  };
}

const someNets = (cells: number, seed = 1) =>
  randomNets(cells, cells, 4, seed).filter((net) => new Set(net).size > 1);

async function placed(problem, options = {}) {
  const placement = await placeByMinCut(
    problem,
    problem.given,
    { ...OPTIONS, ...options },
    onThisThread,
  );
  expect(faultsOf(problem, placement)).toEqual([]);
  return placement;
}

/** Without the legalization and the detailed placement, which would hide a fault in the cuts. */
function cutOnly(problem, options = {}, mostLevels = Infinity) {
  let level = { depth: 0, placement: problem.given, regions: undefined };
  do level = cutLevel({ problem, options: { ...OPTIONS, ...options }, level }, new Budget());
  while (level.regions.length > 0 && level.depth < mostLevels);
  return level.placement;
}

test('the cut of a region is the half-perimeter that its sides add', () => {
  const random = new Random(3);
  const pads = Array.from({ length: 12 }, () => [random.below(17), 0]);
  const nets = randomNets(18, 40, 4, 3).filter((net) => new Set(net).size > 1);
  const problem = problemOf(6, nets, 1, 16, pads);
  const line = { coordinates: problem.given.x, centres: [4, 12] } as const;
  const { graph } = new TerminalPropagation(problem).graphOf(Int32Array.of(0, 1, 2, 3, 4, 5), line);
  const differences = Array.from({ length: 64 }, (_, choice) => {
    const sideOf = (vertex: number) => ((4 * choice + 2) >> vertex) & 1;
    const cut = netsOf({ graph }).reduce(
      (sum, net, index) => sum + (new Set(net.map(sideOf)).size - 1) * graph.netWeights[index],
      0,
    );
    const x = problem.given.x.map((at, cell) => (cell < 6 ? line.centres[sideOf(cell + 2)] : at));
    return wirelengthOf(nets, { x, y: problem.given.y }) - cut;
  });
  expect(new Set(differences).size).toBe(1);
});

test('a line divides the free area, not the whole', () => {
  const problem = problemOf(0, [], 4, 10);
  problem.core.blockages.push({ left: -3, bottom: 0, right: 5.5, top: 2 });
  const free = new FreeArea(problem);
  const whole = { left: 0, bottom: 0, right: 10, top: 4 };
  expect(free.within(whole)).toBe(28);
  expect(free.splitAcross(whole, 0.5)[0].right).toBeCloseTo(6.5, 3);
  expect(free.splitUp(whole, 0.6)[0].top).toBe(3);
  expect(free.trimmed({ ...whole, top: 2 })).toEqual({ left: 6, bottom: 0, right: 10, top: 2 });
});

describe.each(['fm', 'kl', 'delay'])('with %s', (partitioner) => {
  test('a chain between two pads lies in order', () => {
    const order = [16, ...new Random(1).permutation(16), 17];
    const links = order.slice(1).map((cell, index) => [order[index], cell]);
    const pads = [-1, 17].map((x) => [x, 0.5]);
    const problem = problemOf(16, links, 1, 16, pads);
    expect(wirelengthOf(links, cutOnly(problem, { partitioner }))).toBeCloseTo(18);
  });

  test('comes near a known optimum', async () => {
    const { problem, optimum } = knownOptimum({ cells: 600, pads: 40 });
    const placement = await placed(problem, { partitioner, effort: 'fast' });
    expect(wirelengthOf(netsOf(problem), placement)).toBeLessThan(1.7 * optimum);
  });
});

test('the seed and the partitioner alone decide the result', () => {
  const problem = problemOf(150, someNets(150), 12, 14);
  const choices = [{}, { seed: 2 }, { partitioner: 'kl' }, { partitioner: 'delay' }];
  const results = [{}, ...choices].map((options) => cutOnly(problem, options).x.join());
  expect(results[0]).toBe(results[1]);
  expect(new Set(results).size).toBe(choices.length);
});

test('heavy nets come out shorter', () => {
  const nets = someNets(300);
  const problem = problemOf(300, nets, 18, 18);
  const heavyLength = () => wirelengthOf(nets.slice(0, 30), cutOnly(problem));
  const before = heavyLength();
  problem.netWeights.fill(8, 0, 30);
  expect(heavyLength()).toBeLessThan(0.7 * before);
});

test('cells flow round macros, fixed cells and blockages', async () => {
  const problem = problemOf(200, someNets(200), 20, 20);
  problem.core.blockages.push({ left: 0, bottom: 0, right: 6, top: 5 });
  problem.widths.set([4, 7, 3]);
  problem.heights.set([4, 8, 2]);
  problem.isFixed[0] = 1;
  problem.given.x[0] = problem.given.y[0] = 16;
  await placed(problem, { effort: 'fast' });
});

test.each([
  ['no cells', problemOf(0, [], 1, 1)],
  [
    'only pads',
    problemOf(0, [[0, 1]], 1, 1, [
      [-1, 0],
      [2, 0],
    ]),
  ],
  ['one cell', problemOf(1, [], 1, 1)],
  ['no nets in a full core', problemOf(100, [], 10, 10)],
  ['two cells in a large core', problemOf(2, [[0, 1]], 50, 50)],
  ['one column', problemOf(20, someNets(20), 20, 1)],
  ['a net of 3,000 pins', problemOf(3000, [[...Array(3000).keys()]], 55, 55)],
])('places %s', async (_, problem) => {
  await placed(problem, { effort: 'fast', partitioner: 'delay' });
  await placed(problem, { effort: 'fast', partitioner: 'kl' });
});

test('the first cut parts two unconnected circuits', () => {
  const part = (first: number) =>
    randomNets(100, 400, 3, first).map((net) => net.map((cell) => 2 * cell + first));
  const { y } = cutOnly(problemOf(200, [...part(0), ...part(1)], 16, 16), {}, 1);
  expect([...y]).toEqual(Array.from(y, (_, cell) => y[cell % 2]));
  expect(y[0]).not.toBe(y[1]);
});
