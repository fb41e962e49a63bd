import type { ClientCapabilities, Connection, ServerCapabilities } from 'vscode-languageserver';
import type { LiveChanges } from '../analysis/change/live-changes';
import type { Scheduler } from '../analysis/live/scheduler';
import type { Workspace } from '../analysis/live/workspace';
import type { Executor } from '../analysis/threads/executor';
import type { Neighbour } from '../protocol/messages';
import type { Configuration } from './configuration';
import type { Documents } from './documents';

/** What a feature has to work with. */
export interface Server {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  /** The commands that the client implements. */
  readonly clientCommands: readonly string[];
  readonly dimsInactiveCode: boolean;
  readonly neighbour: Neighbour;
  readonly configuration: Configuration;
  readonly documents: Documents;
  readonly workspace: Workspace;
  readonly scheduler: Scheduler;
  readonly executor: Executor;
  readonly changes: LiveChanges;
}

/** Registers its handlers, and returns the capabilities that they give the server. */
export type Feature = (server: Server) => ServerCapabilities;
