import type { Die } from '../../protocol/views/placement';
import type { SourceStatement } from '../../protocol/views/sources';
import { count, formatDelay, formatShare } from '../numbers';
import { placeText } from '../sources';

const describeStatement = (statement: SourceStatement): string =>
  `${statement.name} (${statement.instance && `${statement.instance}, `}${placeText(statement)})`;

/** `NAND2 · sum (alu.v:4) · slack 0.1 ns · tile 40% used` */
export function describeObject(die: Die, object: number): string {
  const statement = die.statements[die.statementOf[object]] as SourceStatement | undefined;
  const slack = die.timing.slacks[object] ?? null;
  return [
    die.shapes[die.shapeOf[object]].name,
    statement && describeStatement(statement),
    slack !== null && `slack ${formatDelay(slack, die.timing.unit)}`,
    object < die.cellCount && `tile ${formatShare(useAt(die, object), 1)} used`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function useAt({ x, y, core, congestion: { columns, rows, values } }: Die, cell: number): number {
  const column = Math.floor((x[cell] / core.width) * columns);
  return values[Math.floor((y[cell] / core.height) * rows) * columns + column];
}

/** `statements` are those at the cursor, the outermost first. */
export function describeLit(
  statements: readonly SourceStatement[],
  cells: number,
  nets: number,
): string {
  if (cells === 0) return 'Put the cursor on a statement to light its cells.';
  const withNets = nets === 0 ? '' : ` and ${count(nets, 'net')}`;
  return `${count(cells, 'cell')}${withNets} lit: ${describeStatement(statements[0])}`;
}
