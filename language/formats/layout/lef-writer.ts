import { macroName } from './def';
import { asText, decimal, type PlacedDesign } from './placed-design';

/** The site, and the outline and pins of each macro that the design's own LEF lacks, for its DEF. */
export function writeLef({ problem, types, nets, lef }: PlacedDesign): string {
  const { core, widths, heights } = problem;
  const macros = new Map<string, { cell: number; pins: Map<string, boolean | undefined> }>();
  types.forEach((type, cell) => {
    if (!lef?.hasMacro(type) && !macros.has(type)) macros.set(type, { cell, pins: new Map() });
  });
  for (const { pins } of nets) {
    for (const { object, name = 'P', drives } of pins) {
      macros.get(types[object])?.pins.set(macroName(name), drives);
    }
  }
  const size = (width: number, height: number): string =>
    `  SIZE ${decimal(width)} BY ${decimal(height)} ;`;
  const site = ['SITE core', '  CLASS CORE ;', size(core.siteWidth, core.rowHeight), 'END core'];
  return asText([
    'VERSION 5.8 ;',
    'BUSBITCHARS "[]" ;',
    'DIVIDERCHAR "/" ;',
    ...(lef ? [] : ['UNITS', '  DATABASE MICRONS 1000 ;', 'END UNITS', ...site]),
    ...[...macros].flatMap(([type, { cell, pins }]) => [
      `MACRO ${macroName(type)}`,
      `  CLASS ${heights[cell] > core.rowHeight ? 'BLOCK' : 'CORE'} ;`,
      size(widths[cell], heights[cell]),
      '  SYMMETRY X Y ;',
      `  SITE ${lef?.site ?? 'core'} ;`,
      ...[...pins].flatMap(([name, drives]) => [
        `  PIN ${name}`,
        `    DIRECTION ${drives === undefined ? 'INOUT' : drives ? 'OUTPUT' : 'INPUT'} ;`,
        `  END ${name}`,
      ]),
      `END ${macroName(type)}`,
    ]),
    'END LIBRARY',
  ]);
}
