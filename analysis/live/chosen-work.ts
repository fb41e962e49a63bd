import { Cancelled } from '../../engine/budget';
import { isCancelled, pause, type Progress } from '../threads/executor';
import type { Means } from './layout-history';
import type { Stages } from './stages';

/** A move of the cursor cancels a view's request and soon repeats it, so work outlasts it by this. */
const GRACE_MILLISECONDS = 3000;
/** For one basis. */
const MOST_KEPT_RESULTS = 6;

/** A request that waits for work. */
export interface Waiter extends Pick<Progress, 'report'> {
  readonly module: string;
  /** Aborted when the text changes, and when the request is cancelled. */
  readonly retired: AbortSignal;
  readonly abandoned: AbortSignal;
}

interface Run {
  readonly result: Promise<unknown>;
  readonly waiters: Set<Waiter>;
  /** Ends the work, and forgets it. */
  giveUp(): void;
  step?: [text: string, fraction: number];
  timer?: NodeJS.Timeout;
}

/** The layouts that a view asks for. No lens, finding or later placement knows of them. */
export class ChosenWork {
  private readonly runs = new WeakMap<object, Map<string, Run>>();
  private readonly underWay = new Set<Run>();

  constructor(private readonly stages: Pick<Stages, 'layout'>) {}

  /** Rejects with `Cancelled` if the work is given up. */
  run<Result>(
    basis: object,
    key: string,
    work: (means: Means) => Promise<Result>,
    waiter: Waiter,
  ): Promise<Result> {
    if (waiter.abandoned.aborted) return Promise.reject(new Cancelled());
    const runs = this.runs.get(basis) ?? new Map<string, Run>();
    const run = runs.get(key) ?? this.start(work, waiter, () => runs.delete(key));
    // The newest comes last.
    runs.delete(key);
    this.runs.set(basis, runs.set(key, run));
    for (const old of [...runs.keys()].slice(0, -MOST_KEPT_RESULTS)) runs.delete(old);
    if (this.underWay.has(run)) this.join(run, waiter);
    return run.result as Promise<Result>;
  }

  /** The reader has chosen anew, so nobody will come back for what nobody waits for. */
  giveUpUnwanted(): void {
    for (const run of this.underWay) if (run.waiters.size === 0) run.giveUp();
  }

  private start(
    work: (means: Means) => Promise<unknown>,
    { module, retired }: Waiter,
    forget: () => void,
  ): Run {
    const stop = new AbortController();
    const signal = AbortSignal.any([stop.signal, retired]);
    const result = this.stages.layout(module, async (executor, shown) => {
      const report = (text: string, fraction: number): void => {
        run.step = [text, fraction];
        for (const each of [shown, ...run.waiters]) each.report(text, fraction);
      };
      await pause(signal);
      return work({ executor, signal, progress: { report } });
    });
    const giveUp = (): void => {
      if (!this.underWay.delete(run)) return;
      stop.abort();
      forget();
    };
    const run: Run = { result, waiters: new Set(), giveUp };
    this.underWay.add(run);
    result.then(
      () => this.underWay.delete(run),
      (error) => (isCancelled(error) ? giveUp() : this.underWay.delete(run)),
    );
    return run;
  }

  private join(run: Run, waiter: Waiter): void {
    clearTimeout(run.timer);
    run.waiters.add(waiter);
    if (run.step !== undefined) waiter.report(...run.step);
    waiter.abandoned.addEventListener('abort', () => {
      run.waiters.delete(waiter);
      if (run.waiters.size === 0) run.timer = setTimeout(run.giveUp, GRACE_MILLISECONDS).unref();
    });
  }
}
