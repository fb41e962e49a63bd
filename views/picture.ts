import './picture.css';
import type { ElkShape } from 'elkjs/lib/elk-api';
import { html, svg } from './elements';
import { type Box, PanZoom, type Point, svgTransform } from './pan-zoom';

/** The key finds an item again in the next drawing. */
interface Keyed {
  readonly key: string;
}

interface Wire {
  readonly from: { readonly item: number };
  readonly to: { readonly item: number };
}

/** A scene with its layout, as SVG. Its wires run from left to right. */
export interface Drawing<Item extends Keyed = Keyed> {
  readonly scene: { readonly items: readonly Item[]; readonly wires?: readonly Wire[] };
  readonly root: SVGGElement;
  readonly bounds: Box;
  /** For each item. */
  readonly boxes: readonly Box[];
  readonly elements: readonly SVGGElement[];
}

export const boxOf = ({ x = 0, y = 0, width = 0, height = 0 }: ElkShape): Box => ({
  x,
  y,
  width,
  height,
});

/** Below this scale no text can be read, so a new picture starts at its roots instead of whole. */
const LEGIBLE_SCALE = 0.75;
const MARGIN = 12;

const arrows: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const middleOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

/** A drawing that can be moved, with one current item that the arrows step from. */
export class Picture<Item extends Keyed> {
  readonly surface = html('div', {
    class: 'content picture',
    tabindex: 0,
    role: 'listbox',
  });
  readonly panZoom: PanZoom;
  private readonly layer = svg('g');
  private drawing?: Drawing<Item>;
  private current = 0;

  constructor(
    label: string,
    private readonly activate: (item: Item) => void,
  ) {
    const { surface, layer } = this;
    surface.ariaLabel = label;
    surface.append(svg('svg', { role: 'presentation' }, layer));
    surface.addEventListener('keydown', (event) => this.type(event));
    surface.addEventListener('click', ({ target }) => {
      const index = this.drawing?.elements.findIndex((each) => each.contains(target as Node)) ?? -1;
      if (index < 0) return;
      this.moveTo(index);
      activate(this.drawing!.scene.items[index]);
    });
    this.panZoom = new PanZoom(surface, {
      onChange: (transform) => layer.setAttribute('transform', svgTransform(transform)),
      margin: MARGIN,
      largestFit: 1.6,
    });
  }

  /** A picture of the same subject keeps its zoom, and its current item keeps its place. */
  show(drawing: Drawing<Item>, isSameSubject: boolean, currentKey = this.currentKey()): void {
    const before = this.drawing?.boxes[this.current];
    const { transform, isMoved } = this.panZoom;
    const kept = drawing.scene.items.findIndex(({ key }) => key === currentKey);
    this.drawing = drawing;
    this.layer.replaceChildren(drawing.root);
    this.panZoom.setBounds(drawing.bounds);
    this.moveTo(isSameSubject && kept >= 0 ? kept : 0);
    const after = drawing.boxes.at(this.current);
    if (!isSameSubject || !isMoved || !before || !after) return this.frame(drawing);
    const { x, y, scale } = this.panZoom.transform;
    this.panZoom.panBy(
      transform.x - x + (before.x + before.width - after.x - after.width) * scale,
      transform.y - y + (middleOf(before).y - middleOf(after).y) * scale,
    );
  }

  private currentKey(): string | undefined {
    return this.drawing?.scene.items[this.current]?.key;
  }

  private frame({ bounds, boxes }: Drawing): void {
    const { panZoom, surface } = this;
    panZoom.fit();
    if (panZoom.transform.scale >= LEGIBLE_SCALE || boxes.length === 0) return;
    const { x, y } = middleOf(boxes[this.current]);
    const within = (wanted: number, extent: number, pixels: number): number => {
      const half = (pixels / 2 - MARGIN) / LEGIBLE_SCALE;
      return extent < 2 * half ? extent / 2 : Math.max(half, Math.min(extent - half, wanted));
    };
    const middle = {
      x: within(x, bounds.width, surface.clientWidth),
      y: within(y, bounds.height, surface.clientHeight),
    };
    panZoom.centre({ ...middle, width: 0, height: 0 }, LEGIBLE_SCALE);
  }

  private moveTo(index: number): void {
    const { elements } = this.drawing!;
    elements[this.current]?.removeAttribute('aria-selected');
    this.current = index;
    elements[index]?.setAttribute('aria-selected', 'true');
    this.surface.setAttribute('aria-activedescendant', elements[index]?.id ?? '');
  }

  private stepTo(index: number): void {
    this.moveTo(index);
    this.panZoom.reveal(this.drawing!.boxes[index]);
  }

  /** With Shift, the arrows are left to move the picture. */
  private type(event: KeyboardEvent): void {
    const { drawing } = this;
    const item = drawing?.scene.items[this.current];
    if (!drawing || !item || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey)
      return;
    const arrow = arrows[event.key];
    const { length } = drawing.boxes;
    if (arrow !== undefined) this.stepTo(neighbourOf(drawing, this.current, arrow));
    else if (event.key === 'PageDown') this.stepTo((this.current + 1) % length);
    else if (event.key === 'PageUp') this.stepTo((this.current + length - 1) % length);
    else if (event.key === 'Enter' || event.key === ' ') this.activate(item);
    else return;
    event.preventDefault();
  }
}

/** Left and right follow a wire if there is one. Otherwise it is the nearest item that way. */
function neighbourOf({ scene, boxes }: Drawing, current: number, arrow: Point): number {
  const wired = (scene.wires ?? []).flatMap(({ from, to }) => {
    if (arrow.x < 0 && to.item === current) return [from.item];
    return arrow.x > 0 && from.item === current ? [to.item] : [];
  });
  const origin = middleOf(boxes[current]);
  const distanceTo = (item: number): number => {
    const { x, y } = middleOf(boxes[item]);
    const along = (x - origin.x) * arrow.x + (y - origin.y) * arrow.y;
    const across = Math.abs((x - origin.x) * arrow.y + (y - origin.y) * arrow.x);
    return along > 0 ? along + 3 * across : Infinity;
  };
  const nearest = (items: readonly number[]): number =>
    items.reduce((best, item) => (distanceTo(item) < distanceTo(best) ? item : best), current);
  return nearest(wired) === current ? nearest([...boxes.keys()]) : nearest(wired);
}

/** It follows a picture's surface. Each key is the class of a sample, and its value says what that means. */
export function legendOf(meanings: Readonly<Record<string, string>>): HTMLElement {
  const entries = Object.entries(meanings).map(([kind, text]) =>
    html('span', {}, html('span', { class: `sample ${kind}` }), text),
  );
  return html('div', { class: 'legend faint' }, ...entries);
}
