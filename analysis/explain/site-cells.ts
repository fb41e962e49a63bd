import { type Formula, not, variable } from '../../engine/boolean/formula';
import type { Library } from '../../engine/library/library';
import { findCellsFor } from '../../engine/mapping/matching/cells-for-function';
import type { CellMatch } from '../../protocol/explanation';
import { formatNumber } from '../wording';
import type { Detail } from './explain-site';
import type { Explained } from './explained';
import { cellOf, excerptOf, type Table } from './layout';

const MOST_FAMILIES_AT_A_GLANCE = 3;

/** The library's cells that implement a site's function, for programs. */
export function cellMatchesOf({ formula, atoms }: Explained, library: Library): CellMatch[] {
  return findCellsFor(formula, library).flatMap(({ cells, wiring, inverted }) =>
    cells.map((cell) => {
      const { name, area, inputs, outputs } = library.cells[cell];
      return {
        name,
        area,
        inputs: wiring.map((literal, pin) => ({
          pin: inputs[pin].name,
          variable: atoms[(literal >> 1) - 1].text,
          inverted: (literal & 1) === 1,
        })),
        output: { pin: outputs[0].name, inverted },
      };
    }),
  );
}

/** The same for people, with a row for each family of drive strengths. */
export function cellTableOf(site: Explained, library: Library, detail: Detail): Table {
  const signalOf = (literal: number): Formula =>
    literal & 1 ? not(variable((literal >> 1) - 1)) : variable((literal >> 1) - 1);
  const most = detail.isBrief ? MOST_FAMILIES_AT_A_GLANCE : detail.mostItems;
  const rows = excerptOf(findCellsFor(site.formula, library), most, (match) => {
    const { area, inputs, outputs } = library.cells[match.cells[0]];
    const output = { text: outputs[0].name, precedence: Infinity };
    const connect = (literal: number, pin: number): string =>
      `${inputs[pin].name} = ${site.print(signalOf(literal))}`;
    return [
      excerptOf(match.cells, detail.isBrief ? 1 : most, (cell) => library.cells[cell].name),
      cellOf(formatNumber(area)),
      cellOf(...match.wiring.map(connect)),
      cellOf(site.print(match.inverted ? not(variable(0)) : variable(0), [output])),
    ];
  });
  return { headings: ['Library cell', 'Area', 'Inputs', 'Result'], rows };
}
