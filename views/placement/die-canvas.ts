import { html } from '../elements';
import type { Box, Transform } from '../pan-zoom';
import { Brushes } from './brushes';
import { boundsOf, boxOf, NO_OBJECT } from './geometry';
import { drawScene, type Scene } from './layers';
import { Pen } from './pen';

/** The bitmap reaches this share of the canvas past each of its sides. */
const OVERSCAN = 0.4;
/** Pixels round the die, for the marks at its edge. */
const RIM = 24;
/** While zooming, the bitmap is stretched, unless painting it takes less than this. */
const QUICK_MILLISECONDS = 8;
const SETTLE_MILLISECONDS = 120;

/** Paints a scene on a bitmap, which panning then only moves. */
export class DieCanvas {
  readonly element = html('canvas');
  brushes = new Brushes();
  private readonly bitmap = html('canvas');
  private scene?: Scene;
  private bounds?: Box;
  /** This one and that of `painted` lead to the screen's pixels. */
  private transform: Transform = { x: 0, y: 0, scale: 1 };
  private painted?: { readonly transform: Transform; readonly milliseconds: number };
  private ringed = NO_OBJECT;
  private frame?: number;
  private settling?: number;

  show(scene: Scene): void {
    this.scene = scene;
    this.bounds = boundsOf(scene.die);
    this.repaint();
  }

  moveTo({ x, y, scale }: Transform): void {
    const density = devicePixelRatio;
    this.transform = {
      x: Math.round(x * density),
      y: Math.round(y * density),
      scale: scale * density,
    };
    this.redraw();
  }

  ring(object: number): void {
    if (object === this.ringed) return;
    this.ringed = object;
    this.redraw();
  }

  changeTheme(): void {
    this.brushes = new Brushes();
    this.repaint();
  }

  private repaint(): void {
    this.painted = undefined;
    this.redraw();
  }

  private redraw(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      if (this.scene !== undefined && this.element.clientWidth > 0) this.draw(this.scene);
    });
  }

  private draw(scene: Scene): void {
    const { element, transform } = this;
    const context = cleared(element, {
      width: Math.round(element.clientWidth * devicePixelRatio),
      height: Math.round(element.clientHeight * devicePixelRatio),
    });
    clearTimeout(this.settling);
    if (!this.canReuseBitmap()) this.paint(scene);
    if (this.painted!.transform.scale !== transform.scale) {
      this.settling = setTimeout(() => this.repaint(), SETTLE_MILLISECONDS);
    }
    const { x, y, width, height } = this.placeOfBitmap();
    context.drawImage(this.bitmap, x, y, width, height);
    if (this.ringed === NO_OBJECT) return;
    const pen = new Pen(context, transform, this.brushes);
    pen.use('background');
    pen.outline(boxOf(scene.die, this.ringed), 6, 6);
    pen.use('focus');
    pen.outline(boxOf(scene.die, this.ringed), 3, 4);
  }

  private canReuseBitmap(): boolean {
    if (this.painted === undefined) return false;
    const { transform, milliseconds } = this.painted;
    if (transform.scale !== this.transform.scale) return milliseconds > QUICK_MILLISECONDS;
    const [has, needs] = [this.placeOfBitmap(), this.partOfDie(0)];
    return (
      has.x <= needs.x &&
      has.y <= needs.y &&
      has.x + has.width >= needs.x + needs.width &&
      has.y + has.height >= needs.y + needs.height
    );
  }

  private placeOfBitmap(): Box {
    const [before, now] = [this.painted!.transform, this.transform];
    const ratio = now.scale / before.scale;
    return {
      x: now.x - before.x * ratio,
      y: now.y - before.y * ratio,
      width: this.bitmap.width * ratio,
      height: this.bitmap.height * ratio,
    };
  }

  /** The pixels of the die that are on the canvas, or within a share of its size from it. */
  private partOfDie(overscan: number): Box {
    const { transform, element } = this;
    const bounds = this.bounds!;
    const along = (offset: number, start: number, length: number, room: number): number[] => {
      const from = Math.floor(Math.max(offset + start * transform.scale - RIM, -overscan * room));
      const end = offset + (start + length) * transform.scale + RIM;
      return [from, Math.max(1, Math.ceil(Math.min(end, (1 + overscan) * room)) - from)];
    };
    const [x, width] = along(transform.x, bounds.x, bounds.width, element.width);
    const [y, height] = along(transform.y, bounds.y, bounds.height, element.height);
    return { x, y, width, height };
  }

  private paint(scene: Scene): void {
    const start = performance.now();
    const part = this.partOfDie(OVERSCAN);
    const { x, y, scale } = this.transform;
    const transform = { x: x - part.x, y: y - part.y, scale };
    drawScene(new Pen(cleared(this.bitmap, part), transform, this.brushes), scene);
    this.painted = { transform, milliseconds: performance.now() - start };
  }
}

function cleared(
  canvas: HTMLCanvasElement,
  { width, height }: Pick<Box, 'width' | 'height'>,
): CanvasRenderingContext2D {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  const context = canvas.getContext('2d')!;
  context.clearRect(0, 0, width, height);
  return context;
}
