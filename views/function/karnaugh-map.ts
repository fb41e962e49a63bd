import type { Prime, ShownAtom } from '../../protocol/views/function';
import { svg } from '../elements';
import { roveAmong } from '../roving';
import {
  type Corner,
  cornersOf,
  grayCodes,
  lanesOf,
  type Piece,
  piecesOf,
  rowBitsOf,
  type Run,
} from './loops';
import { classOfPrime, leadingTo, roleWords, type Scene, valueText } from './parts';

export const MOST_MAPPED_ATOMS = 6;

const CELL = 48;
/** How far inside its cells the loop of each lane runs. */
const INSETS = [3.5, 7.5, 11.5, 15];
/** How far an open end reaches past the edge of the map. */
const OVERHANG = 7;
const TAG_RADIUS = 7;
const ROUNDING = 9;
/** The room for the names and codes of the rows, and of the columns. */
const LEFT = 58;
const TOP = 46;
const CHARACTER = 7.5;

/** The map of a function of at most six atoms, with a numbered loop for each prime. */
export function karnaughMap(values: string, primes: readonly Prime[], scene: Scene): SVGElement {
  const down = rowBitsOf(scene.atoms.length);
  const [rows, columns] = [down, scene.atoms.length - down].map(grayCodes);
  const [width, height] = [columns.length * CELL, rows.length * CELL];
  const size = { width: LEFT + width + OVERHANG + 2, height: TOP + height + OVERHANG + 2 };
  const window = {
    x: -OVERHANG,
    y: -OVERHANG,
    width: width + 2 * OVERHANG,
    height: height + 2 * OVERHANG,
  };
  return svg(
    'svg',
    {
      ...size,
      viewBox: `${-LEFT} ${-TOP} ${size.width} ${size.height}`,
      role: 'group',
      'aria-label': 'Karnaugh map',
    },
    svg(
      'g',
      { 'aria-hidden': 'true' },
      ...cellsOf(values, rows, columns),
      ...mirrorsOf(width, height),
      ...columns.map((code, at) => svg('text', { class: 'code', x: middleOf(at), y: -16 }, code)),
      ...rows.map((code, at) => svg('text', { class: 'code', x: -22, y: middleOf(at) }, code)),
    ),
    axisOf(scene.atoms.slice(down), `translate(${width / 2} ${10 - TOP})`, scene),
    axisOf(scene.atoms.slice(0, down), `translate(${10 - LEFT} ${height / 2}) rotate(-90)`, scene),
    // The window cuts off the far side of a loop that wraps round.
    svg('svg', { ...window, viewBox: Object.values(window).join(' ') }, ...loopsOf(primes, scene)),
  );
}

const middleOf = (cell: number): number => (cell + 0.5) * CELL;

function cellsOf(values: string, rows: string[], columns: string[]): SVGElement[] {
  return rows.flatMap((rowCode, row) =>
    columns.flatMap((columnCode, column) => {
      const value = values[parseInt(rowCode + columnCode, 2)];
      const place = { x: middleOf(column), y: middleOf(row) };
      return [
        svg('rect', { class: 'cell', x: column * CELL, y: row * CELL, width: CELL, height: CELL }),
        svg('text', { ...place, class: value === '0' ? 'value zero' : 'value' }, valueText(value)),
      ];
    }),
  );
}

/** Along three atoms, cells that mirror each other in the middle are neighbours too. */
function mirrorsOf(width: number, height: number): SVGElement[] {
  const lines = [
    ...(width > 4 * CELL ? [`M${width / 2} ${-TOP / 2}V${height}`] : []),
    ...(height > 4 * CELL ? [`M${-LEFT / 2} ${height / 2}H${width}`] : []),
  ];
  return lines.map((d) => svg('path', { class: 'mirror', d }));
}

function axisOf(atoms: readonly ShownAtom[], transform: string, { host }: Scene): SVGElement {
  const widths = atoms.map(({ label }) => (label.length + 1) * CHARACTER);
  let start = -widths.reduce((sum, width) => sum + width, 0) / 2;
  const names = atoms.map((atom, index) => {
    const x = (start += widths[index]) - widths[index] / 2;
    return leadingTo(atom, host, svg('text', { x }, atom.label, svg('title', {}, atom.text)));
  });
  return svg('g', { transform }, ...names);
}

function loopsOf(primes: readonly Prime[], { spotlight }: Scene): SVGElement[] {
  const cubes = primes.map(({ cube }) => cube);
  const insets = lanesOf(cubes, INSETS.length).map((lane) => INSETS[lane]);
  const tagged = new Set<string>();
  const layers = primes.map((prime, index) => {
    const pieces = piecesOf(prime.cube);
    const label = `${index + 1}: ${prime.term}, ${roleWords[prime.role]}`;
    const look = classOfPrime(prime, index);
    const loop = svg(
      'g',
      { class: `loop ${look}`, role: 'img', 'aria-label': label },
      svg('title', {}, label),
      ...pieces.flatMap((piece) => outlineOf(piece, insets[index])),
    );
    const corners = pieces.flatMap((piece) => takeCorner(piece, tagged));
    const tags = svg(
      'g',
      { class: `tags ${look}`, 'aria-hidden': 'true' },
      ...corners.flatMap((corner) => tagOf(corner, insets[index], index + 1)),
    );
    for (const part of [loop, tags]) spotlight.addHandle(index, part);
    return { loop, tags };
  });
  const loops = layers.map(({ loop }) => loop);
  roveAmong('loops', loops);
  return [...loops, ...layers.map(({ tags }) => tags)];
}

/** The line, and a wider one that is not seen, for the pointer. */
function outlineOf({ rows, columns }: Piece, inset: number): SVGElement[] {
  const extentOf = ({ first, last, opensBefore, opensAfter }: Run): number[] => {
    const start = first * CELL + (opensBefore ? -CELL : inset);
    return [start, (last + 1) * CELL + (opensAfter ? CELL : -inset) - start];
  };
  const [[x, width], [y, height]] = [columns, rows].map(extentOf);
  return ['line', 'grip'].map((name) =>
    svg('rect', { class: name, x, y, width, height, rx: ROUNDING }),
  );
}

/** A place on the piece's line that has no tag yet, if there is one. */
function takeCorner(piece: Piece, tagged: Set<string>): Corner[] {
  const free = cornersOf(piece).find((corner) => !tagged.has(JSON.stringify(corner)));
  if (free === undefined) return [];
  tagged.add(JSON.stringify(free));
  return [free];
}

function tagOf({ row, column, isLow, isRight }: Corner, inset: number, tag: number): SVGElement[] {
  const margin = Math.max(TAG_RADIUS + 0.5, Math.min(inset + 1, 13));
  const x = column * CELL + (isRight ? CELL - margin : margin);
  const y = row * CELL + (isLow ? CELL - margin : margin);
  return [svg('circle', { cx: x, cy: y, r: TAG_RADIUS }), svg('text', { x, y }, String(tag))];
}
