import { valueAt } from '../../engine/boolean/truth-table';
import { reverseMinterm } from '../../engine/twolevel/prime-chart';
import { boundsOf, type Explained } from './explained';
import { excerptOf, rowOf, type Section } from './layout';

const MOST_MAPPED_VARIABLES = 6;

/** `0`, `1` or `-` for each minterm, the first variable being its top bit; `null` for too many. */
export function truthTableOf(explained: Explained, most = MOST_MAPPED_VARIABLES): string | null {
  const count = explained.atoms.length;
  if (count > most) return null;
  const [lower, upper] = boundsOf(explained);
  return Array.from({ length: 2 ** count }, (_, minterm) => reverseMinterm(minterm, count))
    .map((place) => (valueAt(lower, place) ? '1' : valueAt(upper, place) ? '-' : '0'))
    .join('');
}

/** The first half of the variables choose the row, and the others the column, in Gray code. */
export function karnaughSections(explained: Explained): Section[] {
  const values = truthTableOf(explained);
  const names = explained.atoms.map(({ text }) => text);
  if (values === null || names.length < 2) return [];
  const down = names.length >> 1;
  const columns = grayCodes(names.length - down);
  const rows = excerptOf(grayCodes(down), Infinity, (row) =>
    rowOf(row, ...columns.map((column) => values[parseInt(row + column, 2)].replace('-', 'x'))),
  );
  const axes = `Rows: ${names.slice(0, down).join(', ')}. Columns: ${names.slice(down).join(', ')}`;
  const plainColumns = columns.map((_, column) => column + 1);
  return [
    {
      title: 'Karnaugh map',
      blocks: [
        values.includes('-') ? `${axes}. An x is a don't care` : axes,
        { headings: ['', ...columns], rows, plainColumns },
      ],
    },
  ];
}

const grayCodes = (bits: number): string[] =>
  Array.from({ length: 2 ** bits }, (_, step) =>
    (step ^ (step >> 1)).toString(2).padStart(bits, '0'),
  );
