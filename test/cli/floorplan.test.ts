import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Random } from '../../engine/random';
import { folderWith } from '../analysis/scratch';
import {
  deadSpaceOf,
  faultsOfBoxes,
  faultsOfFloorplan,
  type GivenBlock,
  lengthOfNets,
  textOfBlocks,
  textOfNets,
} from '../layout/floorplan-checker';
import { cokernel } from './command';

async function floorplan(files: Record<string, string>, words: string) {
  const at = folderWith(files);
  const ending = await cokernel(
    at(),
    'floorplan',
    '--effort',
    'fast',
    '--json',
    ...words.split(' '),
  );
  const read = (name: string) => readFileSync(at(name), 'utf8');
  return { ...ending, at, read, plan: ending.out === '' ? undefined : JSON.parse(ending.out) };
}

const ofBlocks = (blocks: GivenBlock[], words = '', others: Record<string, string> = {}) =>
  floorplan({ 'd.blocks': textOfBlocks(blocks), ...others }, `d.blocks ${words}`.trim());

function generated(count: number, softShare: number): GivenBlock[] {
  const random = new Random(count);
  return Array.from({ length: count }, (_, at) => {
    const size: [number, number] = [5 + random.below(40), 5 + random.below(40)];
    const name = `b${at}`;
    return at < softShare * count
      ? { name, soft: [size[0] * size[1], 0.5, 1 + random.below(3)] }
      : { name, size };
  });
}

const namesOf = (plan) => plan.blocks.map(({ name }) => name).sort();

