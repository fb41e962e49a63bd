import * as path from 'node:path';
import type { Finding } from '../../language/findings/catalogue';
import { lineOf } from '../../language/source';
import { hasLogic, isError } from '../findings';
import type { Snapshot } from '../snapshot';

/**
 * The findings to show in a snapshot's file. A child's stay in the child's file, but an error in
 * included text has no other home, so it is shown where the file names that text.
 */
export function findingsToShow(snapshot: Snapshot, findings: readonly Finding[]): Finding[] {
  const [{ source, definitions, findings: ofParsing }] = snapshot.files;
  const ofModules = definitions
    .filter(hasLogic)
    .flatMap((each) => snapshot.elaborate(each).findings);
  const own = new Set([...ofParsing, ...ofModules]);
  return findings.flatMap((found) => {
    const { span, message } = found;
    if (span.file.path === source.path) return found;
    if (!own.has(found) || !isError(found)) return [];
    const name = path.basename(span.file.path);
    const start = source.text.indexOf(name);
    return {
      ...found,
      span: { file: source, start: Math.max(start, 0), end: start < 0 ? 0 : start + name.length },
      message: `In '${name}', line ${lineOf(span)}: ${message}`,
      related: [{ span, message }],
    };
  });
}
