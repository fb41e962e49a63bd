import { setTimeout as sleep } from 'node:timers/promises';
import type { ShownModule } from '../analysis/live/shown-figures';
import { lineOf, type SourceFile } from '../language/source';
import type { Refresher } from './refresher';
import type { Server } from './server';

/** How long a client that can be told to ask again waits for a file's first figures. */
const patienceMilliseconds = 3000;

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

export function refreshOnChange({ scheduler, configuration }: Server, refresher: Refresher): void {
  scheduler.on('shownChange', () => refresher.changed());
  configuration.onChange(() => refresher.changed());
}
