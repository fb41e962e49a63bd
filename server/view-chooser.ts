import { type Connection, WorkDoneProgress } from 'vscode-languageserver';
import { ChosenWork, type Waiter } from '../analysis/live/chosen-work';
import type { Stages } from '../analysis/live/stages';
import type { Progress } from '../analysis/threads/executor';
import type { Chooser } from '../analysis/views/subject';
import type { ViewParams } from '../protocol/views/messages';

/** Has the work done that the placement view's choices need. */
export class ViewChoosers {
  private readonly work: ChosenWork;
  private lastChoice = '';

  constructor(stages: Stages) {
    this.work = new ChosenWork(stages);
  }

  /** Another choice ends the work on the last one at once. */
  hear({ view, methods }: ViewParams): void {
    const choice = JSON.stringify(methods ?? {});
    if (view !== 'placement' || choice === this.lastChoice) return;
    this.lastChoice = choice;
    this.work.giveUpUnwanted();
  }

  chooserFor({ methods }: ViewParams, waiter: Waiter): Chooser {
    return {
      methods: methods ?? {},
      run: (basis, key, work) => this.work.run(basis, key, work, waiter),
    };
  }
}

/** Under a request's own token. It begins with its first report, so a quick answer has none. */
export function requestProgress(connection: Connection, { workDoneToken }: ViewParams): Progress {
  const { type } = WorkDoneProgress;
  let hasBegun = false;
  return {
    report(message, fraction) {
      if (workDoneToken === undefined) return;
      const title = 'Laying out';
      if (!hasBegun) void connection.sendProgress(type, workDoneToken, { kind: 'begin', title });
      hasBegun = true;
      const percentage = Math.round(100 * fraction);
      void connection.sendProgress(type, workDoneToken, { kind: 'report', message, percentage });
    },
    end() {
      if (hasBegun) void connection.sendProgress(type, workDoneToken!, { kind: 'end' });
    },
  };
}
