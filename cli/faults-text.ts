import { faultLine } from '../analysis/faults/report';
import { table } from '../analysis/text-table';
import { count, formatNumber } from '../analysis/wording';
import type { FaultsReport } from '../protocol/faults';

export function faultsText(report: FaultsReport): string[] {
  const { faults, detected, undecided, scannedRegisters } = report;
  const gates =
    report.gates === 'written' ? 'its gates as written' : 'the AND gates that it is lowered to';
  const scanned =
    scannedRegisters > 0 ? `, with ${count(scannedRegisters, 'register')} scanned` : '';
  // Rounded down, so that only all of them are 100%.
  const coverage = faults === 0 ? '' : `${Math.floor((10_000 * detected) / faults) / 100}%`;
  const rows = [
    ['Faults', formatNumber(faults), `collapsed from ${formatNumber(report.uncollapsed)}`],
    ['Detected', formatNumber(detected), coverage],
    ['Redundant', formatNumber(report.redundant), ''],
    ...(undecided > 0 ? [['Undecided', formatNumber(undecided), '']] : []),
    ['Tests', formatNumber(report.tests), ''],
  ];
  const listed = (report.list?.faults ?? report.untested).map(faultLine);
  return [
    `Stuck-at faults of ${report.top}, on ${gates}${scanned}`,
    ...table('lrl', rows).map((row) => `  ${row}`),
    ...(listed.length > 0 ? ['', ...listed] : []),
  ];
}
