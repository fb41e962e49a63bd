import { describe, expect, test } from 'vitest';
import { shoreOf } from '../../../../engine/layout/annealing/shore';
import { MOST_PINS_FOLLOWED, Wires } from '../../../../engine/layout/annealing/wires';
import { PadRing } from '../../../../engine/layout/pads/pad-ring';
import { copyOf, type Placement } from '../../../../engine/layout/problem';
import { Random } from '../../../../engine/random';
import { netsOf, wirelengthOf } from '../../../layout/checker';
import { problemOf, randomNets, ROW, SITE, upTo } from '../rows/problems';
import { weightedLength } from './starts';

const [CELLS, PADS, ROWS, SITES] = [40, 8, 5, 9];
const nets = [...randomNets(CELLS + PADS, 60, new Random(1)), upTo(30), [CELLS, CELLS + 1]];
const plain = problemOf({
  rows: ROWS,
  sites: SITES,
  cells: Array(CELLS).fill(1),
  pads: PADS,
  nets,
});
const problem = { ...plain, netWeights: plain.netWeights.map((_, net) => 1 + (net % 4) / 3) };

/** With each pad at the point of the ring that is nearest to its net. */
function floatingLength(placement: Placement): number {
  const { left, right, bottom, top } = new PadRing(problem.core, PADS).outline;
  const { x, y } = placement;
  return netsOf(problem).reduce((sum, net, index) => {
    const cells = net.filter((object) => object < CELLS);
    const ways = cells.flatMap((at) => [x[at] - left, right - x[at], y[at] - bottom, top - y[at]]);
    const way = cells.length > 0 && cells.length < net.length ? Math.min(...ways) : 0;
    return sum + problem.netWeights[index] * (wirelengthOf([cells], placement) + way);
  }, 0);
}

describe('the cost by difference', () => {
  test.each([
    ['pads', undefined, (placement: Placement) => weightedLength(problem, placement)],
    ['floating pads', shoreOf(problem), floatingLength],
  ])('equals the cost measured anew, with %s', (_, shore, lengthOf) => {
    const random = new Random(1);
    // So few positions that many pins tie for the edge of a box.
    const scatter = ({ x, y }: Placement, object: number) => {
      const [site, row] = [random.below(SITES), random.below(ROWS)];
      x[object] = problem.core.left + site * SITE;
      y[object] = problem.core.bottom + row * ROW;
      return [site * 256, row * 256] as const;
    };
    let placement = copyOf(problem.given);
    for (const object of upTo(CELLS + PADS)) scatter(placement, object);
    const wires = new Wires(problem, placement, shore);
    for (let trial = 0; trial < 500; trial++) {
      const moved = copyOf(placement);
      for (const object of random.permutation(CELLS + PADS).slice(0, 1 + random.below(5)))
        wires.move(object, ...scatter(moved, object));
      expect(wires.change()).toBeCloseTo(lengthOf(moved) - lengthOf(placement), 6);
      if (wires.settle(trial % 2 === 0 ? Infinity : -Infinity)) placement = moved;
    }
  });

  test('charges a pin of a huge net for lying outside its first box', () => {
    const count = MOST_PINS_FOLLOWED + 1;
    const huge = problemOf({
      rows: 1,
      sites: 999,
      cells: Array(count).fill(1),
      nets: [upTo(count)],
    });
    const x = huge.given.x.map((_, cell) => huge.core.left + cell * SITE);
    const wires = new Wires(huge, { x, y: huge.given.y.fill(huge.core.bottom) });
    wires.move(5, 50 * 256, 0);
    expect(wires.change()).toBe(0);
    wires.move(6, (count + 9) * 256, 0);
    expect(wires.change()).toBeCloseTo(10 * SITE);
    wires.keep();
    wires.move(6, 0, 0);
    expect(wires.change()).toBeCloseTo(-10 * SITE);
  });
});
