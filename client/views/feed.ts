import { randomUUID } from 'node:crypto';
import {
  type CancellationToken,
  CancellationTokenSource,
  Disposable,
  type TextDocumentChangeEvent,
  languages,
  Uri,
  workspace,
} from 'vscode';
import {
  type LanguageClient,
  LSPErrorCodes,
  ResponseError,
  State,
  WorkDoneProgress,
} from 'vscode-languageclient/node';
import type { Place } from '../../protocol/report';
import {
  type ViewData,
  type ViewName,
  type ViewParams,
  viewRequest,
  type ViewResult,
  type ViewTarget,
} from '../../protocol/views/messages';
import type { Heading } from '../../protocol/views/panel';
import type { ChosenMethods } from '../../protocol/views/placement';
import type { Cursor } from '../../protocol/views/sources';
import { documentSelector } from '../design-files';
import { trigger } from '../figures';
import type { ServerNews } from '../server-news';
import { Places } from './places';
import type { Reader } from './reader';

/** What every feed draws on. */
export interface FeedSources {
  readonly client: LanguageClient;
  readonly news: ServerNews;
  readonly reader: Reader;
}

export interface FeedListener<Data> {
  showData(data: Data): void;
  showHeading(heading: Heading): void;
  showCursor?(cursor: Cursor): void;
}

/** How long after a move of the cursor, and after an edit, the server is asked. */
const MOVE_MILLISECONDS = 60;
const EDIT_MILLISECONDS = 400;
/** An answer that comes so soon makes nothing flicker. */
const QUICK_ANSWER_MILLISECONDS = 300;

const notices = {
  noDesign: 'Open a Verilog or BLIF file to see it here.',
  stopped: 'The server has stopped. Run “Cokernel: Restart the Server” from the command palette.',
  notRun: 'The text has changed. Run “Cokernel: Synthesize Now” to bring this view up to date.',
};

