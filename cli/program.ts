import { Command, Help, type HelpConfiguration } from 'commander';
import { version } from '../package.json';
import { addAtpg } from './atpg';
import { addCheck } from './check';
import { addConvert } from './convert';
import { addEncode } from './encode';
import { addEquiv } from './equiv';
import type { ExitStatus } from './exit-status';
import { addExplain } from './explain';
import { addFabric } from './fabric';
import { explainFailure } from './failure';
import { addFix } from './fix';
import { addFloorplan } from './floorplan';
import { addFold } from './fold';
import { addInit } from './init';
import { addLibrary } from './library';
import { addLsp } from './lsp';
import { addMap } from './map';
import { addOptimize } from './optimize';
import { addPlace } from './place';
import { addReport } from './report';
import { addRetarget } from './retarget';
import { addRoute } from './route';
import { Run, type Streams } from './run';
import { addSchedule } from './schedule';
import { expandWildcards } from './wildcards';
import { addXor } from './xor';

/** In the order of the help text, which the manual follows. */
const subcommands: Record<string, readonly ((program: Command, run: Run) => void)[]> = {
  Everyday: [addReport, addExplain, addCheck, addFix, addEquiv, addInit],
  Netlists: [addConvert, addOptimize, addMap, addLibrary],
  'Special logic': [addEncode, addXor, addSchedule, addRetarget, addFold, addAtpg],
  Layout: [addFloorplan, addPlace, addRoute, addFabric],
  Other: [addLsp],
};

/** Lists subcommands by their bare names, and a subcommand's own options before the common ones. */
const helpLayout: HelpConfiguration = {
  subcommandTerm: (command) => command.name(),
  groupItems(all, visible, groupOf) {
    const groups = new Help().groupItems(all, visible, groupOf);
    const own = groups.get('Options:');
    return own ? new Map([['Options:', own], ...groups]) : groups;
  },
};

/** Every failure becomes a message and an exit status, but for one that `passesOn`. */
export async function runCommandLine(
  argv: readonly string[],
  streams: Streams,
  passesOn: (error: unknown) => boolean = () => false,
): Promise<ExitStatus> {
  const run = new Run(streams);
  const program = new Command('cokernel')
    .description('Synthesizes Verilog and BLIF, and tells what each line costs.')
    .version(version)
    .exitOverride()
    .configureHelp(helpLayout)
    .addHelpText('after', "\nStart with 'cokernel report --annotate FILE'.")
    .showHelpAfterError("Run 'cokernel --help' for usage.")
    .configureOutput({
      writeOut: streams.out,
      writeErr: streams.error,
      outputError: (text, write) => write(`cokernel: ${text}`),
    });
  program.hook('preAction', (_, command) => {
    command.processedArgs = command.processedArgs.map((files: unknown) =>
      Array.isArray(files) ? files.flatMap(expandWildcards) : files,
    );
  });
  for (const [heading, group] of Object.entries(subcommands)) {
    program.commandsGroup(`${heading}:`);
    for (const add of group) add(program, run);
  }
  program.helpCommand('help [command]', "list a command's options");
  try {
    await program.parseAsync(argv, { from: 'user' });
    return run.status;
  } catch (error) {
    if (passesOn(error)) throw error;
    return explainFailure(error, run);
  }
}
