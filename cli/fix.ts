import * as path from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { checkUnchanged, nameOfFile, rewriteSources } from '../analysis/files';
import type { FixSource } from '../analysis/fixes/fix';
import type { Revision } from '../analysis/fixes/revision';
import { fixSources } from '../analysis/fixes/sources';
import { blockedFixes, fixAll } from '../analysis/fixes/fix-all';
import type { Snapshot } from '../analysis/snapshot';
import { count } from '../analysis/wording';
import { lineOf } from '../language/source';
import { designCommand, type DesignOptions } from './design';
import { executorOf, openDesign } from './open-design';
import type { Run } from './run';
import { diffRoot, unifiedDiff } from './unified-diff';

interface FixOptions extends DesignOptions {
  readonly only?: FixSource[];
  readonly write?: boolean;
}

/** A repair changes behaviour, so it is made only in the editor, one at a time. */
const known = fixSources.filter(({ action }) => action.purpose !== 'repair');
const knownIds = known.map(({ action }) => action.id).join(', ');

export function addFix(program: Command, run: Run): void {
  designCommand(program, 'fix', 'print the diff of the refactorings that shrink the logic')
    .option('--only <id>', `apply only this refactoring; may repeat (${knownIds})`, addRefactoring)
    .option('--write', 'change the files instead of printing the diff')
    .action(async (files: string[], options: FixOptions) => {
      const snapshot = openDesign(files, options, run);
      const revisions = await fixAll(snapshot, { ...options, executor: executorOf(options, run) });
      if (revisions.length === 0) tellWhyNothing(snapshot, options, run);
      if (options.write) writeRevisions(revisions, run);
      else printRevisions(revisions, run);
    });
}

function writeRevisions(revisions: readonly Revision[], run: Run): void {
  for (const { original } of revisions) checkUnchanged(original);
  rewriteSources(new Map(revisions.map(({ original, text }) => [original, text])));
  for (const { original, fixCount } of revisions)
    run.tell('note', `made ${count(fixCount, 'fix', 'fixes')} in '${nameOfFile(original.path)}'`);
}

function printRevisions(revisions: readonly Revision[], run: Run): void {
  const root = diffRoot(revisions.map(({ original }) => original.path));
  if (root !== process.cwd())
    run.tell('note', `apply this diff in '${path.relative(process.cwd(), root)}'`);
  for (const revision of revisions) run.write(unifiedDiff(revision, root));
}

function tellWhyNothing(snapshot: Snapshot, options: FixOptions, run: Run): void {
  const blocked = blockedFixes(snapshot, options);
  if (blocked.length === 0) run.tell('note', 'there is nothing to fix');
  for (const { span, obstacle } of blocked) {
    const place = `line ${lineOf(span)} of '${nameOfFile(span.file.path)}'`;
    run.tell('note', `${place} was not fixed: ${obstacle}`);
  }
}

function addRefactoring(id: string, earlier: FixSource[] = []): FixSource[] {
  const refactoring = known.find(({ action }) => action.id === id);
  if (refactoring === undefined) throw new InvalidArgumentError(`Expected one of: ${knownIds}.`);
  return [...earlier, refactoring];
}
