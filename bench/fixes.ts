import { FileStore } from '../analysis/file-store';
import type { FixSource } from '../analysis/fixes/fix';
import { fixAll } from '../analysis/fixes/fix-all';
import { fixSources } from '../analysis/fixes/sources';
import { reopen } from '../analysis/open-files';
import { inScratchFolderAsync } from './circuits';
import { blifSubjects, rtlSubjects, type Subject } from './fix-subjects';
import { type Applied, appliedBy, applyOffered } from './offered-fixes';
import type { Measurement, Suite } from './suite';

const refactoringSources = fixSources.filter(({ action }) => action.purpose !== 'repair');

/** For each action, and for fix-all: how many fixes were applied, and how many of them passed. */
export async function proveFixes(
  subjects: Iterable<Subject>,
  sources: readonly (FixSource | 'all')[] = [...refactoringSources, 'all'],
): Promise<Measurement[]> {
  const lines = new Map<string, Measurement>();
  for (const subject of subjects) {
    const { snapshot, top } = subject;
    for (const source of sources) {
      const id = source === 'all' ? 'fix-all' : source.action.id;
      const applied =
        source === 'all'
          ? appliedBy(await fixAll(snapshot, { top }))
          : await applyOffered(snapshot, source, top);
      if (applied.fixCount === 0) continue;
      const fault =
        lostComment(subject, applied) ??
        faultOfProof(subject, applied) ??
        (source === 'all' ? await leftOver(subject, applied) : undefined);
      const line = lines.get(id) ?? noFixesOf(id);
      lines.set(id, line);
      line.peer += applied.fixCount;
      if (fault === undefined) line.measured += applied.fixCount;
      else console.log(`${subject.name}, ${id}: ${fault}`);
    }
  }
  return [...lines.values()];
}

const noFixesOf = (id: string): Measurement => ({
  name: `fixes by ${id} that the peer proves`,
  unit: '',
  measured: 0,
  peerName: 'all',
  peer: 0,
  least: 1,
  target: 1,
});

function faultOfProof(subject: Subject, { texts }: Applied): string | undefined {
  try {
    return subject.prove(texts) ? undefined : 'the peer gave no verdict in time';
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

function lostComment({ snapshot }: Subject, { texts }: Applied): string | undefined {
  for (const { source } of snapshot.files) {
    const pattern = source.path.endsWith('.blif') ? /#.*/g : /\/\/.*|\/\*[^]*?\*\//g;
    const kept = [...((texts.get(source.path) ?? source.text).match(pattern) ?? [])];
    for (const comment of source.text.match(pattern) ?? []) {
      // The comment on a table's row is kept behind that row, which becomes a comment too.
      const exact = kept.indexOf(comment);
      const place = exact >= 0 ? exact : kept.findIndex((each) => each.endsWith(` ${comment}`));
      if (place < 0) return `it lost the comment ${comment}`;
      kept.splice(place, 1);
    }
  }
  return undefined;
}

async function leftOver(
  { snapshot, top }: Subject,
  { texts }: Applied,
): Promise<string | undefined> {
  const store = new FileStore();
  for (const [file, text] of texts) store.open(file, text);
  const again = await fixAll(reopen(snapshot, store), { top });
  return again.length === 0 ? undefined : 'a second run changes more';
}

export const fixes: readonly Suite[] = [
  {
    name: 'fixes-rtl',
    run: () => inScratchFolderAsync((scratch) => proveFixes(rtlSubjects(scratch))),
  },
  {
    name: 'fixes-blif',
    run: () => inScratchFolderAsync((scratch) => proveFixes(blifSubjects(scratch))),
  },
];
