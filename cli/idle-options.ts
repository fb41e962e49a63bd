// An option that cannot apply is told, never passed over in silence.

import { Command } from 'commander';
import type { Report } from '../protocol/report';
import { addDesignOptions } from './design';
import type { Run } from './run';

/** These steer a run, whatever it reads. */
const OF_ANY_RUN = ['--config', '--effort', '--seed', '--jobs'];

/** The long flags on the command line itself: no default, and none that another implies. */
export function givenFlags(command: Command): string[] {
  return command.options.flatMap((option) => {
    const name = option.attributeName();
    const isGiven =
      command.getOptionValueSource(name) === 'cli' &&
      option.negate === (command.getOptionValue(name) === false);
    return isGiven ? option.long! : [];
  });
}

/** Those that need logic to work on. */
export const flagsOfLogic = (): string[] =>
  addDesignOptions(new Command())
    .options.map(({ long }) => long!)
    .filter((flag) => !OF_ANY_RUN.includes(flag));

/** `where` ends the sentence: "on LUTs". */
export function tellIdle(
  command: Command,
  flags: readonly string[],
  where: string,
  run: Run,
): void {
  for (const flag of givenFlags(command)) {
    if (flags.includes(flag)) run.tell('note', `${flag} has no effect ${where}`);
  }
}

/** Judged by what was done, since `cokernel.json` has its say too. */
export function tellIdleInLayout(
  command: Command,
  { layout, fabric }: Pick<Report, 'layout' | 'fabric'>,
  run: Run,
): void {
  const tell = (where: string, ...flags: string[]): void => tellIdle(command, flags, where, run);
  const { rows, width, timingDriven } = command.opts();
  if (timingDriven && layout && !layout.timingDriven) {
    run.tell('note', `--timing-driven has no effect: ${layout.reasons.delay}`);
  }
  if (!layout?.channels) tell('without --channels', '--doglegs', '--no-doglegs');
  if (layout?.placer !== 'min-cut') tell('without --placer min-cut', '--partitioner');
  if (rows && width) tell('beside both --rows and --width', '--utilization');
  if (layout?.stack) tell('beside the options of a stack', '--without-stack');
  if (fabric) tell('beside --fabric', '--without-fabric');
  if (!fabric?.method.joint) tell('beside --no-joint', '--joint-moves', '--joint-cost');
}
