import { type ChildProcess, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  type CancellationToken,
  createMessageConnection,
  type MessageConnection,
} from 'vscode-languageserver/node';
import {
  type Position,
  reportRequest,
  type ReportResult,
  type Stage,
  statusNotification,
  type StatusParams,
} from '../protocol/messages';
import { type ViewParams, viewRequest, type ViewResult } from '../protocol/views/messages';
import { cokernel, environment } from './commands';

const CLOCK_TICKS_PER_SECOND = 100;
const CAPABILITIES = {
  workspace: { codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
};

const uriOf = (file: string): string => pathToFileURL(file).href;

/** The built server, driven over standard input and output as an editor drives it. */
export class EditorSession {
  private readonly server: ChildProcess;
  private readonly connection: MessageConnection;
  private readonly listeners = new Set<(status: StatusParams) => void>();
  private readonly editListeners = new Set<(position: Position) => void>();
  private readonly newest = new Map<string, StatusParams>();
  private version = 0;
  /** The newest that the server has told of. */
  private revision = -1;

  private constructor() {
    const [program, ...args] = cokernel('lsp', '--stdio');
    this.server = spawn(program, args, { env: environment, stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createMessageConnection(this.server.stdout!, this.server.stdin!);
    this.connection.onRequest(() => null);
    this.connection.onNotification(statusNotification, (status: StatusParams) => {
      this.revision = Math.max(this.revision, status.revision);
      this.newest.set(status.module, status);
      for (const listener of this.listeners) listener(status);
    });
    this.connection.listen();
  }

  static async with<Result>(
    folder: string,
    work: (session: EditorSession) => Promise<Result>,
  ): Promise<Result> {
    const session = new EditorSession();
    try {
      const params = { processId: null, rootUri: uriOf(folder), capabilities: CAPABILITIES };
      await session.connection.sendRequest('initialize', params);
      await session.connection.sendNotification('initialized', {});
      return await work(session);
    } finally {
      session.connection.dispose();
      session.resume();
      session.server.kill();
    }
  }

  /** Stops all threads of the server, until `resume`. */
  suspend(): void {
    this.server.kill('SIGSTOP');
  }

  resume(): void {
    this.server.kill('SIGCONT');
  }

  onEdit(listener: (position: Position) => void): void {
    this.editListeners.add(listener);
  }

  onStatus(listener: (status: StatusParams) => void): void {
    this.listeners.add(listener);
  }

  open(file: string): Promise<void> {
    const text = readFileSync(file, 'utf8');
    const textDocument = { uri: uriOf(file), languageId: 'verilog', version: ++this.version, text };
    return this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  /** Lines count from 0. */
  replace(file: string, line: number, start: number, end: number, text: string): Promise<void> {
    const range = { start: { line, character: start }, end: { line, character: end } };
    for (const listener of this.editListeners) listener(range.start);
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: uriOf(file), version: ++this.version },
      contentChanges: [{ range, text }],
    });
  }

  /** Waits, without asking for it, for a module's next figures of a text newer than any so far. */
  nextFigures(module: string): Promise<void> {
    const { revision } = this;
    return new Promise((resolve, reject) => {
      const listener = (status: StatusParams): void => {
        if (status.module !== module || status.revision <= revision) return;
        this.listeners.delete(listener);
        if (status.error === undefined) resolve();
        else reject(new Error(`${module}: ${status.error}`));
      };
      this.listeners.add(listener);
    });
  }

  /** Waits, without asking for it, until the module's newest figures are settled. */
  settled(module: string): Promise<void> {
    return new Promise((resolve) => {
      const listener = (): void => {
        if ((this.newest.get(module)?.stage ?? 'quick') === 'quick') return;
        this.listeners.delete(listener);
        resolve();
      };
      this.listeners.add(listener);
      listener();
    });
  }

  view(params: ViewParams, token: CancellationToken): Promise<ViewResult> {
    return this.connection.sendRequest(viewRequest, params, token);
  }

  report(file: string, module: string, stage: Stage): Promise<ReportResult> {
    return this.connection.sendRequest(reportRequest, { uri: uriOf(file), module, stage });
  }

  /** Asks as an editor does for a screenful from `line` on. */
  async figuresOnScreen(file: string, line: number): Promise<void> {
    const range = { start: { line, character: 0 }, end: { line: line + 60, character: 0 } };
    await Promise.all([this.request('inlayHint', file, { range }), this.request('codeLens', file)]);
  }

  request(feature: string, file: string, more: object = {}): Promise<unknown> {
    const params = { textDocument: { uri: uriOf(file) }, ...more };
    return this.connection.sendRequest(`textDocument/${feature}`, params);
  }

  /** Of all threads so far. Like the memory, it is read from Linux's /proc. */
  processorSeconds(): number {
    const fields = readFileSync(`/proc/${this.server.pid}/stat`, 'utf8').split(') ')[1].split(' ');
    return (Number(fields[11]) + Number(fields[12])) / CLOCK_TICKS_PER_SECOND;
  }

  peakMegabytes(): number {
    const status = readFileSync(`/proc/${this.server.pid}/status`, 'utf8');
    return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1024;
  }
}
