import './page.css';
import { type ViewData, type ViewName, viewNames, viewTitles } from '../../protocol/views/messages';
import type { PageData } from '../../protocol/views/page';
import type { Cursor } from '../../protocol/views/sources';
import { html, notice } from '../elements';
import type { Host, View } from '../view';
import { createView } from '../views';
import { SourcePane } from './source-pane';
import { tabs } from './tabs';

/** The page of a report: the source on one side, and a tab for each view on the other. */
export function startPage(data: PageData): void {
  const shown = new Map<ViewName, View<ViewData[ViewName]>>();
  let chosen = viewNames[0];
  let cursor: Cursor | undefined;
  const source = new SourcePane(data.files, (moved) => {
    cursor = moved;
    shown.get(chosen)?.follow(cursor);
  });
  const host: Host = { reveal: (place) => source.reveal(place) };

  // A view is made when its tab is first chosen, as only then does its root have a size.
  const choose = (name: ViewName, root: HTMLElement): void => {
    chosen = name;
    const content = data.views[name];
    if (typeof content === 'string') return root.replaceChildren(notice(content));
    if (!shown.has(name))
      shown
        .set(name, createView(name, root, host))
        .get(name)!
        .show(content);
    if (cursor !== undefined) shown.get(name)!.follow(cursor);
  };
  const views = tabs(viewTitles, choose);
  document.title = `${data.module} · Cokernel`;
  document.body.classList.add('page');
  document.body.append(headerOf(data), html('main', {}, source.root, views.root));
  source.startAt(data.line);
  views.select(chosen);
}

function headerOf({ module, summary, notes }: PageData): HTMLElement {
  return html(
    'header',
    {},
    html('h1', {}, html('code', {}, module)),
    html('p', { class: 'totals' }, ...summary.map((total) => html('span', {}, total))),
    ...notes.map((note) => html('p', { class: 'faint note' }, note)),
  );
}
