import { Command, Help, type HelpConfiguration } from 'commander';
import { version } from '../package.json';
import type { ExitStatus } from './exit-status';
import { explainFailure } from './failure';
import { Run, type Streams } from './run';
import { expandWildcards } from './wildcards';

/** By their heading in the help text. */
export type Subcommands = Record<string, readonly ((program: Command, run: Run) => void)[]>;

/** Every failure becomes a message and an exit status, but for one that `passesOn`. */
export type CommandLine = (
  argv: readonly string[],
  streams: Streams,
  passesOn?: (error: unknown) => boolean,
) => Promise<ExitStatus>;

/** Lists subcommands by their bare names, and a subcommand's own options before the common ones. */
const helpLayout: HelpConfiguration = {
  subcommandTerm: (command) => command.name(),
  groupItems(all, visible, groupOf) {
    const groups = new Help().groupItems(all, visible, groupOf);
    const own = groups.get('Options:');
    return own ? new Map([['Options:', own], ...groups]) : groups;
  },
};

export function commandLineOf(subcommands: Subcommands): CommandLine {
  return (argv, streams, passesOn = () => false) =>
    runSubcommand(subcommands, argv, streams, passesOn);
}

async function runSubcommand(
  subcommands: Subcommands,
  argv: readonly string[],
  streams: Streams,
  passesOn: (error: unknown) => boolean,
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
