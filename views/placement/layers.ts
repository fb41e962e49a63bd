import type { Die } from '../../protocol/views/placement';
import type { Box } from '../pan-zoom';
import type { Colouring } from './colourings';
import { boxOf, boxOfTile, centreOf, grainOf, padsOf, panelsOf, straightLinesOf } from './geometry';
import { drawCaptions, drawGround } from './ground';
import type { Overlay } from './overlays';
import type { Pen } from './pen';

/** All that a picture of the die depends on. */
export interface Scene {
  readonly die: Die;
  readonly colouring: Colouring;
  /** The cells of the statement under the cursor, and their nets. */
  readonly lit: readonly number[];
  readonly litNets: readonly number[];
  readonly overlays: readonly Overlay[];
}

type Layer = (pen: Pen, scene: Scene) => void;

/** From the bottom up. */
const layers: readonly Layer[] = [
  (pen, { die }) => drawGround(pen, die),
  drawColours,
  drawPads,
  fade,
  drawLit,
  drawLitNets,
  drawNames,
  (pen, { die, overlays }) => overlays.forEach(({ drawWires }) => drawWires?.(pen, die)),
  drawLitRoutes,
  (pen, { die }) => drawCaptions(pen, die),
  (pen, { die, overlays }) => overlays.forEach(({ drawMarks }) => drawMarks?.(pen, die)),
];

export function drawScene(pen: Pen, scene: Scene): void {
  for (const draw of layers) draw(pen, scene);
}

const cellsOf = ({ cellCount }: Die): number[] => Array.from({ length: cellCount }, (_, at) => at);

/** Under this many pixels for a row, the outlines of the cells would hide a map. */
const LEAST_OUTLINED_ROW = 14;

function drawColours(pen: Pen, { die, colouring }: Scene): void {
  const { map, categoryOf } = colouring;
  if (map === undefined) return fillEach(pen, colouring, cellsOf(die), (cell) => boxOf(die, cell));
  const panels = panelsOf(die);
  fillEach(pen, colouring, [...categoryOf.keys()], (tile) => boxOfTile(panels, map, tile));
  if (pen.sizeOf(grainOf(die)) < LEAST_OUTLINED_ROW) return;
  pen.use('background');
  for (const cell of cellsOf(die)) pen.outline(boxOf(die, cell), 1);
}

/** One category at a time, since a change of brush costs more than a box. */
function fillEach(
  pen: Pen,
  { categories, categoryOf, map }: Colouring,
  parts: readonly number[],
  boxAt: (part: number) => Box,
): void {
  categories.forEach((category, index) => {
    pen.context.fillStyle = pen.brushes.of(category);
    for (const part of parts) if (categoryOf[part] === index) pen.fill(boxAt(part), !map);
  });
}

const LEAST_PAD_PIXELS = 4;

function drawPads(pen: Pen, { die }: Scene): void {
  pen.use('faint');
  for (const pad of padsOf(die)) {
    const side = Math.max(boxOf(die, pad).width, LEAST_PAD_PIXELS / pen.sizeOf(1));
    const { x, y } = centreOf(die, pad);
    pen.fill({ x: x - side / 2, y: y - side / 2, width: side, height: side });
  }
}

const VEIL_OPACITY = { underWires: 0.65, roundLit: 0.5 };

/** Thin wires would be lost on the cells' full colours, unless they run between parted rows or sites. */
function fade(pen: Pen, { die, overlays, lit }: Scene): void {
  if (!die.spreadRows && !die.fabric && overlays.some(({ drawWires }) => drawWires))
    pen.veil(VEIL_OPACITY.underWires);
  else if (lit.length > 0) pen.veil(VEIL_OPACITY.roundLit);
}

/** The lit cells keep their colours, and get a heavy outline. */
function drawLit(pen: Pen, { die, colouring, lit }: Scene): void {
  if (lit.length === 0) return;
  pen.use('text');
  const weight = pen.sizeOf(grainOf(die)) < LEAST_OUTLINED_ROW ? 1 : 2;
  for (const cell of lit) pen.outline(boxOf(die, cell), weight + 1, weight);
  if (colouring.map === undefined) fillEach(pen, colouring, lit, (cell) => boxOf(die, cell));
}

const NAME_PIXELS = 10;
const LEAST_NAMED_ROW = 36;

/** A cell's type or a block's name stands on a plate, along or across it, where it fits. */
function drawNames(pen: Pen, { die }: Scene): void {
  if (!die.hasBlocks && pen.sizeOf(grainOf(die)) < LEAST_NAMED_ROW) return;
  const { context, density } = pen;
  const tall = (NAME_PIXELS + 2) * density;
  context.font = `${NAME_PIXELS * density}px ${pen.brushes.fontFamily}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  for (const cell of cellsOf(die)) {
    const box = pen.pixelsOf(boxOf(die, cell));
    if (box === undefined) continue;
    const { name } = die.shapes[die.shapeOf[cell]];
    const long = context.measureText(name).width + 4 * density;
    const fits = (along: number, across: number): boolean =>
      long + 4 * density <= along && tall + 4 * density <= across;
    const isLevel = fits(box.width, box.height);
    if (!isLevel && !fits(box.height, box.width)) continue;
    // Wires end in the middle of a cell, so its name keeps to the top.
    const down = (isLevel ? tall : long) / 2 + 3 * density;
    context.translate(Math.round(box.x + box.width / 2), Math.round(box.y + down));
    if (!isLevel) context.rotate(-Math.PI / 2);
    pen.use('background');
    context.fillRect(-long / 2, -tall / 2, long, tall);
    pen.use('text');
    context.fillText(name, 0, density / 2);
    context.resetTransform();
  }
}

/** More lit routes are drawn thin, or they would run together. */
const MOST_HEAVY_ROUTES = 32;

function drawLitRoutes(pen: Pen, { die: { routes }, litNets }: Scene): void {
  if (routes === undefined) return;
  const pieces = litNets.map((net) => routes.ofNets[net]);
  const weight = litNets.length > MOST_HEAVY_ROUTES ? 1 : 2;
  pen.use('background');
  pen.pieces(pieces, weight + 2);
  pen.use('text');
  pen.pieces(pieces, weight);
}

/** Without routes, as straight lines from each driver. */
function drawLitNets(pen: Pen, { die, litNets }: Scene): void {
  if (die.routes !== undefined) return;
  pen.use('text');
  pen.context.globalAlpha = 0.55;
  pen.lines(straightLinesOf(die, litNets), 1);
  pen.context.globalAlpha = 1;
}
