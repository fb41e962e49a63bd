import { formatNumber } from '../../protocol/numbers';
import type { Rent } from '../../protocol/report';
import { axes, plotAreaOf } from '../chart';
import { html, svg } from '../elements';
import { logScale, logTicks } from '../scales';

const [WIDTH, HEIGHT] = [270, 210];
/** Each axis reaches this factor past its values. */
const LEEWAY = 1.3;
const MOST_TICKS = 7;

/** Terminals against cells on logarithmic axes, with the fitted line. */
export function rentPlotOf(rent: Rent | string): Node[] {
  const heading = html('h2', {}, 'Rent’s rule');
  if (typeof rent === 'string') {
    return [heading, html('p', { class: 'faint' }, `There is no exponent: ${rent}.`)];
  }
  const [exponent, coefficient] = [rent.exponent, rent.coefficient].map((each) => each.toFixed(2));
  return [
    heading,
    html('p', { class: 'figures' }, `exponent ${exponent}, fit R² ${rent.fit.toFixed(3)}`),
    chartOf(rent),
    html(
      'p',
      { class: 'faint' },
      `Each dot is the average block of one level of halving. The line is ${coefficient} × cells`,
      html('sup', {}, exponent),
      '. The flatter it is, the more local the wires.',
    ),
  ];
}

function chartOf({ points, exponent, coefficient }: Rent): SVGElement {
  const sizes = points.map(({ cells }) => cells);
  const [first, last] = [Math.min(...sizes), Math.max(...sizes)];
  const fitted = (cells: number): number => coefficient * cells ** exponent;
  const counts = [...points.map(({ terminals }) => terminals), fitted(first), fitted(last)];
  const area = plotAreaOf(WIDTH, HEIGHT);
  const [across, up] = [rangeOf(sizes), rangeOf(counts)];
  const x = logScale(across, [area.left, area.right]);
  const y = logScale(up, [area.bottom, area.top]);
  const texts = points.map(
    ({ cells, terminals }) =>
      `cells ${formatNumber(cells, 1)}, terminals ${formatNumber(terminals, 1)}`,
  );
  const label = `Terminals against cells, on logarithmic axes: ${texts.join('; ')}`;
  return svg(
    'svg',
    { class: 'chart', width: WIDTH, height: HEIGHT, role: 'img', 'aria-label': label },
    axes(
      area,
      { scale: x, ticks: logTicks(across, MOST_TICKS), title: 'cells in a block' },
      { scale: y, ticks: logTicks(up, MOST_TICKS), title: 'terminals' },
    ),
    svg('path', {
      class: 'fitted',
      d: `M${x(first)} ${y(fitted(first))}L${x(last)} ${y(fitted(last))}`,
    }),
    ...points.map(({ cells, terminals }, index) =>
      svg('circle', { cx: x(cells), cy: y(terminals), r: 3.5 }, svg('title', {}, texts[index])),
    ),
  );
}

/** Wide enough for two ticks, however alike the values are. */
function rangeOf(values: readonly number[]): [number, number] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const leeway = Math.max(LEEWAY, Math.sqrt((5 * low) / high));
  return [low / leeway, high * leeway];
}
