import { describe, expect, test } from 'vitest';
import { Budget } from '../../../engine/budget';
import { Objective } from '../../../engine/layout/floorplan/objective';
import {
  areaOf,
  type Arrangement,
  type Block,
  shapeFunctionOf,
} from '../../../engine/layout/floorplan/problem';
import { regroup } from '../../../engine/layout/floorplan/regroup';
import { searchFloorplan } from '../../../engine/layout/floorplan/search';
import { ShapeFunction } from '../../../engine/layout/floorplan/shape-function';
import { Sizing } from '../../../engine/layout/floorplan/sizing';
import { type Slicing, SlicingTree } from '../../../engine/layout/floorplan/slicing-tree';
import { TreeMoves } from '../../../engine/layout/floorplan/tree-moves';
import { Random } from '../../../engine/random';
import { faultsOfBoxes, faultsOfFloorplan } from '../../layout/floorplan-checker';

type Pair = [number, number];

const hard = (...pairs: Pair[]): Block => ({
  shapes: pairs.map(([width, height]) => ({ width, height })),
});
const pairsOf = ({ shapes }: ShapeFunction) => shapes.map(({ width, height }) => [width, height]);
const textOf = (shapes: ShapeFunction) =>
  pairsOf(shapes)
    .map((pair) => pair.join('×'))
    .join(' ');

const sizingOf = (slicing: Slicing, blocks: Block[], rotates: boolean) =>
  new Sizing(
    new SlicingTree(blocks.length, slicing),
    blocks.map((block) => shapeFunctionOf(block, rotates, 9)),
  );
const rootOf = (sizing: Sizing) => sizing.functionOf(sizing.tree.root);

const planOf = ({ die, lefts, bottoms, widths, heights }: Arrangement) => ({
  ...die,
  blocks: Array.from(lefts, (x, at) => ({
    name: `${at}`,
    x,
    y: bottoms[at],
    width: widths[at],
    height: heights[at],
  })),
});

function randomSlicing(blocks: number[], random: Random): Slicing {
  if (blocks.length === 1) return blocks[0];
  const split = 1 + random.below(blocks.length - 1);
  const [first, second] = [blocks.slice(0, split), blocks.slice(split)].map((part) =>
    randomSlicing(part, random),
  );
  return [random.below(2) === 0 ? 'vertical' : 'horizontal', first, second];
}

const randomPair = (random: Random): Pair => [1 + random.below(9), 1 + random.below(9)];

/** The die for every choice of the blocks' shapes. */
function everyDie(slicing: Slicing, choices: Pair[][]): Pair[] {
  if (typeof slicing === 'number') return choices[slicing];
  const seconds = everyDie(slicing[2], choices);
  return everyDie(slicing[1], choices).flatMap(([w1, h1]) =>
    seconds.map(([w2, h2]): Pair =>
      slicing[0] === 'vertical' ? [w1 + w2, Math.max(h1, h2)] : [Math.max(w1, w2), h1 + h2],
    ),
  );
}

function undominated(dies: Pair[]) {
  const distinct = [...new Map(dies.map((die) => [die.join(), die])).values()];
  return distinct
    .filter(
      (die) => !distinct.some((other) => other !== die && other[0] <= die[0] && other[1] <= die[1]),
    )
    .sort((one, other) => one[0] - other[0]);
}

test('sizing finds just the dies that brute force cannot beat, and fills each legally', () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const choices = Array.from({ length: 1 + random.below(7) }, () =>
      Array.from({ length: 1 + random.below(3) }, () => randomPair(random)),
    );
    const slicing = randomSlicing([...random.permutation(choices.length)], random);
    const sizing = sizingOf(
      slicing,
      choices.map((pairs) => hard(...pairs)),
      false,
    );
    expect(pairsOf(rootOf(sizing))).toEqual(undominated(everyDie(slicing, choices)));
    const plan = planOf(sizing.arrangementOf(random.below(rootOf(sizing).count)));
    expect(faultsOfBoxes(plan)).toEqual([]);
    expect(
      plan.blocks.every(({ width, height }, at) =>
        choices[at].some(([w, h]) => w === width && h === height),
      ),
    ).toBe(true);
  }
});

