import { setTimeout as sleep } from 'node:timers/promises';
import { CodeActionTriggerKind } from 'vscode-languageserver';
import { inScratchFolderAsync } from './circuits';
import { medianMilliseconds } from './commands';
import { EditorSession } from './editor-session';
import { type Edit, logicEdits, timeEdit } from './edits';
import { designNamed, yosysFlow } from './rtl-designs';
import { type Measurement, median, percentile, type Suite } from './suite';
import { copyOf, tenfold, type Workspace } from './workspaces';

const EDITS = 30;
const PEER_MILLISECONDS = 12_000;
/** After this pause, the workers are busy with the settled figures. */
const PAUSE_MILLISECONDS = 900;

/** Opens the top and the file to edit. */
async function editsIn(
  session: EditorSession,
  { topFile, top }: Workspace,
  file: string,
  module: string,
): Promise<Edit[]> {
  for (const each of new Set([topFile, file])) await session.open(each);
  await session.report(topFile, top, 'quick');
  const edits = logicEdits(file, await session.report(file, module, 'quick'), EDITS);
  await sleep(PAUSE_MILLISECONDS);
  return edits;
}

/** Edits `module`, and waits for the figures of the top. */
function editTimes(workspace: Workspace, module: string): Promise<number[]> {
  const file = workspace.files.find((each) => each.endsWith(`${module}.v`))!;
  return EditorSession.with(workspace.folder, async (session) => {
    const times: number[] = [];
    for (const edit of await editsIn(session, workspace, file, module)) {
      times.push(await timeEdit(session, file, workspace.top, edit));
    }
    return times;
  });
}

async function startTime({ folder, topFile, top }: Workspace): Promise<number> {
  const start = performance.now();
  return EditorSession.with(folder, async (session) => {
    const figures = session.nextFigures(top);
    await session.open(topFile);
    await figures;
    await session.figuresOnScreen(topFile, 0);
    return performance.now() - start;
  });
}

/** With `CodeActionTriggerKind.Invoked`, the code actions include those that prove a whole module. */
function answerTimes(workspace: Workspace, triggerKind?: number): Promise<number[]> {
  const { folder, topFile, top } = workspace;
  return EditorSession.with(folder, async (session) => {
    const edits = await editsIn(session, workspace, topFile, top);
    const times: number[] = [];
    for (const [index, { line, column, before, after }] of edits.slice(0, 3).entries()) {
      await session.replace(topFile, line, column, column + before.length, after);
      await sleep(PAUSE_MILLISECONDS);
      for (const each of edits.slice(10 * index, 10 * index + 10)) {
        const position = { line: each.line, character: each.column + each.before.length + 2 };
        const range = { start: position, end: position };
        for (const [feature, params] of Object.entries({
          hover: { position },
          codeAction: { range, context: { diagnostics: [], triggerKind } },
        })) {
          const start = performance.now();
          await session.request(feature, topFile, params);
          times.push(performance.now() - start);
          await sleep(30);
        }
      }
    }
    return times;
  });
}

async function measure(scratch: string): Promise<Measurement[]> {
  const [processor, cipher] = ['picorv32', 'secworks_aes'].map((name) => designNamed(name));
  if (processor === undefined || cipher === undefined) return [];
  const [peer, cipherPeer] = [processor, cipher].map((design) =>
    medianMilliseconds(yosysFlow(design), PEER_MILLISECONDS),
  );
  const workspace = copyOf(processor, scratch);
  const starts = [
    await startTime(workspace),
    await startTime(workspace),
    await startTime(workspace),
  ];
  const edits = await editTimes(workspace, processor.top);
  const cipherEdits = await editTimes(copyOf(cipher, scratch), 'aes_key_mem');
  const answers = await answerTimes(workspace);
  const menus = await answerTimes(workspace, CodeActionTriggerKind.Invoked);
  const larger = await editTimes(tenfold(processor, scratch), processor.top);
  return [
    { name: 'picorv32, start to first figures', measured: median(starts), peer, target: 0.4 },
    { name: 'picorv32, edit, median', measured: median(edits), peer, target: 1 / 40 },
    {
      name: 'picorv32, edit, 95th percentile',
      measured: percentile(edits, 0.95),
      peer,
      target: 1 / 8,
    },
    {
      name: 'secworks_aes, edit, median',
      measured: median(cipherEdits),
      peer: cipherPeer,
      target: 1 / 60,
    },
    {
      name: 'hover and code action, 95th percentile',
      measured: percentile(answers, 0.95),
      peer,
      target: 1 / 80,
    },
    { name: 'the same with the whole menu of actions', measured: percentile(menus, 0.95), peer },
    {
      name: 'ten times picorv32, edit, median',
      measured: median(larger),
      peerName: 'picorv32',
      peer: median(edits),
      target: 2,
    },
  ].map((line) => ({ unit: 'ms', peerName: 'Yosys', ...line }));
}

export const typing: Suite = { name: 'typing', run: () => inScratchFolderAsync(measure) };
