import { inScratchFolderAsync } from './circuits';
import { EditorSession } from './editor-session';
import { NO_RTL, rtlDesigns } from './rtl-designs';
import type { Measurement, Suite } from './suite';
import { copyOf } from './workspaces';

/** How far the quick area lies from the settled one, to either side. */
async function measure(scratch: string): Promise<Measurement[]> {
  const errors: { name: string; percent: number }[] = [];
  for (const design of rtlDesigns() ?? []) {
    const { folder, topFile, top } = copyOf(design, scratch);
    await EditorSession.with(folder, async (session) => {
      await session.open(topFile);
      const quick = (await session.report(topFile, top, 'quick')).totals.cells.area;
      const settled = (await session.report(topFile, top, 'refined')).totals.cells.area;
      errors.push({ name: design.name, percent: 100 * Math.abs(quick / settled - 1) });
    });
  }
  if (errors.length === 0) {
    console.log(`Not run. ${NO_RTL}`);
    return [];
  }
  const [worst] = errors.toSorted((first, second) => second.percent - first.percent);
  const mean = errors.reduce((sum, { percent }) => sum + percent, 0) / errors.length;
  return [
    { name: `error of the quick area, mean (${errors.length})`, measured: mean, target: 1 },
    { name: `error of the quick area, ${worst.name}, the worst`, measured: worst.percent },
  ].map((line) => ({ unit: '%', peerName: 'the limit', peer: 10, ...line }));
}

export const estimates: Suite = { name: 'estimates', run: () => inScratchFolderAsync(measure) };
