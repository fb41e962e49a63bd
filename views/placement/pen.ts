import type { Box, Point, Transform } from '../pan-zoom';
import type { Brushes, Colour } from './brushes';

export type Direction = 'across' | 'up';

/** Draws what is given in a die's units on whole pixels of the screen, and skips what is out of sight. */
export class Pen {
  /** The screen's pixels in a CSS pixel. */
  readonly density = devicePixelRatio;
  readonly hairline = Math.max(1, Math.floor(this.density));

  constructor(
    readonly context: CanvasRenderingContext2D,
    /** To the canvas's own pixels. */
    private readonly transform: Transform,
    readonly brushes: Brushes,
  ) {}

  /** A length in CSS pixels. */
  sizeOf(length: number): number {
    return (length * this.transform.scale) / this.density;
  }

  pointOf({ x, y }: Point): Point {
    const { transform } = this;
    return { x: transform.x + x * transform.scale, y: transform.y + y * transform.scale };
  }

  /** At least a pixel each way; `undefined` if it is off the canvas. */
  pixelsOf(box: Box): Box | undefined {
    const { transform, context } = this;
    const x = Math.round(transform.x + box.x * transform.scale);
    const y = Math.round(transform.y + box.y * transform.scale);
    const right = Math.round(transform.x + (box.x + box.width) * transform.scale);
    const bottom = Math.round(transform.y + (box.y + box.height) * transform.scale);
    if (right < 0 || bottom < 0 || x > context.canvas.width || y > context.canvas.height) return;
    return { x, y, width: Math.max(1, right - x), height: Math.max(1, bottom - y) };
  }

  use(colour: Colour): void {
    this.context.fillStyle = this.context.strokeStyle = this.brushes.colours[colour];
  }

  /** A box that is large enough leaves a gap to its neighbours. */
  fill(box: Box, hasGap = false): void {
    const pixels = this.pixelsOf(box);
    if (pixels === undefined) return;
    const { x, y, width, height } = pixels;
    const gapIn = (side: number): number =>
      hasGap && side > 3 * this.hairline ? this.hairline : 0;
    this.context.fillRect(x, y, width - gapIn(width), height - gapIn(height));
  }

  /** A line of `weight` CSS pixels, `outset` of them outside a box's edge. */
  outline(box: Box, weight: number, outset = 0): void {
    const pixels = this.pixelsOf(box);
    if (pixels === undefined) return;
    const { x, y, width, height } = pixels;
    const line = (this.context.lineWidth = Math.max(1, Math.round(weight * this.density)));
    const out = Math.round(outset * this.density) - line / 2;
    this.context.strokeRect(x - out, y - out, width + 2 * out, height + 2 * out);
  }

  /** Each line runs through its points. */
  lines(lines: readonly (readonly Point[])[], weight: number): void {
    const { context } = this;
    context.lineWidth = weight * this.density;
    context.lineJoin = 'round';
    for (const line of lines) {
      context.beginPath();
      for (const { x, y } of line.map((point) => this.pointOf(point))) context.lineTo(x, y);
      context.stroke();
    }
    context.lineJoin = 'miter';
  }

  /** Four numbers are one straight piece, from x and y to x and y. They are stroked as one path. */
  pieces(lists: readonly (readonly number[])[], weight: number, only?: Direction): void {
    const { context } = this;
    const { x, y, scale } = this.transform;
    const line = (context.lineWidth = Math.max(1, Math.round(weight * this.density)));
    const sharp = (pixels: number): number => Math.round(pixels) + (line % 2) / 2;
    context.lineCap = 'square';
    context.beginPath();
    for (const list of lists) {
      for (let at = 0; at < list.length; at += 4) {
        if (only && only !== (list[at + 1] === list[at + 3] ? 'across' : 'up')) continue;
        context.moveTo(sharp(x + list[at] * scale), sharp(y + list[at + 1] * scale));
        context.lineTo(sharp(x + list[at + 2] * scale), sharp(y + list[at + 3] * scale));
      }
    }
    context.stroke();
    context.lineCap = 'butt';
  }

  /** The symbol of a buffer, which points to the right. */
  triangle(centre: Point, radius: number): void {
    const { x, y } = this.pointOf(centre);
    const reach = radius * this.density;
    this.context.beginPath();
    this.context.moveTo(x + reach, y);
    for (const side of [-1, 1]) this.context.lineTo(x - reach / 2, y + side * 0.87 * reach);
    this.context.fill();
  }

  /** A dot in a ring. */
  target(centre: Point, radius: number, colour: Colour): void {
    [colour, 'background' as const, colour].forEach((each, ring) => {
      this.use(each);
      this.dot(centre, radius * (1 - ring / 3));
    });
  }

  /** Fades all that is drawn so far. */
  veil(opacity: number): void {
    const { context } = this;
    this.use('background');
    context.globalAlpha = opacity;
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.globalAlpha = 1;
  }

  dot(centre: Point, radius: number): void {
    const { x, y } = this.pointOf(centre);
    this.context.beginPath();
    this.context.arc(x, y, radius * this.density, 0, 2 * Math.PI);
    this.context.fill();
  }
}
