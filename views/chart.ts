import './chart.css';
import { svg } from './elements';
import type { Scale } from './scales';

/** In pixels from a chart's top left corner. */
export interface PlotArea {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Axis {
  readonly scale: Scale;
  readonly ticks: readonly number[];
  /** With its unit. */
  readonly title: string;
  readonly format?: (value: number) => string;
}

/** The room that the axes' texts need round the plot. */
const MARGINS = { left: 54, top: 10, right: 18, bottom: 36 };
const TICK_PIXELS = 4;

export const plotAreaOf = (width: number, height: number): PlotArea => ({
  left: MARGINS.left,
  top: MARGINS.top,
  right: Math.max(MARGINS.left + 1, width - MARGINS.right),
  bottom: Math.max(MARGINS.top + 1, height - MARGINS.bottom),
});

/** Both axes and a grid, for an `<svg class="chart">` whose units are pixels. */
export const axes = (area: PlotArea, x: Axis, y: Axis): SVGGElement =>
  svg('g', { class: 'axis', 'aria-hidden': 'true' }, ...leftAxis(area, y), ...bottomAxis(area, x));

const plain = (value: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits: 6 }).replace('-', '−');

const label = (x: number, y: number, anchor: string, text: string): SVGTextElement =>
  svg('text', { x, y, 'text-anchor': anchor }, text);

function bottomAxis({ left, right, bottom }: PlotArea, axis: Axis): SVGElement[] {
  const { scale, ticks, title, format = plain } = axis;
  return [
    svg('line', { x1: left, x2: right, y1: bottom, y2: bottom }),
    ...ticks.flatMap((tick) => [
      svg('line', { x1: scale(tick), x2: scale(tick), y1: bottom, y2: bottom + TICK_PIXELS }),
      label(scale(tick), bottom + 16, 'middle', format(tick)),
    ]),
    label((left + right) / 2, bottom + 31, 'middle', title),
  ];
}

function leftAxis({ left, top, right, bottom }: PlotArea, axis: Axis): SVGElement[] {
  const { scale, ticks, title, format = plain } = axis;
  const upright = label(-(top + bottom) / 2, 12, 'middle', title);
  upright.setAttribute('transform', 'rotate(-90)');
  return [
    ...ticks.flatMap((tick) => [
      svg('line', { class: 'grid', x1: left, x2: right, y1: scale(tick), y2: scale(tick) }),
      label(left - TICK_PIXELS, scale(tick) + 4, 'end', format(tick)),
    ]),
    svg('line', { x1: left, x2: left, y1: top, y2: bottom }),
    upright,
  ];
}
