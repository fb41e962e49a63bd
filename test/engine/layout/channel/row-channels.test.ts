import { expect, test } from 'vitest';
import { Budget } from '../../../../engine/budget';
import { routeRows } from '../../../../engine/layout/channel/row-channels';
import { Random } from '../../../../engine/random';
import { randomNets } from '../netlists';
import { problemOf, ROW, SITE } from '../rows/problems';
import { Conductors, faultsAmong, lay } from './checker';

const [ROWS, PER_ROW, WIDTH] = [5, 6, 4];

/** Cells in a grid, with `gap` sites between them, and two pads on each side. */
function placed(gap: number, netCount: number, seed: number) {
  const [cellCount, sites] = [ROWS * PER_ROW, PER_ROW * (WIDTH + gap)];
  const cells = Array(cellCount).fill(WIDTH);
  const random = new Random(seed);
  const nets = [
    ...randomNets(cellCount, netCount, 4, seed),
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((pad) => [cellCount + pad, random.below(cellCount)]),
  ];
  const fixed = cells.map(
    (_, at) => [(at % PER_ROW) * (WIDTH + gap), Math.floor(at / PER_ROW)] as const,
  );
  const problem = problemOf({ rows: ROWS, sites, cells, pads: 8, nets, fixed });
  const { core, given } = problem;
  const pads = [
    [0, 1],
    [0, 1.2],
    [sites, 2],
    [sites, 4],
    [3, 0],
    [3.1, 0],
    [9, ROWS],
    [15, ROWS],
  ];
  pads.forEach(([site, row], pad) => {
    given.x[cellCount + pad] = core.left + site * SITE;
    given.y[cellCount + pad] = core.bottom + row * ROW;
  });
  return { problem, placement: given, nets };
}

test.each([
  ['with room between the cells', 6, 20, false],
  ['in full rows', 0, 45, true],
])('every net is one conductor through the channels and rows, %s', (_, gap, netCount, mayGrow) => {
  for (let seed = 0; seed < 5; seed++) {
    const { problem, placement, nets } = placed(gap, netCount, seed);
    const routed = routeRows({ problem, placement, doglegs: true }, new Budget());
    const metal = new Conductors();
    const laid = routed.channels.map(({ channel, routing }, at) =>
      lay(channel, routing, metal, `${at}`),
    );
    const pins = routed.terminals.map(({ net, level, column }) => {
      if (level % 2 === 0) {
        const { nets: pieces, channel } = routed.channels[level / 2];
        const piece = channel[column === 0 ? 'left' : 'right'].find((at) => pieces[at - 1] === net);
        return [net, laid[level / 2].end(piece, column)] as const;
      }
      const row = (level - 1) / 2;
      const edges = [laid[row]?.top(column), laid[row + 1]?.bottom(column)].filter(Boolean);
      metal.join(edges[0], edges.at(-1));
      return [net, edges[0]] as const;
    });
    expect(faultsAmong(pins, metal)).toEqual({ open: [], shorted: [] });

    const own = routed.terminals.filter(({ object }) => object >= 0);
    expect(own.map(({ net, object }) => `${net} ${object}`).sort()).toEqual(
      nets.flatMap((net, at) => [...new Set(net)].map((object) => `${at} ${object}`)).sort(),
    );
    for (const { object, level, column } of own.filter(
      ({ object }) => object < problem.cellCount,
    )) {
      const offset = problem.core.left + (column - 0.5) * routed.pitch - placement.x[object];
      expect(level).toBe(2 * Math.floor(object / PER_ROW) + 1);
      expect(offset).toBeGreaterThan((-WIDTH * SITE) / 2);
      expect(offset).toBeLessThan((WIDTH * SITE) / 2 + routed.addedColumns * routed.pitch);
    }
    if (!mayGrow) expect(routed.addedColumns).toBe(0);
  }
});

test('full rows grow by the feed-throughs that they lack', () => {
  const nets = [
    [0, 1],
    [0, 1],
    [0, 2],
    [0, 2],
    [1, 2],
    [1, 2],
  ];
  const fixed = { 0: [0, 0], 1: [0, 1], 2: [0, 2] } as const;
  const problem = problemOf({ rows: 3, sites: 4, cells: [4, 4, 4], nets, fixed });
  const routed = routeRows({ problem, placement: problem.given, doglegs: true }, new Budget());
  expect(routed).toMatchObject({ columns: 6, addedColumns: 2 });
  expect(routed.channels.every(({ routing }) => routing.complete)).toBe(true);
});
