import { reportOf } from '../../../analysis/figures/report';
import { hintsOf } from '../../../analysis/live/line-hints';
import { Scheduler } from '../../../analysis/live/scheduler';
import { Workspace } from '../../../analysis/live/workspace';
import { type Executor, inPlace } from '../../../analysis/threads/executor';
import { chooseTop } from '../../../analysis/top';

export const noPauses = { quick: 0, burst: 0, findings: 0, refined: 0, afterFigures: 0 };
/** Only a request starts the refined stage. */
export const neverRefining = { ...noPauses, refined: 1e9 };

/** A workspace and its scheduler on this thread, driven as the server drives them. */
export function sit(
  at: (name?: string) => string,
  { pauses = noPauses, executor = inPlace as Executor } = {},
) {
  const workspace = new Workspace();
  workspace.setFolders([at()]);
  const jobs: string[] = [];
  const run = (job, signal) => (jobs.push(job.name), executor.run(job, signal));
  const scheduler = new Scheduler(workspace, { ...executor, run }, pauses);
  const ends: { module: string; revision: number; stage: string; error?: string }[] = [];
  const faults: unknown[] = [];
  scheduler.on('stageEnd', (end) => ends.push(end));
  scheduler.on('fault', (_, fault) => faults.push(fault));

  return {
    workspace,
    scheduler,
    jobs,
    ends,
    faults,
    edit(name: string, text: string) {
      workspace.edit(at(name), text);
      scheduler.edited(at(name));
    },
    close(name: string) {
      workspace.close(at(name));
      scheduler.closed(at(name));
    },
    diskChanged() {
      workspace.diskChanged();
      scheduler.schedule();
    },
    /** Ends all its work. */
    leave() {
      scheduler.dispose();
      for (const file of workspace.store.openPaths) workspace.close(file);
    },
    async report(name: string, stage: 'quick' | 'refined') {
      const top = (snapshot) => chooseTop(snapshot).definition;
      return reportOf(await scheduler.presentFigures(at(name), top, stage));
    },
    /** By present line: the gates, with the marks that the editor shows. */
    hints: (name: string) =>
      Object.fromEntries(
        scheduler
          .shown(at(name))
          .flatMap(({ result, source, settled, stale, follow }) =>
            (typeof result === 'string' ? [] : hintsOf(result, source, settled)).map(
              ({ line, stage, cells }) => [
                follow(line),
                `${stage === 'quick' ? '≈' : ''}${cells.count}${stale ? ' stale' : ''}`,
              ],
            ),
          ),
      ),
  };
}

export const turn = () => new Promise((resume) => setImmediate(resume));
