import type { Command } from 'commander';
import { DesignError } from '../analysis/errors';
import { reportLinearBlocks } from '../analysis/linear-blocks';
import { table } from '../analysis/text-table';
import { count, formatNumber } from '../analysis/wording';
import type { LinearBlockReport, LinearReport, XorCount } from '../protocol/linear';
import { designCommand, type DesignOptions } from './design';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

interface XorOptions extends DesignOptions {
  readonly format: 'text' | 'json';
  readonly equations?: boolean;
}

const MOST_NAMES = 6;
const MOST_BLOCKS = 10;

export function addXor(program: Command, run: Run): void {
  addFormatOption(
    designCommand(
      program,
      'xor',
      "find a design's linear blocks, and count their shared XOR terms",
    ),
    ['text', 'json'],
  )
    .option('--equations', 'also print each output of each block as an XOR')
    .action(async (files: string[], options: XorOptions) => {
      const { snapshot, top } = openTop(files, options, run, { isMapped: false });
      if (run.status !== ExitStatus.fine) {
        throw new DesignError('the design has errors, so it was not searched');
      }
      const report = await reportLinearBlocks(snapshot, top, executorOf(options, run));
      if (options.format === 'json') run.printJson(report);
      else run.print(reportText(report, options));
    });
}

function reportText(
  { top, k, blocks, notLinear, unproved }: LinearReport,
  { equations }: XorOptions,
): string[] {
  const shown = equations ? blocks : blocks.slice(0, MOST_BLOCKS);
  const outputs = shown.flatMap((block) => block.outputs);
  const partly = outputs.map(({ name }) => name).filter((name) => notLinear.includes(name));
  const printed = outputs.flatMap(({ name, inputs }) => (equations ? [name, ...inputs] : [name]));
  const notes = [
    printed.some((name) => /^\$\d+$/.test(name)) &&
      'A $ and a number stand for an inner signal that has no name in the source',
    shown.length < blocks.length &&
      `--equations also shows ${count(blocks.length - shown.length, 'smaller block')}`,
    notLinear.length > 0 && `Not linear: ${someOf(notLinear)}`,
    partly.length > 0 && `Of these, in a block only as XORs of inner signals: ${someOf(partly)}`,
    unproved.length > 0 && `Not proved linear: ${someOf(unproved)}`,
  ].filter((note) => note !== false);
  return [
    `${top}: ${blocks.length === 0 ? 'no linear block' : count(blocks.length, 'linear block')}`,
    ...shown.flatMap((block) => [
      '',
      ...blockText(block, k),
      ...(equations ? equationsOf(block) : []),
    ]),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}

function blockText(
  { inputs, outputs, written, unshared, greedy, full }: LinearBlockReport,
  k: number,
): string[] {
  const row = (search: string, { gates, levels }: XorCount, note: string = ''): string[] => [
    `  ${search}`,
    formatNumber(gates),
    formatNumber(levels),
    note,
  ];
  const size = `${count(outputs.length, 'output')} of ${count(inputs.length, 'input')}`;
  return [
    `${someOf(outputs.map(({ name }) => name))}: ${size}, written with ${count(written, 'XOR')}`,
    ...table('lrrl', [
      ['  Search', k === 2 ? 'Gates' : `${k}-LUTs`, 'Levels', ''],
      row('none', unshared),
      row('greedy', greedy),
      row('full', full, full.optimal ? 'optimal' : 'not proved optimal'),
    ]),
  ];
}

function equationsOf({ outputs }: LinearBlockReport): string[] {
  return outputs.map(({ name, inputs, inverted }) => {
    const operands = inverted || inputs.length === 0 ? [...inputs, Number(inverted)] : inputs;
    return `  ${name} = ${operands.join(' ^ ')}`;
  });
}

function someOf(names: readonly string[]): string {
  const named = names.slice(0, MOST_NAMES).join(', ');
  return names.length > MOST_NAMES
    ? `${named} and ${formatNumber(names.length - MOST_NAMES)} more`
    : named;
}
