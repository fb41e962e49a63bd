import type { Snapshot } from '../analysis/snapshot';
import type { Span } from '../language/source';
import { inactiveCodeNotification, type InactiveCodeParams } from '../protocol/messages';
import { rangeOf } from './positions';
import type { Feature } from './server';

/** Those of the snapshot's own file, without those of the files that it includes. */
export function inactiveSpansOf({ files: [{ source, inactive = [] }] }: Snapshot): Span[] {
  return inactive.filter(({ file }) => file === source);
}

/** Inactive code changes when findings may: with the text, an included file or the settings. */
export const registerInactiveCode: Feature = (server) => {
  const { connection, configuration, documents, scheduler } = server;
  if (!server.dimsInactiveCode) return {};
  scheduler.on('findings', async (file) => {
    const { inactiveCode } = await configuration.current();
    const uri = documents.uriOf(file);
    const version = documents.versionOf(file);
    const snapshot = documents.snapshotOf(uri);
    if (snapshot === undefined || version === undefined) return;
    const ranges = inactiveCode.enabled ? inactiveSpansOf(snapshot).map(rangeOf) : [];
    const params: InactiveCodeParams = { uri, version, ranges };
    await connection.sendNotification(inactiveCodeNotification, params);
  });
  return {};
};
