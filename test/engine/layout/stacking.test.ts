import { describe, expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { placePads } from '../../../engine/layout/pads/place-pads';
import { NoRoomError, outlineOf, type PlacementProblem } from '../../../engine/layout/problem';
import { StackAnnealer } from '../../../engine/layout/stacking/annealer';
import { balanceLayers } from '../../../engine/layout/stacking/balance';
import { BalanceObjective, balanceOf } from '../../../engine/layout/stacking/balance-objective';
import { HeatField } from '../../../engine/layout/stacking/heat-field';
import { HeatObjective } from '../../../engine/layout/stacking/heat-objective';
import type { Objective } from '../../../engine/layout/stacking/ledger';
import { placeInStack } from '../../../engine/layout/stacking/place';
import type { StackedPlacement, StackingInput } from '../../../engine/layout/stacking/placement';
import { PowerWindows } from '../../../engine/layout/stacking/power-windows';
import { StackSpreading } from '../../../engine/layout/stacking/spreading';
import { stackedLengthOf, viaCountOf } from '../../../engine/layout/stacking/vias';
import { meshFor } from '../../../engine/layout/thermal/mesh';
import { powerMapOf } from '../../../engine/layout/thermal/power-map';
import { solveTemperatures } from '../../../engine/layout/thermal/solve';
import { defaultStack } from '../../../engine/layout/thermal/stack';
import { Random } from '../../../engine/random';
import { netsOf, wirelengthOf } from '../../layout/checker';
import { stackFaultsOf, viasIn } from '../../layout/stack-checker';
import { mixedProblem, ODD_SKETCHES, problemOf, randomNets, upTo } from './rows/problems';

const VIA = 20;

function inputOf(
  problem: PlacementProblem,
  layers: number,
  powerOf = (cell: number) => 1 + (cell % 5),
) {
  return {
    problem,
    stack: { ...defaultStack, layers },
    powers: Float64Array.from(upTo(problem.cellCount), (cell) => 1e-6 * powerOf(cell)),
    options: { seed: 1, effort: 'fast', movesPads: true } as const,
    start: placePads({ problem, method: 'clockwise', seed: 1 }, new Budget()),
  };
}

const place = (input: ReturnType<typeof inputOf>, thermal: boolean) =>
  placeInStack({ ...input, thermal }, new Budget());

const balance = (input: StackingInput, placement: StackedPlacement) =>
  balanceLayers({ ...input, placement }, new Budget());

function peakOf({ problem, stack, powers }: StackingInput, placement: StackedPlacement) {
  const mesh = meshFor(outlineOf(problem.core), problem.cellCount);
  const map = powerMapOf(mesh, stack.layers, problem, placement, powers);
  return solveTemperatures(stack, mesh, map).peak;
}

/** Each cell is tied to the next few, so the hot ones, whose numbers are close, want to be close. */
function hotCluster(layers: number) {
  const nets = randomNets(120, 150, new Random(1));
  const sketch = { rows: 6, sites: 120 / layers, cells: Array(120).fill(4), nets };
  const input = inputOf(problemOf(sketch), layers, (cell) => (cell >= 50 && cell < 62 ? 30 : 1));
  // On a thin, poor conductor a hot spot stands out.
  const poor = { thickness: 5, conductivity: 5 };
  return { ...input, stack: { ...input.stack, sink: 1e8, substrate: poor, layer: poor } };
}

describe('each layer is legal', () => {
  const mixed = mixedProblem(1);
  const narrow = { ...mixed, core: { ...mixed.core, rows: 11, sites: 66 } };
  const odd = [
    'nothing',
    'pads alone',
    'one cell that fills the core',
    'one macro',
    'only a fixed cell',
    'no nets',
  ];
  test.each<[string, PlacementProblem, number]>([
    ['macros, a fixed cell and a blockage', narrow, 3],
    ['one layer', mixed, 1],
    [
      'full layers',
      problemOf({
        rows: 2,
        sites: 12,
        cells: Array(24).fill(4),
        nets: randomNets(24, 30, new Random(1)),
      }),
      4,
    ],
    ...odd.map((name): [string, PlacementProblem, number] => [
      name,
      problemOf(ODD_SKETCHES[name]),
      3,
    ]),
  ])('%s', (_, problem, layers) => {
    const input = inputOf(problem, layers);
    const plain = place(input, false);
    for (const placement of [plain, place(input, true), balance(input, plain)])
      expect(stackFaultsOf(problem, placement, layers)).toEqual([]);
  });

  test('the checker tells cells in one layer from cells above each other', () => {
    const problem = problemOf({ rows: 1, sites: 4, cells: [4, 4] });
    const placement = place(inputOf(problem, 2), false);
    const faultsWith = (...layer: number[]) =>
      stackFaultsOf(problem, { ...placement, layer: Int32Array.from(layer) }, 2);
    expect(faultsWith(0, 1)).toEqual([]);
    expect(faultsWith(1, 1)).toEqual(['layer 1: cell 1 overlaps cell 0']);
    expect(faultsWith(0, 2)).toEqual(['object 1 is in layer 2']);
  });
});

test('refuses cells that all layers together cannot hold', () => {
  const input = inputOf(problemOf({ rows: 1, sites: 4, cells: [4, 4, 4] }), 2);
  expect(() => place(input, true)).toThrow(
    new NoRoomError(0, 'the cells need 12 sites, and 8 are free'),
  );
});

test('a net has one via for each bond that it crosses', () => {
  const { graph } = problemOf({
    rows: 1,
    sites: 9,
    cells: [1, 1, 1, 1],
    nets: [
      [0, 1],
      [1, 2, 3],
      [2, 3],
    ],
  });
  const placement = {
    x: Float64Array.of(0, 5, 5, 5),
    y: new Float64Array(4),
    layer: Int32Array.of(1, 1, 0, 3),
  };
  expect(viaCountOf(graph, placement)).toBe(0 + 3 + 3);
  expect(stackedLengthOf(graph, placement, VIA)).toBe(5 + 6 * VIA);
});

describe('the changes of the moves add up to the cost', () => {
  const input = inputOf(hotCluster(3).problem, 3);
  const start = place(input, false);
  const nets = netsOf(input.problem);
  const lengthOf = (at: StackedPlacement) => wirelengthOf(nets, at) + VIA * viasIn(nets, at);

  function expectSum(costOf: (at: StackedPlacement) => number, objective?: Objective) {
    const annealer = new StackAnnealer(input, start, { objective });
    const schedule = { hot: 20, cold: 5, steps: 6, acceptance: 0.2, leastRange: 20, mostRange: 20 };
    annealer.anneal(schedule, new Random(1), new Budget());
    const end = annealer.placement();
    expect(end.layer).not.toEqual(start.layer);
    expect(viaCountOf(input.problem.graph, end)).toBe(viasIn(nets, end));
    expect(annealer.ledger.totalChange).toBeCloseTo(costOf(end) - costOf(start), 4);
  }

  test('of wires and vias', () => expectSum(lengthOf));

  test('with heat', () => {
    const field = new HeatField(input, new Budget());
    const heatOf = ({ x, y, layer }: StackedPlacement) =>
      input.powers.reduce(
        (sum, power, cell) => sum + power * field.priceAt(x[cell], y[cell], layer[cell]),
        0,
      );
    expectSum((at) => lengthOf(at) + heatOf(at), new HeatObjective(field, input.powers));
  });

  test('of the balance', () => {
    const objectiveAt = (at: StackedPlacement) =>
      new BalanceObjective(input, at, balanceOf(input, start));
    expectSum((at) => objectiveAt(at).value, objectiveAt(start));
  });

  test('of a layer that a very hot cell has passed through', () => {
    const powers = input.powers.map((power, cell) => (cell === 0 ? 1e4 * power : power));
    const windows = new PowerWindows({ ...input, powers }, start);
    const [home, other] = [windows.bins[0], (start.layer[0] + 1) % 3];
    const before = windows.softPeakOf(other);
    windows.move(0, windows.binAt(start.x[0], start.y[0], other));
    expect(windows.softPeakOf(other)).toBeGreaterThan(10 * before);
    windows.move(0, home);
    expect(windows.softPeakOf(other) / before).toBeCloseTo(1, 6);
  });
});

describe.each([1, 3])('a hot cluster in %i layers', (layers) => {
  const input = hotCluster(layers);
  const plain = place(input, false);

  test('is cooled by thermal forces', () => {
    expect(peakOf(input, place(input, true))).toBeLessThan(0.85 * peakOf(input, plain));
  });

  test('is cooled by them before any annealing', () => {
    const peakWith = (field?: HeatField) =>
      peakOf(input, new StackSpreading({ ...input, thermal: true }, field, new Budget()).run());
    expect(peakWith(new HeatField(input, new Budget()))).toBeLessThan(0.9 * peakWith());
  });

  test('is thinned out by balancing', () => {
    const [before, after] = [plain, balance(input, plain)].map((each) => balanceOf(input, each));
    expect(after.peak).toBeLessThan(0.85 * before.peak);
    expect(after.disorder).toBeLessThanOrEqual(before.disorder / 2);
  });
});

test('the same seed gives the same placement', () => {
  expect(place(hotCluster(2), true)).toEqual(place(hotCluster(2), true));
});
