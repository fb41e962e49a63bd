import { setTimeout as sleep } from 'node:timers/promises';
import type { ShownModule } from '../analysis/live/shown-figures';
import { lineOf, type SourceFile } from '../language/source';
import type { Server } from './server';

/** How long a client that can be told to ask again waits for a file's first figures. */
const patienceMilliseconds = 3000;
const refreshMilliseconds = 50;

/** A longer file has lenses only on its modules, and hints for so many lines at a time. */
export const largeFile = { lines: 20_000, visibleLines: 1000 };

export const isLarge = (file: SourceFile): boolean =>
  lineOf({ file, start: file.text.length, end: file.text.length }) > largeFile.lines;

/** The figures to show now. A client that cannot be told to ask again waits for them to settle. */
export async function modulesToShow(
  { scheduler }: Server,
  file: string,
  canRefresh: boolean,
): Promise<ShownModule[]> {
  if (canRefresh) {
    const shown = scheduler.shown(file);
    if (shown.length > 0) return shown;
    await Promise.race([scheduler.estimated(file), sleep(patienceMilliseconds, 0, { ref: false })]);
  } else {
    await scheduler.settled(file);
  }
  return scheduler.shown(file);
}

/** Tells the client to ask again when figures or settings change: once for a burst of changes. */
export function refreshOnChange(
  { scheduler, configuration }: Server,
  refresh: () => Promise<void>,
  changes?: Server['changes'],
): void {
  let timer: NodeJS.Timeout | undefined;
  const changed = (): void => {
    timer ??= setTimeout(async () => {
      timer = undefined;
      try {
        await refresh();
      } catch {
        // A client that refuses, or has gone, has nothing to refresh.
      }
    }, refreshMilliseconds);
  };
  scheduler.on('shownChange', changed);
  changes?.on('change', changed);
  configuration.onChange(changed);
}
