import './cost.css';
import { count } from '../../protocol/numbers';
import type { Amounts, CostData } from '../../protocol/views/cost';
import type { Cursor } from '../../protocol/views/sources';
import { button, html } from '../elements';
import type { CreateView, Host, View } from '../view';
import { headingOf, isAmount, measuresIn, phraseOf } from './measures';
import { CostTable } from './table';
import { partsOf } from './tiles';
import { type CostNode, CostTree, pathTo } from './tree';
import { Treemap } from './treemap';

export const createCostView: CreateView<CostData> = (root, host) => new CostView(root, host);

/** A treemap and a table of the same tree. */
class CostView implements View<CostData> {
  private readonly sizes = html('select');
  private readonly breadcrumbs = html('nav', { 'aria-label': 'Instance' });
  private readonly criticalLegend = html('span', { class: 'key critical' });
  private readonly table = new CostTable((node) => this.choose(node));
  private readonly treemap = new Treemap({
    choose: (node) => this.choose(node),
    leave: () => this.enter((this.skipped === 0 && this.scope.parent) || this.scope),
    drawn: (named) => {
      this.named = named;
      this.enlarger.disabled = named === 0 || named === this.parts.length;
    },
  });
  private readonly enlarger = button('Enlarge the small tiles', () => {
    this.enter(this.scope, this.skipped + this.named);
    this.treemap.root.focus();
  });
  private tree!: CostTree;
  private scopeKey?: string;
  private chosenKey?: string;
  /** The map has the scope's parts but for the `skipped` largest; `named` of them show a name. */
  private parts: readonly CostNode[] = [];
  private skipped = 0;
  private named = 0;

  constructor(
    root: HTMLElement,
    private readonly host: Host,
  ) {
    this.sizes.addEventListener('change', () => this.enter(this.scope));
    const legend = html(
      'div',
      { class: 'legend faint' },
      html('span', { class: 'key logic' }, 'logic'),
      html('span', { class: 'key storage' }, 'registers'),
      html('span', { class: 'key instance' }, 'instance'),
      this.criticalLegend,
      this.enlarger,
    );
    const map = html('div', { class: 'map' }, this.treemap.root, legend);
    root.append(
      html('div', { class: 'toolbar' }, html('label', {}, 'Size', this.sizes), this.breadcrumbs),
      html('div', { class: 'content' }, map, this.table.root),
    );
  }

  show(data: CostData): void {
    this.tree = new CostTree(data);
    this.listSizes(data);
    this.criticalLegend.textContent = data.isClocked ? 'misses its clock' : 'on the longest path';
    this.table.show(this.tree);
    this.treemap.mark([]);
    const { scope } = this;
    this.enter(scope, scope.key === this.scopeKey ? this.skipped : 0);
  }

  /** Of a statement's instances, the one that was clicked comes first, or else one in the map. */
  follow(cursor: Cursor): void {
    const { scope, chosenKey } = this;
    const rankOf = (node: CostNode): number =>
      node.key === chosenKey ? 0 : pathTo(node).includes(scope) ? 1 : 2;
    this.mark(this.tree.nodesAt(cursor).sort((first, second) => rankOf(first) - rankOf(second)));
  }

  private get scope(): CostNode {
    const known = this.tree.find(this.scopeKey);
    return known?.children.length ? known : this.tree.root;
  }

  private listSizes(data: CostData): void {
    const { sizes } = this;
    const amounts = measuresIn(data).filter(isAmount);
    const headings = amounts.map((amount) => headingOf(amount, data));
    if (headings.join() === Array.from(sizes.options, ({ text }) => text).join()) return;
    const chosen = sizes.value;
    sizes.replaceChildren(
      ...amounts.map((value, index) =>
        html('option', { value, selected: value === chosen }, headings[index]),
      ),
    );
  }

  private mark(nodes: readonly CostNode[]): void {
    this.table.mark(nodes);
    this.treemap.mark(nodes);
  }

  /** The map shows what is in an instance that is chosen, and moves to a statement outside it. */
  private choose(node: CostNode): void {
    this.chosenKey = node.key;
    if (node.children.length > 0) this.enter(node);
    else if (!pathTo(node).some((step) => this.parts.includes(step))) this.enter(node.parent!);
    this.mark([node]);
    this.host.reveal(node.row);
  }

  private enter(scope: CostNode, skipped: number = 0): void {
    const measure = this.sizes.value as keyof Amounts;
    const all = partsOf(scope, measure);
    this.scopeKey = scope.key;
    this.skipped = skipped < all.length ? skipped : 0;
    this.parts = all.slice(this.skipped);
    this.drawBreadcrumbs(scope, measure);
    this.treemap.show({ tree: this.tree, parts: this.parts, measure });
  }

  private drawBreadcrumbs(scope: CostNode, measure: keyof Amounts): void {
    const { breadcrumbs, parts, skipped } = this;
    const focused = [...breadcrumbs.children].findIndex((each) => each === document.activeElement);
    const crumbs = pathTo(scope).map((node) => button(node.row.name, () => this.enter(node)));
    if (skipped > 0) {
      crumbs.push(button(count(parts.length, 'smaller part'), () => this.enter(scope, skipped)));
    }
    crumbs.at(-1)!.ariaCurrent = 'location';
    const sum = parts.reduce((total, { row }) => total + row[measure], 0);
    const shown = skipped === 0 ? scope.row : { ...parts[0].row, [measure]: sum };
    const total = html('span', { class: 'faint' }, phraseOf(shown, measure, scope.data));
    breadcrumbs.replaceChildren(...crumbs, total);
    crumbs[focused]?.focus();
  }
}
