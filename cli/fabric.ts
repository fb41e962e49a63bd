import { type Command, InvalidArgumentError } from 'commander';
import { limits } from '../language/limits';
import type { Run } from './run';

interface FabricOptions {
  readonly blocks: number;
  readonly pads: number;
  readonly channelWidth?: number;
}

export function addFabric(program: Command, run: Run): void {
  program
    .command('fabric')
    .description('check a fabric, and count its sites, wires and switches')
    .argument('<fabric>', 'a .fabric.json file, or island, depopulated or hierarchy')
    .option('--blocks <count>', 'the logic blocks that it must take', wholeNumber(0, 1e9), 0)
    .option('--pads <count>', 'the pads that it must take', wholeNumber(0, 1e9), 0)
    .option(
      '--channel-width <tracks>',
      "instead of the fabric's own",
      wholeNumber(1, limits.fabricTracks),
    )
    .action(async (name: string, { blocks, pads, channelWidth }: FabricOptions) => {
      const { fitFabric, openFabric } = await import('../analysis/fabrics/open-fabric');
      const { summaryOf } = await import('../analysis/fabrics/summary');
      run.print(summaryOf(fitFabric(openFabric(name), { logic: blocks, pads }), channelWidth));
    });
}

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
