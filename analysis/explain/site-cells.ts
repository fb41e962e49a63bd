import { type Formula, not, variable } from '../../engine/boolean/formula';
import type { Library } from '../../engine/library/library';
import { findCellsFor } from '../../engine/mapping/matching/cells-for-function';
import type { LogicSite } from '../../language/logic-site';
import { printFormula } from '../../language/notation';
import type { CellMatch } from '../../protocol/explanation';
import { formatNumber } from '../wording';
import type { Table } from './account';
import { type Detail, type Excerpt, excerptOf } from './explain-site';

const MOST_FAMILIES_AT_A_GLANCE = 3;

/** The library's cells that implement a site's function, for programs. */
export function cellMatchesOf({ formula, atoms }: LogicSite, library: Library): CellMatch[] {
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
export function cellTableOf(site: LogicSite, library: Library, detail: Detail): Table {
  const { atoms, notation } = site;
  const all = (items: readonly string[]): Excerpt<string> => ({ items, omitted: 0 });
  const signalOf = (literal: number): Formula =>
    literal & 1 ? not(variable((literal >> 1) - 1)) : variable((literal >> 1) - 1);
  const most = detail.isBrief ? MOST_FAMILIES_AT_A_GLANCE : detail.mostItems;
  const rows = excerptOf(findCellsFor(site.formula, library), most, (match) => {
    const { area, inputs, outputs } = library.cells[match.cells[0]];
    const connect = (literal: number, pin: number): string =>
      `${inputs[pin].name} = ${printFormula(signalOf(literal), atoms, notation)}`;
    return [
      excerptOf(match.cells, detail.isBrief ? 1 : most, (cell) => library.cells[cell].name),
      all([formatNumber(area)]),
      all(match.wiring.map(connect)),
      all([(match.inverted ? notation.not.symbol : '') + outputs[0].name]),
    ];
  });
  return { headings: ['Library cell', 'Area', 'Inputs', 'Result'], rows };
}
