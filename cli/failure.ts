import { CommanderError } from 'commander';
import { describeError, isDesignFault, UserError } from '../analysis/errors';
import { ExitStatus } from './exit-status';
import type { Run } from './run';

/** Tells of a failure, and gives the exit status that it calls for. */
export function explainFailure(error: unknown, run: Run): ExitStatus {
  if (error instanceof CommanderError) {
    return error.exitCode === 0 ? ExitStatus.fine : ExitStatus.usage;
  }
  if (error instanceof UserError) run.tellFindings(error.findings);
  run.tell('error', describeError(error));
  if (isDesignFault(error)) return ExitStatus.faulty;
  if (error instanceof UserError) return ExitStatus.usage;
  if (process.env.COKERNEL_DEBUG && error instanceof Error) run.tell('note', error.stack ?? '');
  return ExitStatus.undecided;
}
