import type { Shape } from '../../../engine/layout/floorplan/shape-function';
import type { Floorplan, FloorplanBlock } from '../../../protocol/floorplan';
import { escapeXml } from '../xml';
import type { BookshelfNode } from './bookshelf';
import { bookshelfName } from './bookshelf-writer';
import { asText, decimal, spelled } from './placed-design';
import { LONGER_SIDE_IN_PIXELS } from './svg';

const COLOURS = { die: '#f4f4f4', soft: '#8fb8de', hard: '#a3c9a8', outside: '#e58f8f' };
const [SMALLEST_LETTERS, LARGEST_LETTERS] = [5, 20];

const INCOMPLETE = 'incomplete: some blocks reach past the outline';

/** A soft block has its `DIMS`, and a hard one that is turned faces east. Terminals keep their places. */
export function writeFloorplanPlaces(plan: Floorplan, terminals: readonly BookshelfNode[]): string {
  const placed = terminals.filter(({ position }) => position !== undefined);
  const names = spelled(
    [...plan.blocks, ...placed].map(({ name }) => name),
    bookshelfName,
  );
  const places = [
    ...plan.blocks.map(({ x, y, width, height, soft, rotated }) =>
      soft ? `${x} ${y} DIMS = (${width}, ${height}) : N` : `${x} ${y} : ${rotated ? 'E' : 'N'}`,
    ),
    ...placed.map(
      ({ position, kind }) =>
        `${position!.x} ${position!.y} : N /FIXED${kind === 'overlappable' ? '_NI' : ''}`,
    ),
  ];
  return asText([
    'UCLA pl 1.0',
    ...(plan.complete ? [] : [`# ${INCOMPLETE}`]),
    '',
    ...places.map((place, index) => `${names[index]} ${place}`),
  ]);
}

/** In pixels, with the origin at the lower left. A block has its name in it if there is room. */
export function writeFloorplanSvg(name: string, plan: Floorplan): string {
  const width = Math.max(plan.width, plan.outline?.width ?? 0);
  const height = Math.max(plan.height, plan.outline?.height ?? 0);
  const scale = LONGER_SIDE_IN_PIXELS / Math.max(width, height);
  const pixels = (length: number): string => decimal(length * scale);
  const boxOf = (x: number, y: number, shape: Shape): string =>
    `x="${pixels(x)}" y="${pixels(height - y - shape.height)}" width="${pixels(shape.width)}" height="${pixels(shape.height)}"`;
  const paint = (kind: keyof typeof COLOURS): string => `class="${kind}" fill="${COLOURS[kind]}"`;
  const outside = new Set(plan.outside);
  const shapeOf = (block: FloorplanBlock): string => {
    const kind = outside.has(block.name) ? 'outside' : block.soft ? 'soft' : 'hard';
    const title = `<title>${escapeXml(block.name)}</title>`;
    return `<rect ${paint(kind)} ${boxOf(block.x, block.y, block)}>${title}</rect>`;
  };
  const labelOf = (block: FloorplanBlock): string[] => {
    const room = scale * Math.min(0.8 * block.height, (1.5 * block.width) / block.name.length);
    if (room < SMALLEST_LETTERS) return [];
    const at = `x="${pixels(block.x + block.width / 2)}" y="${pixels(height - block.y - block.height / 2)}"`;
    const size = Math.floor(Math.min(LARGEST_LETTERS, room));
    return [`<text ${at} font-size="${size}">${escapeXml(block.name)}</text>`];
  };
  const [across, up] = [width, height].map((length) => Math.ceil(length * scale) + 4);
  return asText([
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${up}" viewBox="-2 -2 ${across} ${up}">`,
    `<title>${escapeXml(name)}${plan.complete ? '' : ` (${INCOMPLETE})`}</title>`,
    '<g stroke="#444444">',
    `<rect ${paint('die')} ${boxOf(0, 0, plan)}/>`,
    ...plan.blocks.map(shapeOf),
    '</g>',
    ...(plan.outline === null
      ? []
      : [
          `<rect class="outline" fill="none" stroke="#d00000" stroke-width="2" ${boxOf(0, 0, plan.outline)}/>`,
        ]),
    '<g font-family="monospace" text-anchor="middle" dominant-baseline="central" pointer-events="none">',
    ...plan.blocks.flatMap(labelOf),
    '</g>',
    '</svg>',
  ]);
}
