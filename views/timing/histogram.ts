import type { SlackBar } from '../../protocol/views/timing';
import { axes, type PlotArea, plotAreaOf } from '../chart';
import { html, onActivate, svg } from '../elements';
import { refill, roveIn } from '../roving';
import { linearScale, linearTicks, type Scale } from '../scales';
import { barText, isLateBar } from './wording';

const HEIGHT = 160;
/** Above the tallest bar, for its count. */
const HEADROOM = 14;
const LEAST_BAR_HEIGHT = 3;
const DIGIT_WIDTH = 6.5;
const TICK_SPACING = 56;
/** A few bars are not stretched over the whole width. */
const LEAST_SLOTS = 8;

interface Frame {
  readonly area: PlotArea;
  readonly x: Scale;
  readonly y: Scale;
}

/** How many endpoints have each slack. Late bars are hatched, and left of a labelled line. */
export class Histogram {
  private readonly chart = svg('svg', {
    class: 'chart',
    height: HEIGHT,
    role: 'listbox',
    'aria-orientation': 'horizontal',
    'aria-label': 'Endpoints by slack',
  });
  readonly root = html('div', { class: 'histogram' }, this.chart);
  private bars: readonly SlackBar[] = [];
  private unit = '';
  private chosen?: SlackBar;

  /** `choose` gets no bar when the choice is taken back. */
  constructor(private readonly choose: (bar?: SlackBar) => void) {
    roveIn(this.chart, 'ArrowLeft', 'ArrowRight');
    this.chart.addEventListener('keydown', ({ key }) => key === 'Escape' && choose());
    new ResizeObserver(() => this.draw()).observe(this.root);
  }

  show(bars: readonly SlackBar[], unit: string, chosen: SlackBar | undefined): void {
    [this.bars, this.unit, this.chosen] = [bars, unit, chosen];
    this.draw();
  }

  private draw(): void {
    const { bars, unit, root } = this;
    if (bars.length === 0 || root.clientWidth === 0) return;
    const [{ from, to }] = bars;
    const slacks = [from, Math.max(bars.at(-1)!.to, from + LEAST_SLOTS * (to - from))] as const;
    const counts = [0, Math.max(...bars.map(({ count }) => count))] as const;
    const area = plotAreaOf(root.clientWidth, HEIGHT);
    const x = linearScale(slacks, [area.left, area.right]);
    const y = linearScale(counts, [area.bottom, area.top + HEADROOM]);
    const ticks = linearTicks(slacks, (area.right - area.left) / TICK_SPACING, to - from);
    const frame = { area, x, y };
    refill(this.chart, [
      hatching(),
      axes(
        area,
        { scale: x, ticks, title: `Slack (${unit})` },
        { scale: y, ticks: linearTicks(counts, 4, 1), title: 'Endpoints' },
      ),
      ...bars.filter(({ count }) => count > 0).map((bar) => this.barOf(bar, frame)),
      ...(from < 0 ? deadline(Math.min(x(0), area.right), area) : []),
    ]);
  }

  private barOf(bar: SlackBar, { area, x, y }: Frame): SVGElement {
    const [left, width] = [x(bar.from), x(bar.to) - x(bar.from)];
    const top = Math.min(y(bar.count), area.bottom - LEAST_BAR_HEIGHT);
    const column = (kind: string, from: number, inset: number): SVGElement =>
      svg('rect', {
        class: kind,
        x: left + inset,
        y: from,
        width: Math.max(1, width - 2 * inset),
        height: area.bottom - from,
      });
    const digits = String(bar.count);
    const made = svg(
      'g',
      {
        class: isLateBar(bar) ? 'bar late' : 'bar',
        role: 'option',
        'aria-selected': String(bar === this.chosen),
        'data-key': bar.from,
      },
      svg('title', {}, barText(bar, this.unit)),
      column('slot', area.top, 0),
      column('fill', top, 1.5),
      digits.length * DIGIT_WIDTH <= width &&
        svg('text', { x: left + width / 2, y: top - 3, 'text-anchor': 'middle' }, digits),
    );
    return onActivate(made, () => this.choose(bar === this.chosen ? undefined : bar));
  }
}

const hatching = (): SVGElement =>
  svg(
    'pattern',
    {
      id: 'timing-late',
      width: 5,
      height: 5,
      patternUnits: 'userSpaceOnUse',
      patternTransform: 'rotate(45)',
    },
    svg('rect', { width: 2.5, height: 5 }),
  );

const deadline = (x: number, { bottom }: PlotArea): SVGElement[] => [
  svg('line', { class: 'deadline', x1: x, x2: x, y1: 0, y2: bottom }),
  svg('text', { class: 'late-label', x: x - 4, y: 9, 'text-anchor': 'end' }, '← late'),
];
