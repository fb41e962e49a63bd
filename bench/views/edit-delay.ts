import { setTimeout as sleep } from 'node:timers/promises';
import { EditorSession } from '../editor-session';
import { type Edit, logicEdits, makeEdit, timeEdit, undoing } from '../edits';
import { designNamed } from '../rtl-designs';
import { geometricMean, type Measurement } from '../suite';
import { copyOf, type Workspace } from '../workspaces';
import { OpenViews } from './open-views';

const TARGET = 1.1;
const KEY_MILLISECONDS = 150;
const PAUSE_MILLISECONDS = 900;
/** Once the figures settle, the views' data is made. The edits are spread over this long a time. */
const MAKING_MILLISECONDS = 250;

/** When the timed edit comes, after the edit before it. */
interface Rhythm {
  readonly name: string;
  readonly rounds: number;
  /** `share` runs from 0 towards 1 over the rounds. */
  wait(session: EditorSession, share: number): Promise<unknown>;
}

function rhythmsOf({ top }: Workspace, views: OpenViews, open: EditorSession): Rhythm[] {
  const settled = (session: EditorSession): Promise<unknown> => session.settled(top);
  let drawingMilliseconds = 0;
  async function drawn(session: EditorSession): Promise<void> {
    await settled(session);
    if (session !== open) return sleep(drawingMilliseconds);
    const start = performance.now();
    await views.drawn();
    drawingMilliseconds = performance.now() - start;
  }
  return [
    { name: 'just after the views are drawn', rounds: 8, wait: drawn },
    {
      name: 'while their data is made',
      rounds: 12,
      wait: (session, share) => settled(session).then(() => sleep(share * MAKING_MILLISECONDS)),
    },
    { name: 'after a pause', rounds: 20, wait: () => sleep(PAUSE_MILLISECONDS) },
    { name: 'in quick succession', rounds: 30, wait: () => sleep(KEY_MILLISECONDS) },
  ];
}

/** Makes an edit, waits, and times another. The text is then as it was. */
async function timeRound(
  session: EditorSession,
  { topFile, top }: Workspace,
  [first, second]: readonly Edit[],
  wait: () => Promise<unknown>,
): Promise<number> {
  await makeEdit(session, topFile, top, first);
  await wait();
  const milliseconds = await timeEdit(session, topFile, top, second);
  await makeEdit(session, topFile, top, undoing(first));
  await sleep(KEY_MILLISECONDS);
  return milliseconds;
}

/** Two servers get the same edits in turn, and each is suspended during the other's turn. */
async function compare(
  workspace: Workspace,
  open: EditorSession,
  closed: EditorSession,
): Promise<Measurement[]> {
  const { topFile, top } = workspace;
  const sessions = [open, closed];
  for (const session of sessions) await session.open(topFile);
  const [report] = await Promise.all(sessions.map((each) => each.report(topFile, top, 'quick')));
  for (const session of sessions) session.suspend();
  const edits = onePerLine(logicEdits(topFile, report, 180));
  const views = new OpenViews(open, topFile);
  const measurements: Measurement[] = [];
  for (const { name, rounds, wait } of rhythmsOf(workspace, views, open)) {
    const times = new Map(sessions.map((session) => [session, [] as number[]]));
    for (let round = 0; round < rounds; round++) {
      const pair = edits.slice(0, 2);
      edits.shift();
      if (pair.length < 2) throw new Error(`${topFile} has too few lines to edit.`);
      for (const session of round % 2 === 0 ? sessions : sessions.toReversed()) {
        session.resume();
        const pause = (): Promise<unknown> => wait(session, round / rounds);
        times.get(session)!.push(await timeRound(session, workspace, pair, pause));
        session.suspend();
      }
    }
    const [measured, peer] = sessions.map((session) => geometricMean(times.get(session)!));
    const line = { unit: 'ms', peerName: 'no view open', target: TARGET };
    measurements.push({ ...line, name: `picorv32, edit ${name}`, measured, peer });
  }
  views.close();
  return measurements;
}

const onePerLine = (edits: readonly Edit[]): Edit[] => [
  ...new Map(edits.map((edit) => [edit.line, edit])).values(),
];

/** The time from an edit to new gate counts with every view open, against that with none. */
export async function editDelays(scratch: string): Promise<Measurement[]> {
  const design = designNamed('picorv32');
  if (design === undefined) return [];
  const workspace = copyOf(design, scratch);
  return EditorSession.with(workspace.folder, (open) =>
    EditorSession.with(workspace.folder, (closed) => compare(workspace, open, closed)),
  );
}
