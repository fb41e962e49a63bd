import { formatThreeDigits } from '../analysis/power/wording';
import { formatTemperature } from '../analysis/stacks/wording';
import { table } from '../analysis/text-table';
import { count, formatNumber } from '../analysis/wording';
import type { StackLayerReport, StackReport } from '../protocol/stack';

const microwatts = (power: number): string => `${power === 0 ? 0 : formatThreeDigits(power)} µW`;

export function stackLines(stack: StackReport | undefined): string[] {
  if (stack === undefined) return [];
  const { layers, vias, wirelength } = stack;
  const wires = [
    ['Vias', `${formatNumber(vias)}, which the delay leaves out`],
    ['Wirelength', `${formatNumber(wirelength, 1)} µm half-perimeter, with the vias`],
  ];
  const lines =
    layers.length === 1
      ? table('ll', heatRows(stack))
      : [...table('ll', [...heatRows(stack), ...wires]), '', ...layerLines(layers)];
  const title = layers.length === 1 ? 'Heat' : `Stack of ${count(layers.length, 'layer')}`;
  return ['', title, ...lines.map((line) => line && `  ${line}`)];
}

function heatRows({ temperature, power, powerFrom, reasons }: StackReport): string[][] {
  if (temperature === null) return [['Temperature', `n/a (${reasons.temperature})`]];
  const { peak, mean, rise, ambient, gradient } = temperature;
  const source = powerFrom === 'estimate' ? 'estimated' : `given, in ${powerFrom}`;
  const above = `${formatNumber(rise, 2)} K above ${formatTemperature(ambient)}`;
  return [
    ['Power', `${microwatts(power!)}, ${source}`],
    ['Peak', `${formatTemperature(peak)}, ${above}`],
    ['Mean', formatTemperature(mean)],
    ['Gradient', `${formatNumber(gradient, 2)} K/mm`],
  ];
}

function layerLines(layers: readonly StackLayerReport[]): string[] {
  const rows = layers.map(({ cells, utilization, power, peak, mean }, layer) => [
    String(layer),
    formatNumber(cells),
    `${formatNumber(100 * utilization, 1)}%`,
    ...(power === null ? [] : [microwatts(power), ...[peak!, mean!].map(formatTemperature)]),
  ]);
  const head = ['Layer', 'Cells', 'Utilization', 'Power', 'Peak', 'Mean'].slice(0, rows[0].length);
  return table('l'.padEnd(head.length, 'r'), [head, ...rows]);
}
