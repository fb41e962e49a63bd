import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { describeError } from '../analysis/errors';
import {
  outdatedNotification,
  type OutdatedParams,
  statusNotification,
  type StatusParams,
} from '../protocol/messages';
import type { Feature } from './server';

export const registerStatus: Feature = ({ connection, documents, scheduler }) => {
  scheduler.on('stageEnd', ({ file, ...end }) => {
    const params: StatusParams = { uri: documents.uriOf(file), ...end };
    void connection.sendNotification(statusNotification, params);
  });
  scheduler.on('outdated', (file) => {
    const params: OutdatedParams = { uri: documents.uriOf(file) };
    void connection.sendNotification(outdatedNotification, params);
  });

  // A fault may come back at each keystroke, so it is told once.
  const told = new Set<string>();
  scheduler.on('fault', (file, error) => {
    const message = `Cokernel cannot analyze ${file}: ${describeError(error)}`;
    if (told.has(message)) return;
    told.add(message);
    connection.console.error(error instanceof Error ? (error.stack ?? message) : message);
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Error,
      message,
    });
  });
  return {};
};
