import { formatNumber } from '../../protocol/numbers';
import type { Die } from '../../protocol/views/placement';
import type { Colour } from './brushes';
import { centreOf, straightLinesOf } from './geometry';
import type { Direction, Pen } from './pen';

/** An entry of the legend for something that is not a fill. */
export interface Key {
  readonly label: string;
  readonly colour: Colour;
  readonly mark: Direction | 'heavy' | 'triangle' | 'dot' | 'box' | 'target';
}

/** A layer that the reader switches on and off. */
export interface Overlay {
  readonly title: string;
  readonly startsOn: boolean;
  /** `undefined` if the die has nothing for it. */
  keysFor(die: Die): Key[] | undefined;
  /** The cells fade under wires, and marks stand over everything. */
  readonly drawWires?: (pen: Pen, die: Die) => void;
  readonly drawMarks?: (pen: Pen, die: Die) => void;
}

export const overlays: readonly Overlay[] = [
  { title: 'Wires', startsOn: true, keysFor: routeKeysOf, drawWires: drawRoutes },
  { title: 'Mark buffers', startsOn: true, keysFor: bufferKeysOf, drawMarks: drawBuffers },
  { title: 'Mark the peak', startsOn: true, keysFor: peakKeysOf, drawMarks: drawPeak },
  {
    title: 'Critical path',
    startsOn: false,
    keysFor: (die) => pathOf(die) && [],
    drawMarks: drawPath,
  },
];

const pathOf = ({ timing, fabric }: Die): readonly number[] | undefined => (timing ?? fabric)?.path;

const wireColours = { across: 'blue', up: 'green', faulty: 'red' } as const;

function routeKeysOf({ routes, fabric }: Die): Key[] | undefined {
  if (routes === undefined) return undefined;
  const faulty = fabric ? 'open nets' : 'nets at fault';
  const keys: Key[] = [
    { label: `${routes.title} across`, colour: wireColours.across, mark: 'across' },
    { label: 'up and down', colour: wireColours.up, mark: 'up' },
    { label: `${faulty} (${routes.faulty.length})`, colour: wireColours.faulty, mark: 'heavy' },
  ];
  return routes.faulty.length > 0 ? keys : keys.slice(0, -1);
}

/** An open net of a fabric may have no wire at all, so dashes join its blocks. */
function drawRoutes(pen: Pen, die: Die): void {
  const { ofNets, faulty } = die.routes!;
  for (const direction of ['across', 'up'] as const) {
    pen.use(wireColours[direction]);
    pen.pieces(ofNets, 1, direction);
  }
  pen.use(wireColours.faulty);
  pen.pieces(
    faulty.map((net) => ofNets[net]),
    2,
  );
  if (die.fabric === undefined) return;
  pen.context.setLineDash([4 * pen.density]);
  pen.lines(straightLinesOf(die, faulty), 1);
  pen.context.setLineDash([]);
}

function peakKeysOf({ heat }: Die): Key[] | undefined {
  if (heat === undefined) return undefined;
  return [
    { label: `peak ${formatNumber(heat.peak.celsius, 1)} °C`, colour: 'text', mark: 'target' },
  ];
}

function drawPeak(pen: Pen, { heat }: Die): void {
  pen.use('background');
  pen.dot(heat!.peak, 10);
  pen.target(heat!.peak, 8, 'text');
}

function bufferKeysOf({ buffers }: Die): Key[] | undefined {
  return (
    buffers && [
      { label: `inserted buffers (${buffers.length})`, colour: 'text', mark: 'triangle' },
      { label: 'where each was wanted', colour: 'text', mark: 'dot' },
    ]
  );
}

function drawBuffers(pen: Pen, die: Die): void {
  for (const [colour, rim] of [['background', 2] as const, ['text', 0] as const]) {
    pen.use(colour);
    for (const { cell, wanted } of die.buffers!) {
      pen.lines([[wanted, centreOf(die, cell)]], 1 + rim);
      pen.dot(wanted, 2 + rim / 2);
      pen.triangle(centreOf(die, cell), 6 + 1.5 * rim);
    }
  }
}

/** A heavy line with a dot at each cell, from a ring to a large dot. */
function drawPath(pen: Pen, die: Die): void {
  const points = pathOf(die)!.map((object) => centreOf(die, object));
  if (points.length === 0) return;
  for (const [colour, rim] of [['background', 2] as const, ['text', 0] as const]) {
    pen.use(colour);
    pen.lines([points], 2.5 + 2 * rim);
    for (const point of points) pen.dot(point, 3 + rim);
    for (const end of [points[0], points.at(-1)!]) pen.dot(end, 6 + rim);
  }
  pen.use('background');
  pen.dot(points[0], 3.5);
}
