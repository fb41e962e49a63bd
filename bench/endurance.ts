import { setTimeout as sleep } from 'node:timers/promises';
import { inScratchFolderAsync } from './circuits';
import { EditorSession } from './editor-session';
import { type Edit, logicEdits, timeEdit } from './edits';
import { designNamed } from './rtl-designs';
import type { Measurement, Suite } from './suite';
import { copyOf, flatNetlist, type Workspace } from './workspaces';

const KEYS_PER_SECOND = 5;
const TYPED = ' (resetn && !trap) ^';
const IDLE_SECONDS = 10;
/** Node.js's own timers and collector are not work of ours. */
const IDLE_ALLOWANCE_SECONDS = 0.1;

const limited = (name: string, unit: string, measured: number, limit: number): Measurement => ({
  name,
  unit,
  measured,
  peerName: 'the limit',
  peer: limit,
  target: 1,
});

/** Types a term after one operator after another, a key at a time, so that the text is often broken. */
async function typeForAMinute(
  session: EditorSession,
  file: string,
  edits: readonly Edit[],
): Promise<void> {
  const places = [...new Map(edits.map((edit) => [edit.line, edit])).values()];
  for (let key = 0; key < 60 * KEYS_PER_SECOND; key++) {
    const { line, column, before } = places[Math.floor(key / TYPED.length)];
    const at = column + before.length + (key % TYPED.length);
    await session.replace(file, line, at, at, TYPED[key % TYPED.length]);
    await Promise.all([session.figuresOnScreen(file, line), sleep(1000 / KEYS_PER_SECOND)]);
  }
}

function processorTime({ folder, topFile, top }: Workspace): Promise<Measurement[]> {
  return EditorSession.with(folder, async (session) => {
    await session.open(topFile);
    const edits = logicEdits(topFile, await session.report(topFile, top, 'refined'), 60);
    const secondsOf = async (work: () => Promise<unknown>): Promise<number> => {
      const before = session.processorSeconds();
      await work();
      return session.processorSeconds() - before;
    };
    const typed = await secondsOf(() => typeForAMinute(session, topFile, edits));
    await session.report(topFile, top, 'refined');
    while ((await secondsOf(() => sleep(2000))) > 1);
    const idle = await secondsOf(() => sleep(1000 * IDLE_SECONDS));
    return [
      limited('picorv32, processor time for a minute of typing', 's', typed, 40),
      limited(
        `picorv32, processor time for ${IDLE_SECONDS} s of idling`,
        's',
        idle,
        IDLE_ALLOWANCE_SECONDS,
      ),
      limited('picorv32, peak memory', 'MB', session.peakMegabytes(), 600),
    ];
  });
}

/** Each edit is undone, which counts as another. */
function growth({ folder, topFile, top }: Workspace): Promise<Measurement> {
  return EditorSession.with(folder, async (session) => {
    await session.open(topFile);
    const edits = logicEdits(topFile, await session.report(topFile, top, 'refined'), 150);
    let peer = NaN;
    for (let pair = 1; pair <= 500; pair++) {
      await timeEdit(session, topFile, top, edits[pair % edits.length]);
      if (pair === 50) peer = session.peakMegabytes();
    }
    const name = 'picorv32, peak memory after 1,000 edits';
    return {
      name,
      unit: 'MB',
      measured: session.peakMegabytes(),
      peerName: 'after 100',
      peer,
      target: 1.2,
    };
  });
}

function netlistMemory({ folder, topFile, top }: Workspace): Promise<Measurement> {
  return EditorSession.with(folder, async (session) => {
    await session.open(topFile);
    await session.report(topFile, top, 'quick');
    await session.report(topFile, top, 'refined');
    await session.figuresOnScreen(topFile, 0);
    return limited('a netlist of 100,000 lines, peak memory', 'MB', session.peakMegabytes(), 1536);
  });
}

async function measure(scratch: string): Promise<Measurement[]> {
  const design = designNamed('picorv32');
  if (design === undefined) return [];
  const workspace = copyOf(design, scratch);
  return [
    ...(await processorTime(workspace)),
    await growth(workspace),
    await netlistMemory(flatNetlist(100_000, scratch)),
  ];
}

export const endurance: Suite = { name: 'endurance', run: () => inScratchFolderAsync(measure) };
