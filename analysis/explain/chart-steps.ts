import { countCoverLiterals, coverToRows, formulaOfCover } from '../../engine/boolean/cover';
import { selectCubes } from '../../engine/twolevel/cube-space';
import type { PrimeChart } from '../../engine/twolevel/prime-chart';
import { count } from '../wording';
import { type Explained, printCube } from './explained';
import { type Block, excerptOf, listOf, rowOf, type Table } from './layout';
import { chosenCover } from './working';

const MOST_COLUMNS = 32;

/** The prime chart as it is drawn on paper, and the cover that it leads to. */
export function chartSteps(explained: Explained, chart: PrimeChart, most: number): Block[] {
  const { minterms, primes, covered, coveredAlone } = chart;
  if (minterms.length === 0) return ['It is never required to be 1, so its least cover is empty'];
  const essentials = covered.filter((_, prime) => coveredAlone[prime].length > 0);
  const taken = new Set(essentials.flat());
  const left = minterms.filter((minterm) => !taken.has(minterm));
  const names = listOf(excerptOf(explained.atoms, most, ({ text }) => text));
  const isDrawn = minterms.length <= MOST_COLUMNS;
  const cover = chosenCover(chart);
  const size = `${count(cover.cubeCount, 'cube')} and ${count(countCoverLiterals(cover), 'literal')}`;
  return [
    `${count(primes.cubeCount, 'prime')} for ${count(minterms.length, 'minterm')}, whose bits are ${names} from the top. ` +
      (isDrawn
        ? 'A prime is essential if it alone covers some minterm, marked (x)'
        : `Above ${MOST_COLUMNS} minterms, they get no columns`),
    chartTable(explained, chart, isDrawn ? minterms : [], most),
    essentials.length === 0
      ? 'No prime is essential'
      : `${count(essentials.length, 'essential prime')}, leaving ${left.length === 0 ? 'nothing' : `${left.length === 1 ? 'minterm' : 'minterms'} ${listOf(excerptOf(left, most, String))}`} to cover`,
    chart.isLeast
      ? `A least cover has ${size}`
      : `The budget was spent; the best cover found has ${size}`,
    { code: printCube(explained, formulaOfCover(cover)) },
  ];
}

function chartTable(
  explained: Explained,
  { primes, covered, coveredAlone, chosen }: PrimeChart,
  columns: readonly number[],
  most: number,
): Table {
  const mark = (prime: number, minterm: number): string =>
    coveredAlone[prime].includes(minterm) ? '(x)' : covered[prime].includes(minterm) ? 'x' : '';
  const rows = excerptOf(coverToRows(primes), most, (row, prime) =>
    rowOf(
      printCube(explained, formulaOfCover(selectCubes(primes, (other) => other === prime))),
      row,
      coveredAlone[prime].length > 0 ? 'essential' : chosen.includes(prime) ? 'chosen' : '',
      ...columns.map((minterm) => mark(prime, minterm)),
    ),
  );
  return {
    headings: ['Prime', 'Cube', 'In the cover', ...columns.map(String)],
    rows,
    plainColumns: [2, ...columns.map((_, column) => column + 3)],
  };
}
