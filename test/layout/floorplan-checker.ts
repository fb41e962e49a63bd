/** Checks a floorplan against the blocks that were given. It shares no code with the product. */

export interface GivenBlock {
  name: string;
  /** Of a hard block. */
  size?: [width: number, height: number];
  /** Of a soft one. */
  soft?: [area: number, leastRatio: number, mostRatio: number];
}

interface Box {
  name: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Plan {
  width: number;
  height: number;
  blocks: readonly Box[];
}

const isNear = (one: number, other: number) => Math.abs(one - other) <= 1e-8 * Math.abs(other);

function hasShape({ size, soft }: GivenBlock, width: number, height: number) {
  if (size) return width === size[0] && height === size[1];
  const [area, least, most] = soft!;
  return (
    isNear(width * height, area) &&
    isNear(width / height, Math.min(most, Math.max(least, width / height)))
  );
}

export function faultsOfFloorplan(plan: Plan, given: readonly GivenBlock[], rotates = true) {
  const faults: string[] = [];
  const { blocks } = plan;
  if (blocks.length !== given.length) faults.push(`${blocks.length} blocks for ${given.length}`);
  for (const block of given) {
    const box = blocks.find(({ name }) => name === block.name);
    if (box === undefined) faults.push(`${block.name} is missing`);
    else if (
      !hasShape(block, box.width, box.height) &&
      !(rotates && hasShape(block, box.height, box.width))
    ) {
      faults.push(`${block.name} has the wrong shape`);
    }
  }
  return [...faults, ...faultsOfBoxes(plan)];
}

/** Overlaps, and a die that is not the box round the blocks. */
export function faultsOfBoxes({ width, height, blocks }: Plan) {
  const faults: string[] = [];
  const slack = 1e-9 * (width + height);
  blocks.forEach((one, index) => {
    if (!(one.x >= 0 && one.y >= 0)) faults.push(`${one.name} is off the die`);
    for (const other of blocks.slice(0, index)) {
      const across = Math.min(one.x + one.width, other.x + other.width) - Math.max(one.x, other.x);
      const up = Math.min(one.y + one.height, other.y + other.height) - Math.max(one.y, other.y);
      if (across > slack && up > slack) faults.push(`${other.name} overlaps ${one.name}`);
    }
  });
  const right = Math.max(...blocks.map((box) => box.x + box.width));
  const top = Math.max(...blocks.map((box) => box.y + box.height));
  if (!isNear(right, width) || !isNear(top, height)) faults.push('the die has the wrong size');
  return faults;
}

export const deadSpaceOf = ({ width, height, blocks }: Plan) =>
  1 - blocks.reduce((sum, box) => sum + box.width * box.height, 0) / (width * height);

/** Between centres. A name that is no block's counts only if `terminals` has it. */
export function lengthOfNets(
  { blocks }: Plan,
  nets: readonly string[][],
  terminals: Record<string, number[]> = {},
) {
  const points = new Map(Object.entries(terminals));
  for (const { name, x, y, width, height } of blocks)
    points.set(name, [x + width / 2, y + height / 2]);
  let total = 0;
  for (const net of nets) {
    for (const axis of [0, 1]) {
      const along = net.flatMap((name) => points.get(name)?.[axis] ?? []);
      if (along.length > 0) total += Math.max(...along) - Math.min(...along);
    }
  }
  return total;
}

/** The rectangles of a `.blocks` file. */
export function blocksOfText(text: string): GivenBlock[] {
  return text.split('\n').flatMap((line): GivenBlock[] => {
    const [name, kind, ...rest] = line.trim().split(/[\s(),]+/);
    const numbers = rest.map(Number);
    if (kind === 'softrectangular') return [{ name, soft: [numbers[0], numbers[1], numbers[2]] }];
    return kind === 'hardrectilinear' ? [{ name, size: [numbers[5], numbers[6]] }] : [];
  });
}

export const netsOfText = (text: string) =>
  text
    .split(/^NetDegree.*$/m)
    .slice(1)
    .map((pins) => pins.match(/^[^\s#]+/gm) ?? []);

export const textOfBlocks = (blocks: readonly GivenBlock[]) =>
  blocks
    .map(({ name, size, soft }) =>
      size
        ? `${name} hardrectilinear 4 (0, 0) (0, ${size[1]}) (${size[0]}, ${size[1]}) (${size[0]}, 0)\n`
        : `${name} softrectangular ${soft!.join(' ')}\n`,
    )
    .join('');

export const textOfNets = (nets: readonly string[][]) =>
  nets
    .map((net) => `NetDegree : ${net.length}\n${net.map((name) => `${name} B\n`).join('')}`)
    .join('');
