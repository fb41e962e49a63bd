import './pan-zoom.css';
import { button, html } from './elements';

/** A point of the picture is drawn at `point * scale + (x, y)`, in CSS pixels of the surface. */
export interface Transform {
  readonly x: number;
  readonly y: number;
  readonly scale: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface PanZoomOptions {
  /** Also called when the surface changes its size. */
  readonly onChange: (transform: Transform) => void;
  /** Pixels left round a fitted picture. */
  readonly margin?: number;
  /** Fitting enlarges a small picture no further than this. */
  readonly largestFit?: number;
  /** Zooming in stops at this scale, or at four times the fitted one if that is more. */
  readonly largestScale?: number;
}

const ZOOM_STEP = 1.4;
const KEY_PIXELS = 60;
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 4;
/** So much of the picture always stays in sight. */
const KEPT_PIXELS = 40;

/**
 * Moves a picture, canvas or SVG, on a surface: by wheel, drag, pinch, `+`, `-`, `0` and the arrows.
 * A key whose default an earlier listener has prevented is left alone, and a drag ends in no click.
 * Until the reader moves it, the picture stays fitted.
 */
export class PanZoom {
  transform: Transform = { x: 0, y: 0, scale: 1 };
  private bounds: Box = { x: 0, y: 0, width: 1, height: 1 };
  private isFitted = true;
  private hasDragged = false;
  private readonly pointers = new Map<number, Point>();

  constructor(
    private readonly surface: HTMLElement,
    private readonly options: PanZoomOptions,
  ) {
    surface.classList.add('pan-zoom');
    surface.addEventListener('wheel', (event) => this.turn(event), { passive: false });
    surface.addEventListener('keydown', (event) => this.type(event));
    surface.addEventListener('pointerdown', (event) => this.press(event));
    surface.addEventListener('pointermove', (event) => this.drag(event));
    window.addEventListener('pointerup', (event) => this.release(event));
    window.addEventListener('pointercancel', (event) => this.release(event));
    surface.addEventListener('click', (event) => this.swallowDrag(event), { capture: true });
    new ResizeObserver(() => this.refresh()).observe(surface);
  }

  /** The picture is no longer kept fitted. */
  get isMoved(): boolean {
    return !this.isFitted;
  }

  get isDragging(): boolean {
    return this.hasDragged && this.pointers.size > 0;
  }

  /** For a toolbar. */
  buttons(): HTMLElement {
    return html(
      'span',
      { class: 'zoom-buttons', role: 'group', 'aria-label': 'Zoom' },
      button('−', () => this.zoomBy(1 / ZOOM_STEP), 'Zoom out (−)'),
      button('+', () => this.zoomBy(ZOOM_STEP), 'Zoom in (+)'),
      button('Fit', () => this.fit(), 'Fit the picture (0)'),
    );
  }

  /** The extent of the picture, in its own units. */
  setBounds(bounds: Box): void {
    this.bounds = bounds;
    this.refresh();
  }

  fit(): void {
    this.isFitted = true;
    this.refresh();
  }

  /** The point of the surface `about`, or its middle, stays where it is. */
  zoomBy(factor: number, about = this.middle()): void {
    const { x, y, scale } = this.transform;
    const fitted = this.scaleToFit(this.bounds);
    const largest = Math.max(this.options.largestScale ?? 4, 4 * fitted);
    const next = clamp(scale * factor, Math.min(scale, fitted / 2), Math.max(scale, largest));
    const ratio = next / scale;
    this.moveTo({
      x: about.x - (about.x - x) * ratio,
      y: about.y - (about.y - y) * ratio,
      scale: next,
    });
  }

  panBy(right: number, down: number): void {
    const { x, y, scale } = this.transform;
    this.moveTo({ x: x + right, y: y + down, scale });
  }

  /** Brings a part of the picture into sight, moving and zooming out as little as will do. */
  reveal(box: Box): void {
    const { clientWidth, clientHeight } = this.surface;
    if (!this.hasSize() || this.isFitted) return;
    const { x, y, scale } = this.transform;
    const fitting = this.scaleToFit(box);
    if (fitting < scale) return this.moveTo(this.centred(box, fitting));
    const shift = (start: number, length: number, room: number): number =>
      Math.max(this.margin - start, Math.min(0, room - this.margin - start - length));
    this.panBy(
      shift(x + box.x * scale, box.width * scale, clientWidth),
      shift(y + box.y * scale, box.height * scale, clientHeight),
    );
  }

  /** Puts a part of the picture in the middle, at the given scale. */
  centre(box: Box, scale = this.transform.scale): void {
    if (this.hasSize()) this.moveTo(this.centred(box, scale));
  }

