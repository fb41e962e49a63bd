import type { Command } from 'commander';
import { addPlacingOptions, place, type PlaceOptions } from './place';
import type { Run } from './run';

export function addRoute(program: Command, run: Run): void {
  const command = program
    .command('route')
    .description('place and route a design, and print its figures with routed wires')
    .argument('[files...]', 'design or Bookshelf files (default: those of cokernel.json)');
  addPlacingOptions(
    command,
    'a .route, .gr, SVG, DEF, Bookshelf, LEF, Verilog or BLIF file',
  ).action((files: string[], options: PlaceOptions) =>
    place(files, { ...options, route: true }, run),
  );
}
