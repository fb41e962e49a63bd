import { padded } from '../analysis/text-table';
import type { Measurement } from './suite';

export function missesTarget({ measured, peer, least = 0, target }: Measurement): boolean {
  // Written so that a figure that is not a number is a miss.
  return target !== undefined && !(measured / peer >= least && measured / peer <= target);
}

function figure(value: number, unit: string): string {
  return `${value >= 1000 ? value.toFixed(0) : Number(value.toPrecision(4))} ${unit}`.trim();
}

function cellsOf(measurement: Measurement): string[] {
  const { name, unit, measured, peer, peerName, least, target } = measurement;
  const verdict = missesTarget(measurement) ? 'MISSED' : 'met';
  return [
    name,
    figure(measured, unit),
    `${figure(peer, unit)} (${peerName})`,
    `${(measured / peer).toFixed(3)}×`,
    target === undefined
      ? ''
      : `${least === undefined ? '≤' : `${least}× to`} ${Number(target.toPrecision(3))}× ${verdict}`,
  ];
}

/** A Markdown table, which also reads well in a terminal. */
export function formatTable(measurements: readonly Measurement[]): string {
  const header = ['Benchmark', 'Measured', 'Peer', 'Ratio', 'Target'];
  const [titles, ...rows] = padded('lllll', [header, ...measurements.map(cellsOf)]);
  return [titles, titles.map(({ length }) => '-'.repeat(length)), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}
