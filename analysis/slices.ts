import type { Snapshot } from './snapshot';
import { pause } from './threads/executor';
import { Turns } from './turns';

/** Work that is shorter than this is not interrupted. */
const sliceMilliseconds = 400;

/** Shared, so that no slice fills the gap after another, in which messages are read. */
const turns = new Turns();

class SliceOver extends Error {}

/**
 * Runs work that elaborates, and hears messages between two modules now and then. The work starts
 * again after each pause, and finds the modules that were finished. It rejects once the snapshot is retired.
 */
export async function elaborateInSlices<Result>(
  snapshot: Snapshot,
  work: () => Result,
): Promise<Result> {
  for (;;) {
    const start = performance.now();
    let end: number | undefined;
    try {
      return snapshot.variants.interruptibly(work, () => {
        const now = performance.now();
        // A slice does at least as much new work as it repeats.
        end ??= now + Math.max(sliceMilliseconds, now - start);
        if (now > end) throw new SliceOver();
      });
    } catch (error) {
      if (!(error instanceof SliceOver)) throw error;
    }
    await turns.take(snapshot.signal);
  }
}

/** Starts work on each item without waiting for the last one's, and hears messages now and then. */
export async function startInSlices<Item, Result>(
  items: readonly Item[],
  signal: AbortSignal,
  start: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const started: Promise<Result>[] = [];
  let lastPause = performance.now();
  for (const item of items) {
    if (performance.now() - lastPause > sliceMilliseconds) {
      // What was started goes on first, or it would fill the gap.
      await pause(signal);
      await turns.take(signal);
      lastPause = performance.now();
    }
    const work = start(item);
    // It may fail during a pause, before anything waits for it.
    work.catch(() => undefined);
    started.push(work);
  }
  return Promise.all(started);
}
