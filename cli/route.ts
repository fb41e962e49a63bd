import { extname } from 'node:path';
import type { Command } from 'commander';
import { givenFlags, tellIdle } from './idle-options';
import { addPlacingOptions, place, type PlaceOptions } from './place';
import type { Run } from './run';

const OF_A_CHANNEL = [
  '--doglegs',
  '--no-doglegs',
  '--channels',
  '--output',
  '--format',
  '--json',
  '--jobs',
  '--no-progress',
];

export function addRoute(program: Command, run: Run): void {
  const command = program
    .command('route')
    .description('place and route a design, and print its figures with routed wires')
    .argument(
      '[files...]',
      'design, Bookshelf or .channel files (default: those of cokernel.json)',
    );
  addPlacingOptions(command, 'a .route, .gr, SVG, DEF, Bookshelf, LEF, Verilog or BLIF file')
    .option('--channels', 'route in channels between the rows, not over tiles')
    .option('--doglegs', 'let a net change its track in a channel (the default)')
    .option('--no-doglegs', 'keep each net on one track')
    .action((files: string[], options: PlaceOptions) => route(files, options, command, run));
}

async function route(
  files: readonly string[],
  options: PlaceOptions,
  command: Command,
  run: Run,
): Promise<void> {
  if (!files.some((file) => extname(file).toLowerCase() === '.channel')) {
    return place(files, { ...options, route: !options.channels }, command, run);
  }
  const idle = givenFlags(command).filter((flag) => !OF_A_CHANNEL.includes(flag));
  tellIdle(command, idle, 'on a .channel file', run);
  const { routeOneChannel } = await import('./route-channel');
  return routeOneChannel(files, options, run);
}