test('after edits that are kept and taken back, the functions are those of a fresh sizing', () => {
  const random = new Random(2);
  for (const count of [2, 3, 5, 20]) {
    const blocks = Array.from({ length: count }, () => hard(randomPair(random)));
    const functions = blocks.map((block) => shapeFunctionOf(block, true, 1));
    const sizing = sizingOf(randomSlicing([...blocks.keys()], random), blocks, true);
    const moves = new TreeMoves(sizing, new Objective({ blocks, rotates: true }, sizing), true);
    const outcomes = new Set<boolean>();
    for (let move = 0; move < 400; move++) {
      const before = sizing.tree.clone();
      const isKept = moves.attempt(5, move % 2 === 0 ? Infinity : -Infinity, random);
      outcomes.add(isKept);
      if (!isKept)
        expect([sizing.tree.parts, sizing.tree.isVertical].join()).toBe(
          [before.parts, before.isVertical].join(),
        );
      expect(textOf(rootOf(sizing))).toBe(
        textOf(rootOf(new Sizing(sizing.tree.clone(), functions))),
      );
    }
    expect(outcomes.size).toBe(2);
    expect(faultsOfBoxes(planOf(sizing.arrangementOf(0)))).toEqual([]);
  }
});

/** Each tree once, but for mirror images. */
function everySlicing([first, ...others]: number[]): Slicing[] {
  if (others.length === 0) return [first];
  return Array.from({ length: 2 ** others.length - 1 }, (_, bits) => {
    const [ones, twos] = [1, 0].map((bit) => others.filter((_, at) => ((bits >> at) & 1) === bit));
    return everySlicing([first, ...ones]).flatMap((one) =>
      everySlicing(twos).flatMap((two): Slicing[] => [
        ['vertical', one, two],
        ['horizontal', one, two],
      ]),
    );
  }).flat();
}

test('regrouping meets just the outlines that some slicing of few blocks meets', () => {
  const random = new Random(3);
  const slicings = everySlicing([0, 1, 2, 3, 4]);
  for (let round = 0; round < 5; round++) {
    const pairs = Array.from({ length: 5 }, () => randomPair(random));
    const blocks = pairs.map((pair) => hard(pair));
    const choices = pairs.map((pair) => [pair]);
    const sizing = sizingOf(slicings[0], blocks, false);
    const within = (width: number, height: number) =>
      regroup(sizing, blocks.map(areaOf), { width, height }, new Budget());
    for (const [width, height] of undominated(slicings.flatMap((s) => everyDie(s, choices)))) {
      expect(everyDie(within(width, height)!, choices)).toEqual([[width, height]]);
      expect([within(width - 1, height), within(width, height - 1)]).toEqual([
        undefined,
        undefined,
      ]);
    }
  }
});

test('the twelve pieces of a rectangle are put together again', () => {
  const random = new Random(4);
  const pieces: Pair[] = [[997, 601]];
  while (pieces.length < 12) {
    const [long, short] = pieces.shift()!.sort((one, other) => other - one);
    const length = Math.round(long * (0.2 + 0.6 * random.fraction()));
    pieces.push([length, short], [long - length, short]);
  }
  const outline = { width: 997, height: 601 };
  const problem = { blocks: pieces.map((pair) => hard(pair)), rotates: true, outline };
  const found = searchFloorplan({ problem, seed: 1, effort: 'fast' }, new Budget());
  expect([found.die, faultsOfBoxes(planOf(found))]).toEqual([outline, []]);
});

