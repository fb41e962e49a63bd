import { Workspace } from '../../../analysis/live/workspace';
import { Navigator } from '../../../analysis/navigation/navigator';
import type { Span } from '../../../language/source';
import { folderWith } from '../scratch';

export type Files = string | Record<string, string>;

const mapValues = (files: Record<string, string>, change: (text: string, name: string) => string) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));

/**
 * A workspace in which only the file with the cursor, `<|>`, is open. A lone text is `a.sv`.
 * Expected places stand between `«` and `»`.
 */
export function openMarked(given: Files) {
  const marked = typeof given === 'string' ? { 'a.sv': given } : given;
  const plain = mapValues(marked, (text) => text.replace(/<\|>|[«»]/g, ''));
  const name = Object.keys(marked).find((each) => marked[each].includes('<|>'))!;
  const at = folderWith(plain);
  const workspace = new Workspace();
  workspace.setFolders([at()]);
  workspace.edit(at(name), plain[name]);
  const edited = (edits: readonly { span: Span; text: string }[]) =>
    mapValues(plain, (whole, file) =>
      edits
        .filter(({ span }) => span.file.path === at(file))
        .sort((one, other) => other.span.start - one.span.start)
        .reduce(
          (all, { span, text }) => all.slice(0, span.start) + text + all.slice(span.end),
          whole,
        ),
    );
  return {
    workspace,
    navigator: new Navigator(workspace, workspace.snapshotOf(at(name))),
    offset: marked[name].replace(/[«»]/g, '').indexOf('<|>'),
    expected: mapValues(marked, (text) => text.replace('<|>', '')),
    edited,
    /** The files with these places marked. */
    showing: (spans: readonly Span[]) =>
      edited(
        spans.map((span) => ({ span, text: `«${span.file.text.slice(span.start, span.end)}»` })),
      ),
  };
}
