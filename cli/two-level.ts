import type { NetlistFile } from '../analysis/netlists';
import type { Snapshot } from '../analysis/snapshot';
import type { TwoLevelSettings } from '../analysis/two-level';
import type { ElaboratedModule } from '../language/design';
import { ExitStatus } from './exit-status';
import type { Run } from './run';

/** Writes a PLA and prints its size. A minimum that is not proved ends the run as undecided. */
export function writeTwoLevel(
  output: NetlistFile,
  { snapshot, top }: { snapshot: Snapshot; top: ElaboratedModule },
  settings: TwoLevelSettings,
  run: Run,
): void {
  const { text, summary } = output.writeTwoLevel(snapshot, top, settings);
  if (text === undefined) {
    run.tell('error', `${summary}; leave out --exact to write Espresso's cover`);
    run.status = ExitStatus.undecided;
  } else if (summary !== undefined) {
    run.print([summary]);
  }
}