test('thinning keeps the smallest shape of each run', () => {
  const shapes = shapeFunctionOf(hard([1, 20], [2, 9], [3, 5], [4, 4], [7, 2], [15, 1]), false, 1);
  shapes.thin(3);
  expect(textOf(shapes)).toBe('2×9 3×5 7×2');
});

describe('the worked examples of the lectures on computer-aided design of digital systems', () => {
  const search = (blocks: Block[], rotates: boolean, side?: number) => {
    const outline = side === undefined ? undefined : { width: side, height: side };
    return searchFloorplan(
      { problem: { blocks, rotates, outline }, seed: 1, effort: 'fast' },
      new Budget(),
    );
  };

  const sizes: Pair[] = [
    [2, 4],
    [1, 3],
    [3, 3],
    [3, 5],
    [3, 2],
    [5, 3],
    [1, 2],
    [2, 4],
  ];
  const blocks = sizes.map((pair) => hard(pair));
  const a: Slicing = ['vertical', 4, 0];
  const b: Slicing = ['horizontal', 7, 1];
  const c: Slicing = ['vertical', a, b];
  const d: Slicing = ['vertical', c, 3];
  const f: Slicing = ['vertical', d, 5];
  const e: Slicing = ['horizontal', 2, 6];
  const g: Slicing = ['horizontal', e, f];
  const functionOf = (part: Slicing): ShapeFunction =>
    typeof part === 'number'
      ? shapeFunctionOf(blocks[part], true, 1)
      : ShapeFunction.joined(part[0], functionOf(part[1]), functionOf(part[2]));

  test("each node of Stockmeyer's eight blocks has the printed shapes", () => {
    expect([a, b, c, d, f, e, g].map((part) => textOf(functionOf(part)))).toEqual([
      '4×4 6×3 7×2',
      '2×7 3×5 4×3',
      '6×7 7×5 8×4 10×3',
      '9×7 10×5 13×4 15×3',
      '12×7 13×5 18×4 20×3',
      '3×4',
      '12×11 13×9 18×8 20×7',
    ]);
  });

  test('their least die is 13 × 9, with the printed orientations', () => {
    const sizing = sizingOf(g, blocks, true);
    const plan = planOf(sizing.arrangementOf(rootOf(sizing).smallest));
    expect([plan.width, plan.height]).toEqual([13, 9]);
    expect(plan.blocks.map(({ width, height }) => `${width}×${height}`).join(' ')).toBe(
      '2×4 3×1 3×3 3×5 2×3 3×5 2×1 2×4',
    );
    expect(
      faultsOfFloorplan(
        plan,
        sizes.map((size, at) => ({ name: `${at}`, size })),
      ),
    ).toEqual([]);
  });

  test('three blocks with several shapes fill an area of 9', () => {
    const { die } = search(
      [hard([1, 4], [4, 1], [2, 2]), hard([1, 2], [2, 1]), hard([1, 3], [2, 2], [4, 1])],
      false,
    );
    expect(die).toEqual({ width: 3, height: 3 });
  });

  test('the four blocks of the integer program fit a square of 12, and none of 11', () => {
    const four = [hard([4, 5]), hard([3, 7]), hard([6, 4]), hard([7, 7])];
    const sideFor = (side: number) => Math.max(...Object.values(search(four, false, side).die));
    expect([sideFor(12), sideFor(11) > 11]).toEqual([12, true]);
  });
});

test('the checker finds an overlap, a wrong shape and a wrong die', () => {
  const box = { y: 0, width: 2, height: 1 };
  const plan = {
    width: 4,
    height: 1,
    blocks: [
      { name: 'a', x: 0, ...box },
      { name: 'b', x: 1, ...box },
    ],
  };
  expect(
    faultsOfFloorplan(
      plan,
      [
        { name: 'a', size: [1, 2] },
        { name: 'b', soft: [2, 1, 1.5] },
      ],
      false,
    ),
  ).toEqual([
    'a has the wrong shape',
    'b has the wrong shape',
    'a overlaps b',
    'the die has the wrong size',
  ]);
});
