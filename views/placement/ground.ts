import { formatNumber } from '../../protocol/numbers';
import type { Die, DrawnFabric } from '../../protocol/views/placement';
import { panelsOf, topOfLayer } from './geometry';
import type { Key } from './overlays';
import type { Pen } from './pen';

/** What the cells lie on: the rows of each layer, or a fabric's free sites. */
export function drawGround(pen: Pen, die: Die): void {
  if (die.fabric !== undefined) return drawSites(pen, die.fabric);
  const { core, spreadRows } = die;
  for (const panel of panelsOf(die)) {
    const height = spreadRows?.height ?? panel.height / core.rows;
    pen.use('row');
    for (let row = 0; row < core.rows; row += spreadRows ? 1 : 2) {
      pen.fill({ ...panel, y: panel.y + (spreadRows?.tops[row] ?? row * height), height });
    }
    pen.use('faint');
    pen.outline(panel, 1, 1);
  }
}

/** Under this many pixels for a tile, the outlines of sites would run together. */
const LEAST_OUTLINED_TILE = 8;

function drawSites(pen: Pen, { freeSites }: DrawnFabric): void {
  const isOutlined = pen.sizeOf(1) >= LEAST_OUTLINED_TILE;
  pen.use(isOutlined ? 'grey' : 'row');
  for (let at = 0; at < freeSites.length; at += 4) {
    const [x, y, width, height] = freeSites.slice(at, at + 4);
    if (isOutlined) pen.outline({ x, y, width, height }, 1);
    else pen.fill({ x, y, width, height });
  }
}

export function groundKeysOf({ fabric }: Die): Key[] {
  const free = (fabric?.freeSites.length ?? 0) / 4;
  if (free === 0) return [];
  return [{ label: `free sites (${formatNumber(free)})`, colour: 'grey', mark: 'box' }];
}

const CAPTION_PIXELS = 11;
const CAPTION_GAP_PIXELS = 6;

/** Above each layer of a stack and its pads: as many parts of its title as fit. */
export function drawCaptions(pen: Pen, die: Die): void {
  const { context, density } = pen;
  context.font = `${CAPTION_PIXELS * density}px ${pen.brushes.fontFamily}`;
  context.textAlign = 'left';
  context.textBaseline = 'bottom';
  pen.use('text');
  for (const [index, layer] of (die.stack?.layers ?? []).entries()) {
    const parts = layer.title.split(' · ');
    const room = pen.sizeOf(layer.width) * density;
    while (parts.length > 1 && context.measureText(parts.join(' · ')).width > room) parts.pop();
    const { x, y } = pen.pointOf({ x: layer.x, y: topOfLayer(die, index) });
    context.fillText(parts.join(' · '), x, y - CAPTION_GAP_PIXELS * density, room);
  }
}
