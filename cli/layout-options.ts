import { type Command, InvalidArgumentError, Option } from 'commander';
import { defaultMethods, placerNames } from '../analysis/layout/place-options';
import { defaultUtilization, layoutRules } from '../analysis/layout/settings';
import { padChoices, partitionerChoices } from '../protocol/settings';
import { collect } from './design';

/** Those that decide where cells lie, and so which cells `map --with-layout` chooses. */
export function addLayoutOptions(command: Command): Command {
  const choice = (flags: string, text: string, choices: readonly string[]): Option =>
    new Option(flags, text).choices(choices);
  return command
    .option('--lef <file>', "a LEF with the cells' sizes; may repeat (default: by area)", collect)
    .option('--rows <count>', 'the rows of the core (default: about square)', figure('rows'))
    .option('--width <length>', 'the width of the core, in µm', figure('width'))
    .option(
      '--utilization <share>',
      `the most of the core that cells cover, up to 1 (default: ${defaultUtilization})`,
      figure('utilization'),
    )
    .addOption(
      choice('--placer <method>', `for cells (default: ${defaultMethods.placer})`, placerNames),
    )
    .addOption(choice('--pads <method>', `for pads (default: ${defaultMethods.pads})`, padChoices))
    .option('--fixed-pads <file>', 'a file with a side or a point for some pads')
    .addOption(choice('--partitioner <method>', 'for bisection (default: fm)', partitionerChoices))
    .option(
      '--timing-driven',
      'weigh nets by their slack (default: with --goal delay, or clusters)',
    )
    .option('--no-timing-driven', 'place for wirelength alone')
    .addOption(
      new Option('--with-layout', 'choose the cells together with their places').implies({
        remap: true,
      }),
    )
    .addOption(
      new Option('--without-layout', 'do not, whatever cokernel.json says')
        .implies({ remap: false })
        .conflicts('withLayout'),
    )
    .addOption(
      new Option('--without-stack', "leave out the 'stack' of cokernel.json").implies({
        stack: false,
      }),
    );
}

/** Reads an option by the rule of the `layout` setting of this name. */
export function figure(name: string): (text: string) => number {
  const { holds, expected } = layoutRules.get(name)!;
  return (text) => {
    if (holds(Number(text))) return Number(text);
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}
