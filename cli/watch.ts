import { availableParallelism } from 'node:os';
import * as path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Version } from '../analysis/change/comparison';
import { NotingStore } from '../analysis/change/noting-store';
import { isBroken } from '../analysis/findings';
import { hierarchyOf } from '../analysis/snapshot';
import { isCancelled } from '../analysis/threads/executor';
import { WorkerPool } from '../analysis/threads/pool';
import { projectFileName } from '../protocol/settings';
import { ExitStatus } from './exit-status';
import { explainFailure } from './failure';
import { type Earlier, Reporter, type ReportOptions } from './reporter';
import type { Run } from './run';

/** Looking at each file's stamp works on any file system, and through a save by renaming. */
const pollMilliseconds = 150;
/** A save may take several steps, and a checkout many files. */
const settleMilliseconds = 50;

/** Reports on each version of the files. Only the end of the thread ends it. */
export async function watchReport(
  files: readonly string[],
  options: ReportOptions,
  run: Run,
): Promise<never> {
  const watch = new Watch(files, options, run);
  for (;;) {
    const round = new Round();
    const work = watch.report(round);
    do await sleep(pollMilliseconds);
    while (!round.store.isOutdated);
    round.present?.snapshot.retire();
    await work;
    await sleep(settleMilliseconds);
  }
}

/** One reading of the files. */
class Round {
  readonly store = new NotingStore();
  present?: Version;
}

class Watch {
  private readonly reporter: Reporter;
  /** Without `--against`, what the next version is compared with. */
  private lastSound?: Version;

  constructor(
    private readonly files: readonly string[],
    private readonly options: ReportOptions,
    private readonly run: Run,
  ) {
    // No job runs on this thread, so that a change is noticed while it lasts.
    const pool = new WorkerPool({ threads: options.jobs ?? availableParallelism() });
    this.reporter = new Reporter(options, run, pool);
  }

  /** It tells of any failure, and never rejects. */
  async report(round: Round): Promise<void> {
    const { files, options, reporter, run } = this;
    const { store } = round;
    const given = [...files, ...(options.fileList ?? []), options.against ?? []].flat();
    for (const file of [projectFileName, ...given]) noteProjectFiles(file, store);
    run.status = ExitStatus.fine;
    try {
      const present = (round.present = reporter.open(files, store));
      const modules = hierarchyOf(present.snapshot.elaborate(present.definition));
      if (modules.some(({ partial }) => partial)) noteFolders(store);
      if (isBroken(present.snapshot, modules[0]))
        return run.tell('note', 'waiting for a version that parses');
      await reporter.print(present, reporter.openEarlier(present) ?? this.lastLike(present));
      if (run.status === ExitStatus.fine) {
        this.lastSound = present;
        round.present = undefined;
      }
    } catch (error) {
      if (isCancelled(error)) return;
      explainFailure(error, run);
      run.tell('note', 'waiting for a change');
    }
  }

  /** Figures under other settings say nothing of an edit. */
  private lastLike({ snapshot: { project } }: Version): Earlier | undefined {
    const last = this.lastSound?.snapshot.project;
    const isAlike =
      last?.library === project.library &&
      last.goal === project.goal &&
      last.memories === project.memories;
    return isAlike ? this.lastSound : undefined;
  }
}

/** Wherever one would count if it were made. */
function noteProjectFiles(file: string, store: NotingStore): void {
  for (let inner = path.resolve(file); inner !== path.dirname(inner); inner = path.dirname(inner)) {
    store.note(path.join(path.dirname(inner), projectFileName));
  }
}

/** A new file beside the others may define what is missing. */
function noteFolders(store: NotingStore): void {
  const designs = store.notedPaths.filter((file) => store.languageOf(file) !== undefined);
  for (const file of designs) store.note(path.dirname(file));
}
