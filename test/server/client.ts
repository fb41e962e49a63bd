import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { type ProcessOptions, serverOnThisThread, serverProcess } from './servers';

/** Those of a client that can be told to ask again. */
export const refreshing = {
  workspace: { codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
};

/** What every editor of today takes. */
const usual = {
  hover: { contentFormat: ['markdown', 'plaintext'] },
  codeAction: {
    codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } },
    isPreferredSupport: true,
  },
};

const everything = { start: { line: 0, character: 0 }, end: { line: 1 << 30, character: 0 } };

/** Starts a server on a workspace of `files`, and speaks to it as an editor does. */
export async function startClient({
  files = {},
  capabilities = {} as Record<string, object>,
  /** Replaces parameters of `initialize`. With `null`, the test sends that itself. */
  introduction = (() => ({})) as (folder: string) => object | null,
  initializationOptions = undefined as unknown,
  configuration = (): unknown => null,
  processId = null as number | null,
  /** For a test of the process or its end, and for an untrusted workspace, which fences its thread. */
  ownProcess = false as boolean | ProcessOptions,
} = {}) {
  const at = folderWith(files);
  const uriOf = (name: string) => (name.includes(':') ? name : pathToFileURL(at(name)).href);
  const { connection, server } = ownProcess
    ? serverProcess(ownProcess === true ? {} : ownProcess)
    : serverOnThisThread();

  /** All that the server has sent of its own accord. */
  const heard: { method: string; params }[] = [];
  connection.onNotification((method, params) => void heard.push({ method, params }));
  connection.onRequest((method, params) => {
    heard.push({ method, params });
    return method === 'workspace/configuration' ? [configuration()] : null;
  });
  connection.listen();
  const rootUri = uriOf('');
  const replaced = introduction(at());
  const initialized =
    replaced &&
    (await connection.sendRequest('initialize', {
      processId,
      rootUri,
      capabilities: { ...capabilities, textDocument: { ...usual, ...capabilities.textDocument } },
      // A layout's lens and status come at their own time, so a test asks for them.
      initializationOptions: { layout: { enabled: false }, ...(initializationOptions as object) },
      ...replaced,
    }));
  if (initialized) await connection.sendNotification('initialized', {});

  const versions = new Map<string, number>();
  const all = (method: string) =>
    heard.filter((each) => each.method === method).map(({ params }) => params);
  const request = (method: string, name: string, more = {}) =>
    connection.sendRequest<never>(method, { textDocument: { uri: uriOf(name) }, ...more });
  const waitFor = (method: string, matches) =>
    vi.waitUntil(() => all(method).findLast(matches), { timeout: 30_000, interval: 10 });

  return {
    at,
    uriOf,
    server,
    connection,
    initialized,
    all,
    request,
    waitFor,
    open(name: string, text: string, languageId = name.endsWith('.blif') ? 'blif' : 'verilog') {
      versions.set(name, 1);
      const textDocument = { uri: uriOf(name), languageId, version: 1, text };
      return connection.sendNotification('textDocument/didOpen', { textDocument });
    },
    change(name: string, text: string, range?) {
      const version = (versions.get(name) ?? 0) + 1;
      versions.set(name, version);
      return connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uriOf(name), version },
        contentChanges: [{ text, range }],
      });
    },
    close: (name: string) =>
      connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } }),
    configure: (settings: unknown) =>
      connection.sendNotification('workspace/didChangeConfiguration', { settings }),
    report: (name: string, more = {}) =>
      connection.sendRequest<Record<string, never>>('cokernel/report', {
        uri: uriOf(name),
        ...more,
      }),
    /** Of the document's present version. */
    async diagnostics(name: string) {
      const matches = ({ uri, version }) => uri === uriOf(name) && version === versions.get(name);
      return (await waitFor('textDocument/publishDiagnostics', matches)).diagnostics;
    },
    /** As `line: title`, with lines from 1. */
    async lenses(name: string): Promise<string[]> {
      const lenses: { range; command }[] = await request('textDocument/codeLens', name);
      return lenses.map(({ range, command }) => `${range.start.line + 1}: ${command.title}`);
    },
    /** As `line:column label`, both from 1. */
    async hints(name: string, range = everything): Promise<string[]> {
      const hints: { position; label }[] = await request('textDocument/inlayHint', name, { range });
      return hints.map(
        ({ position, label }) => `${position.line + 1}:${position.character + 1} ${label}`,
      );
    },
  };
}
