import { formatNumber } from '../../protocol/numbers';
import { html } from '../elements';
import type { Brushes, Fill } from './brushes';
import type { Colouring } from './colourings';
import type { Key } from './overlays';
import { Pen } from './pen';

const SWATCH = { width: 18, height: 13 };

/** The categories that have members and a label, each with their number, and then the keys. */
export function legendOf(
  { title, categories, categoryOf }: Colouring,
  keys: readonly Key[],
  brushes: Brushes,
): Node[] {
  const sizes = categories.map(() => 0);
  for (const category of categoryOf) sizes[category]++;
  const isCounted = sizes.some((size) => size > 1);
  const entries = categories.map((category, index) =>
    html(
      'li',
      {},
      swatchOf(brushes, (pen) => drawFill(pen, category)),
      html('span', { class: 'label', title: category.label }, category.label),
      isCounted && html('span', { class: 'faint size' }, `(${formatNumber(sizes[index])})`),
    ),
  );
  const used = entries.filter((_, index) => sizes[index] > 0 && categories[index].label !== '');
  const marks = keys.map((key) =>
    html(
      'li',
      {},
      swatchOf(brushes, (pen) => drawKey(pen, key)),
      key.label,
    ),
  );
  const heading = html('li', { class: 'faint title' }, used.length > 0 ? `${title}:` : `${title}.`);
  return [heading, ...used, ...marks];
}

function drawFill(pen: Pen, fill: Fill): void {
  pen.context.fillStyle = pen.brushes.of(fill);
  pen.fill({ x: 0, y: 0, ...SWATCH });
}

function drawKey(pen: Pen, { colour, mark }: Key): void {
  const [x, y] = [SWATCH.width / 2, SWATCH.height / 2];
  pen.use(colour);
  if (mark === 'triangle') pen.triangle({ x, y }, 6);
  else if (mark === 'target') pen.target({ x, y }, 6, colour);
  else if (mark === 'box') pen.outline({ x: x - 5, y: y - 5, width: 10, height: 10 }, 1);
  else if (mark === 'dot') pen.dot({ x, y }, 2);
  else pen.pieces([mark === 'up' ? [x, 0, x, 2 * y] : [0, y, 2 * x, y]], mark === 'heavy' ? 3 : 1);
}

function swatchOf(brushes: Brushes, draw: (pen: Pen) => void): HTMLCanvasElement {
  const width = Math.round(SWATCH.width * devicePixelRatio);
  const height = Math.round(SWATCH.height * devicePixelRatio);
  const swatch = html('canvas', { width, height, 'aria-hidden': 'true' });
  swatch.style.width = `${SWATCH.width}px`;
  draw(new Pen(swatch.getContext('2d')!, { x: 0, y: 0, scale: devicePixelRatio }, brushes));
  return swatch;
}
