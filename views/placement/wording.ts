import { count, formatDelay, formatNumber, formatShare } from '../../protocol/numbers';
import type { Die } from '../../protocol/views/placement';
import type { SourceStatement } from '../../protocol/views/sources';
import { placeText } from '../sources';
import { valueAt } from './geometry';

const describeStatement = (statement: SourceStatement): string =>
  `${statement.name} (${statement.instance && `${statement.instance}, `}${placeText(statement)})`;

/** `NAND2 · sum (alu.v:4) · slack 0.1 ns · tile 40% used` */
export function describeObject(die: Die, object: number): string {
  const statement = die.statements[die.statementOf[object]] as SourceStatement | undefined;
  const { name, width, height } = die.shapes[die.shapeOf[object]];
  const slack = die.timing?.slacks[object] ?? null;
  const cluster = die.clusters?.[object] ?? -1;
  const isCell = object < die.cellCount;
  return [
    die.buffers?.some(({ cell }) => cell === object) ? `${name}, inserted` : name,
    die.fabric?.details[object],
    die.stack && `layer ${die.stack.layerOf[object]}`,
    die.hasBlocks && isCell && `${formatNumber(width, 1)} × ${formatNumber(height, 1)} µm`,
    statement && describeStatement(statement),
    cluster >= 0 && `cluster ${cluster + 1}`,
    slack !== null && `slack ${formatDelay(slack, die.timing!.unit)}`,
    isCell && describeTile(die, object),
  ]
    .filter(Boolean)
    .join(' · ');
}

function describeTile(die: Die, cell: number): string {
  const [celsius, use, overflow, buffers] = [
    die.heat?.temperatures,
    die.routedUse ?? die.congestion,
    die.overflow,
    die.predictedBuffers,
  ].map((map) => map && valueAt(die, map, cell));
  return [
    celsius !== undefined && `${formatNumber(celsius, 3)} °C`,
    use !== undefined && `tile ${formatShare(use, 1)} used${die.routedUse ? ' by routes' : ''}`,
    overflow && `${count(overflow, 'wire')} over capacity`,
    buffers !== undefined && `${count(buffers, 'buffer')} predicted`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** `statements` are those at the cursor, the outermost first. */
export function describeLit(
  { hasBlocks, fabric, routes }: Die,
  statements: readonly SourceStatement[],
  cells: number,
  nets: number,
): string {
  if (cells === 0 && hasBlocks) return 'Put the cursor on an instance to light its block.';
  const part = hasBlocks || fabric ? 'block' : 'cell';
  if (cells === 0) return `Put the cursor on a statement to light its ${part}s.`;
  // One line between blocks stands for all the nets that join them.
  const withNets = nets === 0 || hasBlocks ? '' : ` and ${count(nets, routes ? 'route' : 'net')}`;
  return `${count(cells, part)}${withNets} lit: ${describeStatement(statements[0])}`;
}
