import type { Die } from '../../protocol/views/placement';
import type { Colour } from './brushes';
import { centreOf } from './geometry';
import type { Direction, Pen } from './pen';

/** An entry of the legend for something that is not a fill. */
export interface Key {
  readonly label: string;
  readonly colour: Colour;
  readonly mark: Direction | 'heavy' | 'triangle' | 'dot';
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
  {
    title: 'Critical path',
    startsOn: false,
    keysFor: (die) => die.timing && [],
    drawMarks: drawPath,
  },
];

const wireColours = { across: 'blue', up: 'green', faulty: 'red' } as const;

function routeKeysOf({ routes }: Die): Key[] | undefined {
  if (routes === undefined) return undefined;
  const keys: Key[] = [
    { label: `${routes.title} across`, colour: wireColours.across, mark: 'across' },
    { label: 'up and down', colour: wireColours.up, mark: 'up' },
    { label: `nets at fault (${routes.faulty.length})`, colour: wireColours.faulty, mark: 'heavy' },
  ];
  return routes.faulty.length > 0 ? keys : keys.slice(0, -1);
}

function drawRoutes(pen: Pen, { routes }: Die): void {
  const { ofNets, faulty } = routes!;
  for (const direction of ['across', 'up'] as const) {
    pen.use(wireColours[direction]);
    pen.pieces(ofNets, 1, direction);
  }
  pen.use(wireColours.faulty);
  pen.pieces(
    faulty.map((net) => ofNets[net]),
    2,
  );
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
  const points = die.timing!.path.map((object) => centreOf(die, object));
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
