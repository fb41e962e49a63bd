import type { Core } from '../../../engine/layout/problem';
import { gapsBetween } from './bookshelf-rows';
import { asText, decimal, type NamedNet, type PlacedDesign, spelled } from './placed-design';

const bookshelfName = (name: string): string => name.replace(/[\s\p{Cc}:]|^#|^$/gu, '_');

/**
 * The text of each file, by its extension. The format cannot mark a net, so clocks and constants are
 * left out, as are nets of one object.
 */
export function writeBookshelf(design: PlacedDesign, stem: string): Map<string, string> {
  const names = spelled(design.objects, bookshelfName);
  const nets = design.nets.filter(
    ({ use, pins }) => use === 'signal' && pins.some(({ object }) => object !== pins[0].object),
  );
  const netNames = spelled(
    nets.map(({ name }) => name),
    bookshelfName,
  );
  const parts = {
    nodes: nodeLines(design, names),
    nets: netLines(nets, netNames, names),
    wts: nets.flatMap(({ weight = 1 }, net) => (weight === 1 ? [] : `${netNames[net]} ${weight}`)),
    pl: placeLines(design, names),
    scl: rowLines(design.problem.core),
  };
  const files = Object.entries(parts).map(
    ([kind, lines]) => [`.${kind}`, asText([`UCLA ${kind} 1.0`, '', ...lines])] as const,
  );
  const list = files.map(([extension]) => stem + extension).join(' ');
  return new Map([...files, ['.aux', `RowBasedPlacement : ${list}\n`]]);
}

const isTerminal = ({ problem }: PlacedDesign, object: number): boolean =>
  object >= problem.cellCount || problem.isFixed[object] === 1;

function nodeLines(design: PlacedDesign, names: readonly string[]): string[] {
  const { widths, heights } = design.problem;
  return [
    `NumNodes : ${names.length}`,
    `NumTerminals : ${names.filter((_, object) => isTerminal(design, object)).length}`,
    ...names.map((name, object) => {
      const size = `${decimal(widths[object])} ${decimal(heights[object])}`;
      return `  ${name} ${size}${isTerminal(design, object) ? ' terminal' : ''}`;
    }),
  ];
}

function netLines(
  nets: readonly NamedNet[],
  netNames: readonly string[],
  names: readonly string[],
): string[] {
  return [
    `NumNets : ${nets.length}`,
    `NumPins : ${nets.reduce((sum, { pins }) => sum + pins.length, 0)}`,
    ...nets.flatMap(({ pins }, net) => [
      `NetDegree : ${pins.length} ${netNames[net]}`,
      ...pins.map(
        ({ object, drives }) =>
          `  ${names[object]} ${drives === undefined ? 'B' : drives ? 'O' : 'I'} : 0 0`,
      ),
    ]),
  ];
}

function placeLines(design: PlacedDesign, names: readonly string[]): string[] {
  const { problem, placement } = design;
  return names.map((name, object) => {
    const left = decimal(placement.x[object] - problem.widths[object] / 2);
    const bottom = decimal(placement.y[object] - problem.heights[object] / 2);
    return `${name} ${left} ${bottom} : N${isTerminal(design, object) ? ' /FIXED' : ''}`;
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
