import type { Core } from '../../../engine/layout/problem';
import { gapsBetween } from './bookshelf-rows';
import { asText, decimal, type NamedNet, type PlacedDesign, spelled } from './placed-design';

/** A reader would take some names for its keywords. */
export const bookshelfName = (name: string): string =>
  name.replace(/[\s\p{Cc}:]|^#|^(?=(?:NetDegree|NumNodes|NumTerminals|)$)/giu, '_');

const parts: Readonly<Record<string, (design: PlacedDesign) => string[]>> = {
  '.nodes': nodeLines,
  '.nets': netLines,
  '.wts': (design) =>
    netsOf(design).flatMap(({ name, weight = 1 }) => (weight === 1 ? [] : `${name} ${weight}`)),
  '.pl': placeLines,
  '.scl': ({ problem }) => rowLines(problem.core),
};

export const bookshelfExtensions: readonly string[] = ['.aux', ...Object.keys(parts)];

/** The file of one extension. An `.aux` lists the others, under `stem`. */
export function writeBookshelf(design: PlacedDesign, extension: string, stem: string): string {
  if (extension !== '.aux') {
    return asText([`UCLA ${extension.slice(1)} 1.0`, '', ...parts[extension](design)]);
  }
  return `RowBasedPlacement : ${Object.keys(parts)
    .map((part) => stem + part)
    .join(' ')}\n`;
}

/** The format cannot mark a net, so clocks and constants are left out, as are nets of one object. */
function netsOf({ nets }: PlacedDesign): NamedNet[] {
  const counted = nets.filter(
    ({ use, pins }) => use === 'signal' && pins.some(({ object }) => object !== pins[0].object),
  );
  const names = spelled(
    counted.map(({ name }) => name),
    bookshelfName,
  );
  return counted.map((net, index) => ({ ...net, name: names[index] }));
}

const isTerminal = ({ problem }: PlacedDesign, object: number): boolean =>
  object >= problem.cellCount || problem.isFixed[object] === 1;

function markOf(design: PlacedDesign, object: number, mark: string): string {
  if (!isTerminal(design, object)) return '';
  return design.overlappable?.has(object) ? `${mark}_NI` : mark;
}

function nodeLines(design: PlacedDesign): string[] {
  const names = spelled(design.objects, bookshelfName);
  const { widths, heights } = design.problem;
  return [
    `NumNodes : ${names.length}`,
    `NumTerminals : ${names.filter((_, object) => isTerminal(design, object)).length}`,
    ...names.map((name, object) => {
      const size = `${decimal(widths[object])} ${decimal(heights[object])}`;
      return `  ${name} ${size}${markOf(design, object, ' terminal')}`;
    }),
  ];
}

function netLines(design: PlacedDesign): string[] {
  const names = spelled(design.objects, bookshelfName);
  const nets = netsOf(design);
  return [
    `NumNets : ${nets.length}`,
    `NumPins : ${nets.reduce((sum, { pins }) => sum + pins.length, 0)}`,
    ...nets.flatMap(({ name, pins }) => [
      `NetDegree : ${pins.length} ${name}`,
      ...pins.map(
        ({ object, drives }) =>
          `  ${names[object]} ${drives === undefined ? 'B' : drives ? 'O' : 'I'} : 0 0`,
      ),
    ]),
  ];
}

function placeLines(design: PlacedDesign): string[] {
  const names = spelled(design.objects, bookshelfName);
  const { problem, placement } = design;
  return names.map((name, object) => {
    const left = decimal(placement.x[object] - problem.widths[object] / 2);
    const bottom = decimal(placement.y[object] - problem.heights[object] / 2);
    return `${name} ${left} ${bottom} : N${markOf(design, object, ' /FIXED')}`;
  });
}

function rowLines(core: Core): string[] {
  const rows = Array.from({ length: core.rows }, (_, row) => {
    const bottom = core.bottom + row * core.rowHeight;
    return freeRunsOf(core, bottom + core.rowHeight / 2).map(([first, end]) => [
      'CoreRow Horizontal',
      `  Coordinate : ${decimal(bottom)}`,
      `  Height : ${decimal(core.rowHeight)}`,
      `  Sitewidth : ${decimal(core.siteWidth)}`,
      `  Sitespacing : ${decimal(core.siteWidth)}`,
      '  Siteorient : N',
      '  Sitesymmetry : Y',
      `  SubrowOrigin : ${decimal(core.left + first * core.siteWidth)} NumSites : ${end - first}`,
      'End',
    ]);
  }).flat();
  return [`NumRows : ${rows.length}`, ...rows.flat()];
}

/** The runs of sites between the blockages at a height. */
function freeRunsOf(core: Core, y: number): [first: number, end: number][] {
  const siteAt = (x: number): number => Math.round((x - core.left) / core.siteWidth);
  const blocked = core.blockages
    .filter(({ bottom, top }) => bottom < y && y < top)
    .map(({ left, right }) => [siteAt(left), siteAt(right)] as const);
  return gapsBetween(blocked, core.sites);
}
