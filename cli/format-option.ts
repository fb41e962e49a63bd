import { type Command, Option } from 'commander';

/** Adds `--format`, whose default is `text`, and its short form `--json`. */
export function addFormatOption(command: Command, formats: readonly string[]): Command {
  return command
    .addOption(
      new Option('--format <format>', 'the form of the output').choices(formats).default('text'),
    )
    .addOption(new Option('--json', 'short for --format json').implies({ format: 'json' }));
}
