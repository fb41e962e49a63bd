import { formatShare } from '../../protocol/numbers';
import type { Amounts } from '../../protocol/views/cost';
import { html, notice } from '../elements';
import { describeRow, headingOf, isCritical, phraseOf, titleOf } from './measures';
import { type Tile, tilesOf } from './tiles';
import { type CostNode, type CostTree, pathTo } from './tree';

export interface TreemapContent {
  readonly tree: CostTree;
  /** What fills the map, largest first. */
  readonly parts: readonly CostNode[];
  readonly measure: keyof Amounts;
}

interface TreemapActions {
  choose(node: CostNode): void;
  leave(): void;
  /** The map is drawn, and this many of its first parts have room for their names. */
  drawn(named: number): void;
}

/** The room that a tile needs for its name, for its share below that, and for its figure in full. */
const NAME_PIXELS = { width: 40, height: 18 };
const SHARE_PIXELS = { width: 40, height: 35 };
const FIGURE_PIXELS = { width: 150, height: 35 };

const fits = ({ width, height }: Tile, room: typeof NAME_PIXELS): boolean =>
  width >= room.width && height >= room.height;

export class Treemap {
  readonly root = html('div', {
    class: 'treemap',
    role: 'listbox',
    tabindex: 0,
    'aria-label': 'Treemap',
  });
  private content?: TreemapContent;
  private tiles = new Map<CostNode, HTMLElement>();
  private marked: readonly CostNode[] = [];
  /** Of the tile that the keys are on. */
  private activeKey?: string;

  constructor(private readonly actions: TreemapActions) {
    this.root.addEventListener('keydown', (event) => this.press(event));
    new ResizeObserver(() => this.draw()).observe(this.root);
  }

  show(content: TreemapContent): void {
    this.content = content;
    this.draw();
  }

  /** A node without a tile marks the instance that it is in. */
  mark(nodes: readonly CostNode[]): void {
    this.marked = nodes;
    const drawn = nodes.map((node) => pathTo(node).findLast((step) => this.tiles.has(step)));
    const selected = new Set(drawn);
    for (const [node, tile] of this.tiles) tile.ariaSelected = String(selected.has(node));
  }

  private draw(): void {
    const { root, content } = this;
    if (content === undefined || root.clientWidth === 0) return;
    const { parts, measure } = content;
    const box = { left: 0, top: 0, width: root.clientWidth, height: root.clientHeight };
    const tiles = tilesOf(parts, measure, box);
    this.tiles = new Map(tiles.map((tile, index) => [tile.node, this.drawTile(tile, index)]));
    root.replaceChildren(...this.tiles.values());
    if (parts.length === 0) {
      const title = headingOf(measure, content.tree.data).toLowerCase();
      root.append(notice(`Nothing here has ${title}. Choose another size.`));
    }
    this.mark(this.marked);
    this.activate(this.active);
    const outermost = tiles.filter(({ node }) => node.parent === parts[0].parent);
    this.actions.drawn(outermost.filter((tile) => fits(tile, NAME_PIXELS)).length);
  }

  private drawTile(room: Tile, index: number): HTMLElement {
    const { node, left, top, width, height, isOpen } = room;
    const { measure } = this.content!;
    const { row, data } = node;
    const figure =
      fits(room, FIGURE_PIXELS) && !isOpen
        ? phraseOf(row, measure, data)
        : formatShare(row[measure], data.rows[0][measure]);
    const description = describeRow(row, data);
    const tile = html(
      'div',
      {
        class: `tile ${row.kind}`,
        role: 'option',
        id: `cost-tile-${index}`,
        title: description,
        'aria-label': description,
      },
      fits(room, NAME_PIXELS) && html('span', { class: 'name' }, titleOf(row)),
      fits(room, SHARE_PIXELS) && html('span', { class: 'figure' }, figure),
    );
    tile.classList.toggle('open', isOpen);
    tile.classList.toggle('critical', !isOpen && isCritical(row, data));
    for (const [side, pixels] of Object.entries({ left, top, width, height })) {
      tile.style.setProperty(side, `${pixels}px`);
    }
    tile.addEventListener('click', () => {
      this.activate(node);
      this.actions.choose(node);
    });
    return tile;
  }

  private get active(): CostNode | undefined {
    const known = this.content?.tree.find(this.activeKey);
    return known && this.tiles.has(known) ? known : [...this.tiles.keys()].at(0);
  }

  private activate(node: CostNode | undefined): void {
    const tile = node && this.tiles.get(node);
    this.activeKey = node?.key;
    this.root.querySelector('.active')?.classList.remove('active');
    tile?.classList.add('active');
    if (tile) this.root.setAttribute('aria-activedescendant', tile.id);
    else this.root.removeAttribute('aria-activedescendant');
  }

  private press(event: KeyboardEvent): void {
    const { key } = event;
    const { active } = this;
    const nodes = [...this.tiles.keys()];
    const at = active === undefined ? 0 : nodes.indexOf(active);
    const [next, previous, last] = [at + 1, at - 1, nodes.length - 1];
    const steps = { ArrowRight: next, ArrowDown: next, ArrowLeft: previous, ArrowUp: previous };
    const wanted = { ...steps, Home: 0, End: last }[key];
    if (wanted !== undefined) this.activate(nodes[wanted] ?? active);
    else if (key === 'Backspace' || key === 'Escape') this.actions.leave();
    else if (active && (key === 'Enter' || key === ' ')) this.actions.choose(active);
    else return;
    event.preventDefault();
  }
}
