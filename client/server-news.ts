import { Disposable, EventEmitter } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  outdatedNotification,
  type OutdatedParams,
  statusNotification,
  type StatusParams,
} from '../protocol/messages';

/** The client takes one handler for each notification; these have several listeners. */
export class ServerNews implements Disposable {
  private readonly statuses = new EventEmitter<StatusParams>();
  private readonly outdatings = new EventEmitter<OutdatedParams>();
  readonly onStatus = this.statuses.event;
  readonly onOutdated = this.outdatings.event;
  private readonly subscriptions: Disposable;

  constructor(client: LanguageClient) {
    const { statuses, outdatings } = this;
    this.subscriptions = Disposable.from(
      statuses,
      outdatings,
      client.onNotification(statusNotification, (params: StatusParams) => statuses.fire(params)),
      client.onNotification(outdatedNotification, (params: OutdatedParams) =>
        outdatings.fire(params),
      ),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
