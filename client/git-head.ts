import { type Disposable, type Event, extensions, type Uri, workspace } from 'vscode';
import { type LanguageClient, State } from 'vscode-languageclient/node';
import { baselineNotification, type BaselineParams } from '../protocol/change';
import { settingsSection } from '../protocol/settings';
import { isPartOfDesign } from './design-files';

/** The part of the API of VS Code's git extension that is used. */
interface GitExtension {
  readonly enabled: boolean;
  readonly onDidChangeEnablement: Event<boolean>;
  getAPI(version: 1): Git;
}

interface Git {
  readonly repositories: readonly Repository[];
  readonly onDidOpenRepository: Event<Repository>;
  readonly onDidCloseRepository: Event<Repository>;
}

interface Repository {
  readonly state: {
    readonly HEAD?: { readonly commit?: string };
    readonly indexChanges: readonly FileChange[];
    readonly workingTreeChanges: readonly FileChange[];
    readonly mergeChanges: readonly FileChange[];
    readonly untrackedChanges?: readonly FileChange[];
    readonly onDidChange: Event<void>;
  };
  show(commit: string, path: string): Promise<string>;
}

interface FileChange {
  readonly uri: Uri;
  /** Before a renaming. */
  readonly originalUri: Uri;
  readonly status: number;
}

/** Of the API's `Status`: modified, deleted and renamed in the index; modified and deleted outside it. */
const statusesOfCommitted = [0, 2, 3, 5, 6];

const debounceMilliseconds = 100;

/** Sends the server HEAD's text of each changed design file, while the setting asks for that. */
export class GitHead implements Disposable {
  private readonly subscriptions: Disposable[];
  private gitSubscriptions: Disposable[] = [];
  private timer?: NodeJS.Timeout;
  private sending = Promise.resolve();
  /** What the server has, by commit and URI. */
  private sent = new Map<string, BaselineParams['files'][number]>();

  constructor(private readonly client: LanguageClient) {
    this.subscriptions = [
      client.onDidChangeState(({ newState }) => {
        this.sent = new Map();
        if (newState === State.Running) this.schedule();
      }),
      // The git extension comes only once the workspace is trusted.
      extensions.onDidChange(this.schedule),
      workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(`${settingsSection}.changesSince`)) this.schedule();
      }),
    ];
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const each of [...this.subscriptions, ...this.gitSubscriptions]) each.dispose();
  }

  private readonly schedule = (): void => {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.sending = this.sending
        .then(() => this.send())
        .catch((error) => this.client.error("Cannot read git's HEAD.", error, false));
    }, debounceMilliseconds);
  };

  private async send(): Promise<void> {
    const files: typeof this.sent = new Map();
    for (const repository of await this.follow()) {
      const commit = repository.state.HEAD?.commit;
      for (const change of changedDesigns(repository)) {
        const uri = change.uri.toString();
        const key = `${commit} ${uri} ${change.originalUri}`;
        files.set(
          key,
          this.sent.get(key) ?? { uri, text: await textAt(repository, commit, change) },
        );
      }
    }
    const isKnown =
      files.size === this.sent.size && [...files.keys()].every((key) => this.sent.has(key));
    if (isKnown || !this.client.isRunning()) return;
    this.sent = files;
    await this.client.sendNotification(baselineNotification, {
      files: [...files.values()],
    } satisfies BaselineParams);
  }

  /** The repositories, each of whose changes will call for another look. */
  private async follow(): Promise<readonly Repository[]> {
    const isWanted =
      workspace.isTrusted &&
      workspace.getConfiguration(settingsSection).get('changesSince') === 'head';
    const extension = isWanted
      ? await extensions.getExtension<GitExtension>('vscode.git')?.activate()
      : undefined;
    const git = extension?.enabled ? extension.getAPI(1) : undefined;
    const repositories = git?.repositories ?? [];
    const events: (Event<unknown> | undefined)[] = [
      extension?.onDidChangeEnablement,
      git?.onDidOpenRepository,
      git?.onDidCloseRepository,
      ...repositories.map(({ state }) => state.onDidChange),
    ];
    for (const each of this.gitSubscriptions) each.dispose();
    this.gitSubscriptions = events.flatMap((event) => event?.(this.schedule) ?? []);
    return repositories;
  }
}

/** One for each file. Where the index and the working tree both list it, the index knows HEAD. */
function changedDesigns({ state }: Repository): FileChange[] {
  const { indexChanges, workingTreeChanges, mergeChanges, untrackedChanges = [] } = state;
  const all = [...untrackedChanges, ...workingTreeChanges, ...mergeChanges, ...indexChanges];
  const byFile = new Map(all.map((change) => [change.uri.toString(), change]));
  return [...byFile.values()].filter(({ uri }) => isPartOfDesign(uri.path));
}

/** `show` fails for a file that the commit lacks. Any other failure must not pass for that. */
async function textAt(
  repository: Repository,
  commit: string | undefined,
  { originalUri, status }: FileChange,
): Promise<string | null> {
  if (commit === undefined) return null;
  try {
    return (await repository.show(commit, originalUri.fsPath)).replace(/^\uFEFF/, '');
  } catch (error) {
    if (statusesOfCommitted.includes(status)) throw error;
    return null;
  }
}
