import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as lsp from 'vscode-languageserver';
import { URI } from 'vscode-uri';

const State = { Stopped: 1, Running: 2, Starting: 3 };
const edits = new lsp.Emitter<object>();
const never = () => ({ dispose() {} });

/** The feed's own code, bundled for an editor that the test plays. */
function loadFeed() {
  const standIns = {
    vscode: {
      CancellationTokenSource: lsp.CancellationTokenSource,
      Disposable: {
        from: (...parts) => ({ dispose: () => parts.forEach((part) => part.dispose()) }),
      },
      Uri: URI,
      languages: { match: () => 1 },
      workspace: {
        onDidChangeTextDocument: edits.event,
        onDidCloseTextDocument: never,
        getConfiguration: () => ({ get: () => 'manual' }),
      },
    },
    'vscode-languageclient/node': { ...lsp, State },
  };
  const [bundle] = buildSync({
    entryPoints: ['client/views/feed.ts'],
    bundle: true,
    platform: 'node',
    external: Object.keys(standIns),
    write: false,
  }).outputFiles;
  const module = { exports: { Feed: undefined } };
  const load = (name: string) => standIns[name] ?? createRequire(import.meta.url)(name);
  compileFunction(bundle.text, ['require', 'module'])(load, module);
  return module.exports.Feed;
}

const Feed = loadFeed();
const uri = 'file:///m.v';

async function startFeed() {
  const states = new lsp.Emitter<void>();
  const requests: { known?: number; answer(): void }[] = [];
  const client = {
    state: State.Running,
    onDidChangeState: states.event,
    onProgress: never,
    sendRequest: (_, { known }) =>
      new Promise((resolve) => {
        const data = known === 1 ? undefined : 'picture';
        const answer = () =>
          resolve({ module: 'm', stamp: 1, data, root: 'file:///', file: 'm.v' });
        requests.push({ known, answer });
      }),
  };
  const listener = { showData: vi.fn(), showHeading: vi.fn() };
  const news = { onOutdated: never, onStatus: never };
  const feed = new Feed(
    'timing',
    { client, news, reader: { target: { uri }, onDidMove: never } },
    listener,
  );
  onTestFinished(() => feed.dispose());
  const until = <Found>(check: () => Found) => vi.waitUntil(check, { timeout: 30_000 });
  const nextRequest = async () => (await until(() => requests.shift()))!;
  feed.watch(true);
  (await nextRequest()).answer();
  await until(() => listener.showData.mock.calls.length === 1);
  return {
    feed,
    listener,
    until,
    nextRequest,
    notice: () => listener.showHeading.mock.lastCall![0].notice,
    become(state: number) {
      client.state = state;
      states.fire();
    },
  };
}

test('with a stopped server a view says what to do, until a new one draws it again', async () => {
  const { listener, until, nextRequest, notice, become } = await startFeed();
  become(State.Stopped);
  expect(await until(notice)).toMatch(/stopped\. Run “Cokernel: Restart the Server”/);
  const start = { line: 0, character: 0 };
  const contentChanges = [{ range: { start, end: start }, text: ' ' }];
  edits.fire({ document: { uri: URI.parse(uri) }, contentChanges });
  expect(notice()).toMatch(/stopped/);
  become(State.Running);
  (await nextRequest()).answer();
  await until(() => listener.showData.mock.calls.length === 2);
  expect(notice()).toBeUndefined();
});

test('a panel that is loaded anew during a request asks for all its data', async () => {
  const { feed, nextRequest } = await startFeed();
  feed.pin(true);
  expect((await nextRequest()).known).toBe(1);
  feed.reload();
  expect((await nextRequest()).known).toBeUndefined();
});