/** Keeps one view's data current for the module at the cursor, while someone is looking. */
export class Feed<Name extends ViewName> implements Disposable {
  /** Those of the data that was shown last. */
  places?: Places;
  private shown?: { readonly target: ViewTarget; readonly module: string; stamp?: number };
  private pinned?: ViewTarget;
  private asked?: ViewTarget;
  private methods?: ChosenMethods;
  private isWatched = false;
  private awaitsSynthesis = false;
  private lastEdit = -Infinity;
  private timer?: NodeJS.Timeout;
  private asking?: CancellationTokenSource;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly view: Name,
    private readonly sources: FeedSources,
    private readonly listener: FeedListener<ViewData[Name]>,
  ) {
    const { client, news, reader } = sources;
    this.subscriptions = Disposable.from(
      reader.onDidMove(() => this.moved()),
      workspace.onDidChangeTextDocument((change) => this.edited(change)),
      workspace.onDidCloseTextDocument(
        ({ uri }) => this.concerns(uri.toString()) && this.refresh(),
      ),
      news.onOutdated(({ uri }) => this.concerns(uri) && this.outdated()),
      news.onStatus(({ uri, stage }) => stage !== 'quick' && this.concerns(uri) && this.settled()),
      client.onDidChangeState(() => this.reload()),
    );
  }

  dispose(): void {
    this.watch(false);
    this.subscriptions.dispose();
  }

  watch(isWatched: boolean): void {
    if (isWatched === this.isWatched) return;
    this.isWatched = isWatched;
    this.refresh();
  }

  /** For a listener that has lost its data, or a server that has lost its stamps. */
  reload(): void {
    if (this.shown !== undefined) this.shown.stamp = undefined;
    this.awaitsSynthesis = false;
    this.refresh();
  }

  /** A pinned feed stays on its module, wherever the cursor goes. */
  pin(isPinned: boolean): void {
    const { shown } = this;
    this.pinned = isPinned && shown ? { ...shown.target, module: shown.module } : undefined;
    this.refresh();
  }

  /** The choice holds through edits, and for other modules. */
  choose(methods: ChosenMethods | undefined): void {
    this.methods = methods;
    this.refresh();
  }

  async reveal(place: Place): Promise<void> {
    const { places, sources } = this;
    if (places === undefined) return;
    await sources.reader.reveal(places.uriOf(place), places.rangeOf(place));
    // In an edited file only this cursor is known in the picture's own lines.
    const { file, line, column } = place;
    if (places.isEdited(file)) this.listener.showCursor?.({ file, line, column, isRevealed: true });
  }

  private get target(): ViewTarget | undefined {
    return this.pinned ?? this.sources.reader.target;
  }

  private concerns(uri: string): boolean {
    return uri === this.target?.uri;
  }

  private moved(): void {
    this.showCursor();
    if (this.target !== this.asked) this.refresh();
  }

  private edited(change: TextDocumentChangeEvent): void {
    const { document, contentChanges } = change;
    if (contentChanges.length === 0 || !languages.match(documentSelector, document)) return;
    this.places?.record(change);
    this.outdated();
  }

  private outdated(): void {
    if (this.sources.client.state === State.Stopped) return;
    this.lastEdit = performance.now();
    this.awaitsSynthesis = trigger() !== 'onType' && this.shown !== undefined;
    if (this.isWatched) this.tell(this.awaitsSynthesis ? notices.notRun : undefined);
    this.refresh();
  }

  private settled(): void {
    this.awaitsSynthesis = false;
    if (this.asking === undefined) this.refresh();
  }

  private refresh(): void {
    clearTimeout(this.timer);
    this.asking?.cancel();
    this.asking = undefined;
    if (!this.isWatched || this.awaitsSynthesis) return;
    const sinceEdit = performance.now() - this.lastEdit;
    const delay = Math.max(MOVE_MILLISECONDS, EDIT_MILLISECONDS - sinceEdit);
    this.timer = setTimeout(() => void this.ask(), delay);
  }

  private async ask(): Promise<void> {
    const { target, view, methods, sources } = this;
    if (sources.client.state === State.Starting) return this.tell(undefined);
    if (sources.client.state === State.Stopped) return this.tell(notices.stopped);
    if (target === undefined) return this.clear(notices.noDesign);
    const { token } = (this.asking = new CancellationTokenSource());
    const params: ViewParams = { ...target, view, known: this.shown?.stamp, methods };
    this.asked = target;
    this.timer = setTimeout(() => this.tell(undefined), QUICK_ANSWER_MILLISECONDS);
    const result = await this.send(params, token);
    if (token.isCancellationRequested) return;
    clearTimeout(this.timer);
    this.asking = undefined;
    if (!(result instanceof Error)) this.take(result, target);
    else if (isOvertaken(result)) this.refresh();
    else this.clear(`${result.message}. Run “Cokernel: Restart the Server” to try again.`);
  }

  private send(params: ViewParams, token: CancellationToken): Promise<ViewResult<Name> | Error> {
    const { client } = this.sources;
    const workDoneToken = randomUUID();
    const listening = client.onProgress(WorkDoneProgress.type, workDoneToken, (news) => {
      if (news.kind !== 'report' || token.isCancellationRequested) return;
      clearTimeout(this.timer);
      const progress = `${news.message}… ${news.percentage}%`;
      this.listener.showHeading({ module: this.shown?.module, isBusy: true, progress });
    });
    return client
      .sendRequest<ViewResult<Name>>(viewRequest, { ...params, workDoneToken }, token)
      .catch((error: Error) => error)
      .finally(() => listening.dispose());
  }

  private take(result: ViewResult<Name>, target: ViewTarget): void {
    if ('notice' in result) {
      const keepsPicture = result.isBroken && target.uri === this.shown?.target.uri;
      return keepsPicture ? this.tell(result.notice) : this.clear(result.notice);
    }
    const { module, stamp, data } = result;
    this.shown = { target, module, stamp };
    this.places = new Places(Uri.parse(target.uri), result);
    this.listener.showHeading({ module, isBusy: false });
    if (data !== undefined) this.listener.showData(data);
    this.showCursor();
  }

  private clear(notice: string): void {
    this.shown = this.places = undefined;
    this.tell(notice);
  }

  /** Without a notice, work is under way. */
  private tell(notice: string | undefined): void {
    this.listener.showHeading({ module: this.shown?.module, notice, isBusy: notice === undefined });
  }

  private showCursor(): void {
    const spot = this.sources.reader.cursor;
    const cursor = this.isWatched && spot && this.places?.cursorOf(spot);
    if (cursor) this.listener.showCursor?.(cursor);
  }
}

const isOvertaken = (error: Error): boolean =>
  error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