  /** Where a pointer is, in the picture's units. */
  pointOf(event: MouseEvent): Point {
    const { x, y, scale } = this.transform;
    const point = this.onSurface(event);
    return { x: (point.x - x) / scale, y: (point.y - y) / scale };
  }

  private get margin(): number {
    return this.options.margin ?? 12;
  }

  private hasSize(): boolean {
    return this.surface.clientWidth > 0 && this.surface.clientHeight > 0;
  }

  private middle(): Point {
    return { x: this.surface.clientWidth / 2, y: this.surface.clientHeight / 2 };
  }

  private onSurface({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.surface.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  private scaleToFit({ width, height }: Box): number {
    const room = (pixels: number): number => Math.max(1, pixels - 2 * this.margin);
    const { clientWidth, clientHeight } = this.surface;
    const scale = Math.min(room(clientWidth) / width, room(clientHeight) / height);
    return Math.min(scale, this.options.largestFit ?? Number.MAX_SAFE_INTEGER);
  }

  private centred({ x, y, width, height }: Box, scale: number): Transform {
    const middle = this.middle();
    return { x: middle.x - (x + width / 2) * scale, y: middle.y - (y + height / 2) * scale, scale };
  }

  private refresh(): void {
    if (!this.hasSize()) return;
    if (!this.isFitted) return this.moveTo(this.transform);
    this.transform = this.centred(this.bounds, this.scaleToFit(this.bounds));
    this.options.onChange(this.transform);
  }

  private moveTo({ x, y, scale }: Transform): void {
    const { bounds, surface } = this;
    const inSight = (offset: number, start: number, length: number, room: number): number =>
      clamp(offset, KEPT_PIXELS - (start + length) * scale, room - KEPT_PIXELS - start * scale);
    this.isFitted = false;
    this.transform = {
      x: inSight(x, bounds.x, bounds.width, surface.clientWidth),
      y: inSight(y, bounds.y, bounds.height, surface.clientHeight),
      scale,
    };
    this.options.onChange(this.transform);
  }

  /** A touchpad's pinch comes as a wheel with the control key. */
  private turn(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [right, down] = [event.deltaX * pixels, event.deltaY * pixels];
    if (Math.abs(right) > Math.abs(down)) return this.panBy(-right, 0);
    const power = clamp(-down / (event.ctrlKey ? 30 : 120), -1, 1);
    this.zoomBy(ZOOM_STEP ** power, this.onSurface(event));
  }

  private type(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    const actions: Partial<Record<string, () => void>> = {
      '+': () => this.zoomBy(ZOOM_STEP),
      '=': () => this.zoomBy(ZOOM_STEP),
      '-': () => this.zoomBy(1 / ZOOM_STEP),
      '0': () => this.fit(),
      ArrowLeft: () => this.panBy(KEY_PIXELS, 0),
      ArrowRight: () => this.panBy(-KEY_PIXELS, 0),
      ArrowUp: () => this.panBy(0, KEY_PIXELS),
      ArrowDown: () => this.panBy(0, -KEY_PIXELS),
    };
    const act = actions[event.key];
    if (act === undefined) return;
    event.preventDefault();
    act();
  }

  private press(event: PointerEvent): void {
    if (event.button > 1) return;
    if (this.pointers.size === 0) this.hasDragged = false;
    this.pointers.set(event.pointerId, this.onSurface(event));
  }

  private drag(event: PointerEvent): void {
    const last = this.pointers.get(event.pointerId);
    if (last === undefined) return;
    if (event.buttons === 0) return this.release(event);
    const now = this.onSurface(event);
    if (!this.hasDragged && distance(last, now) < DRAG_PIXELS) return;
    this.hasDragged = true;
    // Capturing at the press would take the click away from the picture's parts.
    this.surface.setPointerCapture(event.pointerId);
    this.surface.classList.add('dragging');
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    this.pointers.set(event.pointerId, now);
    if (other === undefined) return this.panBy(now.x - last.x, now.y - last.y);
    this.panBy((now.x - last.x) / 2, (now.y - last.y) / 2);
    const between = { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 };
    this.zoomBy(Math.max(1, distance(now, other)) / Math.max(1, distance(last, other)), between);
  }

  private release({ pointerId }: PointerEvent): void {
    this.pointers.delete(pointerId);
    if (this.pointers.size === 0) this.surface.classList.remove('dragging');
  }

  private swallowDrag(event: MouseEvent): void {
    if (this.hasDragged && event.detail > 0) event.stopImmediatePropagation();
  }
}

/** The `transform` attribute of an SVG group. */
export const svgTransform = ({ x, y, scale }: Transform): string =>
  `translate(${x} ${y}) scale(${scale})`;

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

const distance = (first: Point, second: Point): number =>
  Math.hypot(first.x - second.x, first.y - second.y);
