import { html } from '../elements';
import { formatNumber } from '../numbers';
import type { Brushes, Fill } from './brushes';
import type { Colouring } from './colourings';

const SWATCH = { width: 18, height: 13 };

/** The categories that have members, each with their number. */
export function legendOf({ title, categories, categoryOf }: Colouring, brushes: Brushes): Node[] {
  const sizes = categories.map(() => 0);
  for (const category of categoryOf) sizes[category]++;
  const entries = categories.map((category, index) =>
    html(
      'li',
      {},
      swatchOf(category, brushes),
      html('span', { class: 'label', title: category.label }, category.label),
      html('span', { class: 'faint size' }, `(${formatNumber(sizes[index])})`),
    ),
  );
  const used = entries.filter((_, index) => sizes[index] > 0);
  return [html('li', { class: 'faint title' }, `${title}:`), ...used];
}

function swatchOf(fill: Fill, brushes: Brushes): HTMLCanvasElement {
  const width = Math.round(SWATCH.width * devicePixelRatio);
  const height = Math.round(SWATCH.height * devicePixelRatio);
  const swatch = html('canvas', { width, height, 'aria-hidden': 'true' });
  swatch.style.width = `${SWATCH.width}px`;
  const context = swatch.getContext('2d')!;
  context.fillStyle = brushes.of(fill);
  context.fillRect(0, 0, width, height);
  return swatch;
}
