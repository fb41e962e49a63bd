import { FabricError, GraphTooLargeError } from '../../engine/layout/fabric/sites';
import { NoRoomError } from '../../engine/layout/problem';
import type { Crew, TaskInput, TaskName, TaskOutput } from '../../engine/layout/tasks';
import type { Executor, Progress } from '../threads/executor';

export interface CrewOptions {
  /** Of each job, which decides where it runs. */
  readonly size: number;
  readonly signal?: AbortSignal;
  readonly progress?: Pick<Progress, 'report'>;
}

/** Runs a layout's tasks as an executor's jobs. They end with `Cancelled` once the signal is aborted. */
export function crewOf(executor: Executor, { size, signal, progress }: CrewOptions): Crew {
  return {
    async run<Name extends TaskName>(name: Name, input: TaskInput<Name>) {
      const outcome = await executor.run({ name: 'layout', input: { name, input }, size }, signal);
      if ('noRoomFor' in outcome) throw new NoRoomError(outcome.noRoomFor, outcome.reason);
      if ('tooWide' in outcome) throw new GraphTooLargeError(outcome.tooWide);
      if ('unfit' in outcome) throw new FabricError(outcome.unfit);
      return outcome.result as TaskOutput<Name>;
    },
    showProgress: (text, fraction) => progress?.report(text, fraction),
  };
}
