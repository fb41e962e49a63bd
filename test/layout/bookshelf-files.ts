import type { PlacementProblem } from '../../engine/layout/problem';
import { netsOf } from './checker';

const fileOf = (kind: string, lines: string[]): string =>
  [`UCLA ${kind} 1.0`, '', ...lines, ''].join('\n');

/**
 * A problem as Bookshelf input, by file name: `NAME.aux` lists the others. Its fixed objects are
 * the terminals, and the others start at the origin.
 */
export function bookshelfFiles(name: string, problem: PlacementProblem): Record<string, string> {
  const { core, widths, heights, isFixed, given } = problem;
  const objects = [...widths.keys()];
  const nets = netsOf(problem);
  const corner = (object: number): string =>
    `${given.x[object] - widths[object] / 2} ${given.y[object] - heights[object] / 2}`;
  const files = {
    [`${name}.nodes`]: fileOf('nodes', [
      `NumNodes : ${objects.length}`,
      `NumTerminals : ${objects.filter((object) => isFixed[object]).length}`,
      ...objects.map(
        (object) =>
          `o${object} ${widths[object]} ${heights[object]}${isFixed[object] ? ' terminal' : ''}`,
      ),
    ]),
    [`${name}.nets`]: fileOf('nets', [
      `NumNets : ${nets.length}`,
      `NumPins : ${nets.flat().length}`,
      ...nets.flatMap((net, index) => [
        `NetDegree : ${net.length} n${index}`,
        ...net.map((object) => `  o${object} B : 0 0`),
      ]),
    ]),
    [`${name}.pl`]: fileOf(
      'pl',
      objects.map((object) =>
        isFixed[object] ? `o${object} ${corner(object)} : N /FIXED` : `o${object} 0 0 : N`,
      ),
    ),
    [`${name}.scl`]: fileOf('scl', [
      `NumRows : ${core.rows}`,
      ...Array.from({ length: core.rows }, (_, row) => [
        'CoreRow Horizontal',
        `  Coordinate : ${core.bottom + row * core.rowHeight}`,
        `  Height : ${core.rowHeight}`,
        `  Sitewidth : ${core.siteWidth}`,
        `  Sitespacing : ${core.siteWidth}`,
        '  Siteorient : 1',
        '  Sitesymmetry : 1',
        `  SubrowOrigin : ${core.left} NumSites : ${core.sites}`,
        'End',
      ]).flat(),
    ]),
  };
  return { ...files, [`${name}.aux`]: `RowBasedPlacement : ${Object.keys(files).join(' ')}\n` };
}
