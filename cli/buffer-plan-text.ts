import { table } from '../analysis/text-table';
import { formatNumber } from '../analysis/wording';
import type { BufferPlanReport } from '../protocol/buffer-plan';
import type { Report } from '../protocol/report';

const mostColumns = 8;

const indent = (line: string): string => `  ${line}`;

export function bufferPlanSection({ layout }: Report): string[] {
  const plan = layout?.bufferPlan;
  if (plan === undefined) return [];
  const title = "Buffers predicted by Rent's rule";
  if ('reason' in plan) return [title, indent(`n/a (${plan.reason})`)];
  const { planned, inserted, usedShare, overflow, correlation } = plan;
  const figures = [
    ['Rent exponent', formatNumber(plan.exponent)],
    ['Critical length', `${formatNumber(plan.criticalLength, 0)} µm`],
    ['Planned', formatNumber(planned)],
    ['Inserted', `${formatNumber(inserted)}, ${formatNumber(overflow)} beyond their tiles' plans`],
    [
      'Planned and used',
      usedShare === null ? 'n/a (none are planned)' : `${formatNumber(100 * usedShare, 0)}%`,
    ],
    ['Correlation', correlation === null ? 'n/a (a map is flat)' : formatNumber(correlation)],
  ];
  return [title, ...[...table('ll', figures), ...mapLines(plan)].map(indent)];
}

function mapLines({ plannedTiles, insertedTiles }: BufferPlanReport): string[] {
  const columns = plannedTiles[0].length;
  if (columns > mostColumns) return ['The maps are too wide to print, and --json has them.'];
  const rows = plannedTiles.map((row, at) =>
    row.map((planned, column) => `${insertedTiles[at][column]}/${planned.toFixed(2)}`),
  );
  return ['Inserted/planned, by tile', ...table('r'.repeat(columns), rows.reverse()).map(indent)];
}