describe('Bookshelf blocks', () => {
  test.each([
    ['hard', 0, 0.07],
    ['mixed', 0.5, 0.02],
    ['soft', 1, 0.005],
  ])('%s blocks are packed closely, on a die that is no strip', async (_, softShare, most) => {
    const blocks = generated(14, softShare);
    const { plan, status } = await ofBlocks(blocks, '--area-only');
    expect([status, faultsOfFloorplan(plan, blocks)]).toEqual([0, []]);
    expect(plan.deadSpace).toBeCloseTo(deadSpaceOf(plan), 5);
    expect(plan.deadSpace).toBeLessThan(most);
    expect(plan.aspectRatio).toBeLessThan(2.1);
  });

  test('--no-rotation turns none', async () => {
    const blocks = generated(8, 0.25);
    const { plan } = await ofBlocks(blocks, '--no-rotation');
    expect(faultsOfFloorplan(plan, blocks, false)).toEqual([]);
    expect(plan.blocks.some(({ rotated }) => rotated)).toBe(false);
  });

  test('a chain of nine squares gets the least wire, which --area-only ignores', async () => {
    const blocks = Array.from({ length: 9 }, (_, at): GivenBlock => ({
      name: `b${at}`,
      size: [2, 2],
    }));
    const nets = Array.from({ length: 8 }, (_, at) => [`b${(4 * at) % 9}`, `b${(4 * at + 4) % 9}`]);
    const others = { 'd.nets': textOfNets([...nets, nets[0]]) };
    const { plan } = await ofBlocks(blocks, '', others);
    expect(plan).toMatchObject({ width: 6, height: 6, nets: 9, halfPerimeter: 18 });
    const packed = (await ofBlocks(blocks, '--area-only', others)).plan;
    expect(packed.halfPerimeter).toBe(lengthOfNets(packed, [...nets, nets[0]]));
    expect(packed.blocks).toEqual((await ofBlocks(blocks)).plan.blocks);
  });

  test('a placed terminal draws its block, and one without a place is told of', async () => {
    const squares = textOfBlocks(['a', 'b', 'c', 'd'].map((name) => ({ name, size: [2, 2] })));
    const { plan, read } = await floorplan(
      {
        'd.blocks': `${squares}p terminal\nq terminal\n`,
        'd.nets': textOfNets([
          ['a', 'p'],
          ['b', 'q'],
        ]),
        'd.pl': 'p 4 4\n',
      },
      'd.blocks -o out.pl',
    );
    expect(plan).toMatchObject({
      nets: 1,
      halfPerimeter: 2,
      notes: [expect.stringContaining('1 terminal')],
    });
    expect(read('out.pl')).toMatch(/^a 2 2 : N$[^]*^p 4 4 : N \/FIXED$/m);
  });

  test('a written .pl has the blocks, and is read again', async () => {
    const blocks: GivenBlock[] = [
      { name: 'h', size: [2, 6] },
      { name: 's', soft: [12, 0.25, 4] },
    ];
    const { plan, read, status } = await ofBlocks(blocks, '--outline 6x4 -o out.pl');
    expect([status, plan.deadSpace]).toEqual([0, 0]);
    expect(read('out.pl')).toMatch(/^h 0 [02] : E\ns 0 [02] DIMS = \(6, 2\) : N$/m);
    expect((await ofBlocks(blocks, '--outline 6x4', { 'd.pl': read('out.pl') })).status).toBe(0);
    const broken = await ofBlocks(blocks, '', { 'd.pl': 's 0 0 DIMS = (6, ) : N\n' });
    expect(broken.error).toMatch(/d\.pl:1:7: error: Expected DIMS/);
  });

  test('a tight outline is met, also against the wires', async () => {
    const blocks = generated(12, 0);
    const area = blocks.reduce((sum, { size }) => sum + size![0] * size![1], 0);
    const height = Math.sqrt((1.08 * area) / 3);
    const nets = blocks.flatMap(({ name }, at) =>
      [1, 5].map((step) => [name, `b${(at + step) % 12}`]),
    );
    const { plan, status } = await ofBlocks(blocks, `--outline ${3 * height}x${height}`, {
      'd.nets': textOfNets(nets),
    });
    expect([status, plan.complete, faultsOfFloorplan(plan, blocks)]).toEqual([0, true, []]);
    expect(Math.max(plan.width / 3, plan.height)).toBeLessThanOrEqual(height);
    expect(plan.halfPerimeter).toBeCloseTo(lengthOfNets(plan, nets), 4);
  });

  test.each([
    ['9x2', "no shape of 'a<', 'b' is small enough"],
    ['4x4', 'the blocks need 112.5% of its area'],
    ['5x5', 'the blocks need 72% of its area, and no floorplan within it was found'],
  ])('blocks that do not fit %s are named, and still written', async (outline, reason) => {
    const blocks: GivenBlock[] = ['a<', 'b'].map((name) => ({ name, size: [3, 3] }));
    const { plan, status, error, read } = await ofBlocks(
      blocks,
      `--outline ${outline} -o p.svg -o p.pl`,
    );
    expect([status, plan.complete, plan.reason, faultsOfFloorplan(plan, blocks)]).toEqual([
      1,
      false,
      reason,
      [],
    ]);
    const past = plan.blocks.filter(
      ({ x, y }) => x + 3 > plan.outline.width || y + 3 > plan.outline.height,
    );
    expect(plan.outside).toEqual(past.map(({ name }) => name));
    expect(error).toContain(`reach past it: '${past[0].name}'`);
    expect(read('p.pl')).toContain('# incomplete');
    expect(read('p.svg')).toMatch(/<title>d \(incomplete[^]*<title>a&(lt|#60);<\/title>/);
  });

  test.each([
    ['a softrectangular 4 1 1\n', '--outline 5', 2, /such as 400x300/],
    ['a softrectangular 4 1 1\n', '--outline 0x5', 2, /such as 400x300/],
    ['a softrectangular 4 1 1\n', '-o p.def', 2, /none of \.svg, \.pl/],
    ['p terminal\n', '-o p.svg', 1, /has no blocks/],
    [
      textOfBlocks([{ name: 'a', size: [0, 3] }]),
      '-o p.svg',
      1,
      /d\.blocks:1:1: error: The block 'a'/,
    ],
    ['a softrectangular 1e300 1 2\n', '-o p.svg', 1, /d\.blocks:1:1: error: The block 'a'/],
  ])('%j with %s is refused', async (text, words, status, message) => {
    const ending = await floorplan({ 'd.blocks': text }, `d.blocks ${words}`);
    expect([ending.status, existsSync(ending.at('p.svg'))]).toEqual([status, false]);
    expect(ending.error).toMatch(message);
  });
});

describe("a design's instances", () => {
  const modules = `module gates #(N = 1) (input [N-1:0] a, b, output [N-1:0] y); assign y = a ^ b; endmodule
module pair(input [3:0] a, b, c, output [3:0] y); wire [3:0] t;
  gates #(4) first(a, b, t), second(t, c, y);
endmodule
module plain(input a, output y); assign y = a; endmodule\n`;
  const items = [
    'pair p(a, b, c, t);',
    'gates #(2) g(t[1:0], d, y);',
    'plain w(e, v);',
    'assign z = v & t[3];',
  ];
  const ofItems = (body: string[], words = '') => {
    const top = `module top(input [3:0] a, b, c, input [1:0] d, input e, output [1:0] y, output [3:0] t, output z);
wire v; ${body.join('\n')}\nendmodule\n`;
    return floorplan({ 'd.v': modules + top }, `d.v ${words}`.trim());
  };

  test('are blocks of their mapped areas, beside the own logic of the top', async () => {
    const { plan, status } = await ofItems(items, '--utilization 0.5');
    expect([status, namesOf(plan), faultsOfBoxes(plan)]).toEqual([0, ['g', 'p', 'top'], []]);
    const areaOf = (name: string) => {
      const { width, height } = plan.blocks.find((block) => block.name === name);
      return width * height;
    };
    expect(areaOf('p') / areaOf('g')).toBeCloseTo(4, 6);
    expect(plan.halfPerimeter).toBeCloseTo(
      lengthOfNets(plan, [
        ['p', 'g'],
        ['p', 'g'],
        ['p', 'top'],
      ]),
      4,
    );
    expect(plan.notes).toEqual([expect.stringContaining("'w'")]);
    const reordered = (await ofItems(items.toReversed(), '--utilization 0.5')).plan;
    expect(reordered.blocks).toEqual(plan.blocks);
    expect((await ofItems(items, '--utilization 1')).plan.blockArea).toBeCloseTo(
      plan.blockArea / 2,
      4,
    );
  });

  test('--depth opens them', async () => {
    expect(namesOf((await ofItems(items, '--depth 2')).plan)).toEqual([
      'g',
      'p.first',
      'p.second',
      'top',
    ]);
  });

  test('a flat design is one block, with a pointer to place', async () => {
    const { plan, status } = await floorplan({ 'd.v': modules }, 'd.v --top gates');
    expect([status, namesOf(plan), plan.deadSpace]).toEqual([0, ['gates'], 0]);
    expect(plan.notes).toEqual([expect.stringContaining("'cokernel place'")]);
  });

  test('a design without cells has no floorplan', async () => {
    const { status, error } = await floorplan({ 'd.v': modules }, 'd.v --top plain');
    expect([status, error]).toEqual([1, expect.stringContaining("'plain' has no cells")]);
  });
});
