import { setTimeout as sleep } from 'node:timers/promises';

/** How long after the last change each kind of work starts, in milliseconds. */
export interface Pauses {
  /** The quick stage of what was edited. */
  readonly quick: number;
  /** The same in a burst: several changes in a row, each before the figures of the last could be shown. */
  readonly burst: number;
  /** The findings, and the quick stage of all other modules. */
  readonly findings: number;
  readonly refined: number;
  /** Counted from the last urgent figures: the editor fetches those before other work starts. */
  readonly afterFigures: number;
}

export const typingPauses: Pauses = {
  quick: 2,
  burst: 150,
  findings: 220,
  refined: 600,
  afterFigures: 80,
};

const changesInABurst = 4;
const mostMillisecondsInABurst = 100;
/** Nobody reads figures between changes this close, such as those of a key that is held down. */
const mostMillisecondsInARepeat = 40;
/** Background work waits no longer than this for urgent work, which may be a whole cold start. */
const patienceMilliseconds = 2000;

/** Decides when work may start: after a pause in the changes, and after more urgent work. */
export class Pace {
  private timer?: NodeJS.Timeout;
  private lastChange = -Infinity;
  private lastFigures = -Infinity;
  private changesInARow = 0;
  /** Urgent work has been finished since the last change. */
  private hasKeptUp = false;
  private readonly awaitingQuiet = new Set<() => void>();
  private readonly urgent = new Set<Promise<unknown>>();

  constructor(
    readonly pauses: Pauses,
    private readonly onQuiet: () => void,
  ) {}

  /** No change is waiting to be looked at. */
  get isQuiet(): boolean {
    return this.timer === undefined;
  }

  changed(): void {
    const { quick, burst } = this.pauses;
    const now = performance.now();
    const most = this.hasKeptUp ? mostMillisecondsInARepeat : mostMillisecondsInABurst;
    this.changesInARow = now - this.lastChange < most ? this.changesInARow + 1 : 1;
    this.hasKeptUp = false;
    this.lookIn(this.changesInARow >= changesInABurst ? burst : quick);
    this.lastChange = now;
  }

  lookIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.onQuiet();
      for (const resume of [...this.awaitingQuiet]) resume();
    }, milliseconds);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  /** Work that is no longer wanted stops waiting, so that an endless burst piles none up. */
  async quiet(signal?: AbortSignal): Promise<void> {
    if (this.isQuiet || signal?.aborted) return;
    await new Promise<void>((resolve) => {
      const resume = (): void => {
        this.awaitingQuiet.delete(resume);
        signal?.removeEventListener('abort', resume);
        resolve();
      };
      this.awaitingQuiet.add(resume);
      signal?.addEventListener('abort', resume);
    });
  }

  /** Waits for a pause of this length in the changes and for urgent work, or until it is no longer wanted. */
  async lull(milliseconds: number, signal: AbortSignal): Promise<void> {
    for (;;) {
      await this.giveWay(signal);
      const end = Math.max(
        this.lastChange + milliseconds,
        this.lastFigures + this.pauses.afterFigures,
      );
      const left = end - performance.now();
      if (left <= 0 || signal.aborted) return;
      await sleep(left, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Holds back those who call `giveWay` while this work lasts. */
  hurry<Result>(work: Promise<Result>): Promise<Result> {
    const ended: Promise<unknown> = Promise.allSettled([work]).then(([{ status }]) => {
      this.urgent.delete(ended);
      this.hasKeptUp ||= status === 'fulfilled';
      this.lastFigures = performance.now();
    });
    this.urgent.add(ended);
    return work;
  }

  async giveWay(signal: AbortSignal): Promise<void> {
    await this.quiet(signal);
    const mustWait = (): boolean => this.urgent.size > 0 && !signal.aborted;
    if (!mustWait()) return;
    const patience = sleep(patienceMilliseconds, false, { ref: false });
    while (mustWait() && (await Promise.race([Promise.all(this.urgent), patience])));
  }
}
