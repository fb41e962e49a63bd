import type { Command } from 'commander';
import { libraryReportOf, powerOf } from '../analysis/library-report';
import { FileStore } from '../analysis/file-store';
import { loadProject } from '../analysis/load-project';
import { count } from '../analysis/wording';
import type { LibraryReport } from '../protocol/library';
import { compileSooner } from './compiler-hints';
import { addFormatOption } from './format-option';
import type { Run } from './run';

export function addLibrary(program: Command, run: Run): void {
  const command = program
    .command('library')
    .description('read a cell library, and list the cells that mapping does not use')
    .argument('[files...]', 'Liberty or genlib files (default: those of cokernel.json)')
    .option('--config <name>', 'a configuration of cokernel.json')
    .option('--power', 'also check the leakage by state and the internal energies, and count them');
  addFormatOption(command, ['text', 'json']).action(
    (files: string[], options: { config?: string; power?: boolean; format: string }) => {
      compileSooner();
      const flags = {
        library: files.length > 0 ? files : undefined,
        lut: 0,
        configuration: options.config,
        withPower: options.power,
      };
      const { library, fault } = loadProject(new FileStore(), [], { folder: process.cwd(), flags });
      if (fault !== undefined) throw fault;
      const report = {
        ...libraryReportOf(library),
        ...(options.power && { power: powerOf(library) }),
      };
      if (options.format === 'json') run.printJson(report);
      else run.print(linesOf(report));
    },
  );
}

function linesOf({ name, cells, unused, power }: LibraryReport): string[] {
  const kinds = [
    count(cells.gates, 'gate'),
    count(cells.flipFlops, 'flip-flop'),
    count(cells.latches, 'latch', 'latches'),
    count(cells.threeStates, 'three-state driver'),
  ];
  return [
    `${name}: ${kinds.join(', ')}`,
    ...(power
      ? [
          `Power: ${count(power.leakageStates, 'leakage state')}, ${count(power.internalEnergies, 'internal energy', 'internal energies')}`,
        ]
      : []),
    ...(unused.length === 0 ? [] : [`Mapping does not use ${count(unused.length, 'other cell')}:`]),
    ...unused.map(
      ({ name, reason, blackBox }) => `  ${name} ${reason}${blackBox ? ' (a black box)' : ''}`,
    ),
  ];
}
