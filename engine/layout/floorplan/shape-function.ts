export interface Shape {
  readonly width: number;
  readonly height: number;
}

/** A vertical cut has its first part on the left, and a horizontal one has it below. */
export type Cut = 'vertical' | 'horizontal';

/**
 * The least rectangles that can hold something: the corners of a staircase, by rising width and
 * falling height. It can be filled again and again, so a search allocates nothing.
 */
export class ShapeFunction {
  count = 0;
  readonly widths: Float64Array;
  readonly heights: Float64Array;

  constructor(capacity: number) {
    this.widths = new Float64Array(capacity);
    this.heights = new Float64Array(capacity);
  }

  /** Without the shapes that another one fits in. */
  static of(shapes: readonly Shape[]): ShapeFunction {
    const result = new ShapeFunction(shapes.length);
    const sorted = shapes.toSorted((a, b) => a.width - b.width || a.height - b.height);
    for (const { width, height } of sorted) {
      if (result.count > 0 && height >= result.heights[result.count - 1]) continue;
      result.widths[result.count] = width;
      result.heights[result.count++] = height;
    }
    return result;
  }

  static joined(cut: Cut, first: ShapeFunction, second: ShapeFunction): ShapeFunction {
    const result = new ShapeFunction(first.count + second.count);
    result.join(cut, first, second);
    return result;
  }

  get shapes(): Shape[] {
    return Array.from({ length: this.count }, (_, index) => this.shapeAt(index));
  }

  shapeAt(index: number): Shape {
    return { width: this.widths[index], height: this.heights[index] };
  }

  areaAt(index: number): number {
    return this.widths[index] * this.heights[index];
  }

  /** The index of the shape of least area. */
  get smallest(): number {
    let best = 0;
    for (let index = 1; index < this.count; index++) {
      if (this.areaAt(index) < this.areaAt(best)) best = index;
    }
    return best;
  }

  /**
   * Becomes the function of two parts on either side of a cut, in linear time (Stockmeyer). Only the
   * part that sets the length of the cut can shorten it, so only that one steps to its next shape.
   */
  join(cut: Cut, first: ShapeFunction, second: ShapeFunction): void {
    if (cut === 'vertical') this.joinSideBySide(first, second);
    else this.joinStacked(first, second);
  }

  /** The index of the shape that this part has when its side of a cut is `length` long. */
  indexAlong(cut: Cut, length: number): number {
    let index = cut === 'vertical' ? 0 : this.count - 1;
    if (cut === 'vertical') while (this.heights[index] > length) index++;
    else while (this.widths[index] > length) index--;
    return index;
  }

  /** Keeps at most `most` shapes: of each run of neighbours, the one of least area. */
  thin(most: number): void {
    const { count, widths, heights } = this;
    if (count <= most) return;
    for (let kept = 0, index = 0; kept < most; kept++) {
      let best = index++;
      for (; index * most < (kept + 1) * count; index++) {
        if (widths[index] * heights[index] < widths[best] * heights[best]) best = index;
      }
      widths[kept] = widths[best];
      heights[kept] = heights[best];
    }
    this.count = most;
  }

  private joinSideBySide(left: ShapeFunction, right: ShapeFunction): void {
    const { widths, heights } = this;
    let count = 0;
    for (let one = 0, other = 0; one < left.count && other < right.count; count++) {
      const leftHeight = left.heights[one];
      const rightHeight = right.heights[other];
      widths[count] = left.widths[one] + right.widths[other];
      heights[count] = leftHeight > rightHeight ? leftHeight : rightHeight;
      one += +(leftHeight >= rightHeight);
      other += +(rightHeight >= leftHeight);
    }
    this.count = count;
  }

  /** The same walk from the narrow end: it starts at the least width that both parts can have. */
  private joinStacked(lower: ShapeFunction, upper: ShapeFunction): void {
    const { widths, heights } = this;
    let count = 0;
    let one = 0;
    let other = 0;
    for (let width = Math.max(lower.widths[0], upper.widths[0]); width < Infinity; count++) {
      while (one < lower.count && lower.widths[one] <= width) one++;
      while (other < upper.count && upper.widths[other] <= width) other++;
      widths[count] = width;
      heights[count] = lower.heights[one - 1] + upper.heights[other - 1];
      const nextLower = one < lower.count ? lower.widths[one] : Infinity;
      const nextUpper = other < upper.count ? upper.widths[other] : Infinity;
      width = nextLower < nextUpper ? nextLower : nextUpper;
    }
    this.count = count;
  }
}

export const turned = ({ width, height }: Shape): Shape => ({ width: height, height: width });

/** `count` shapes of one area, whose widths over their heights rise by equal factors. */
export function softShapes(
  area: number,
  leastRatio: number,
  mostRatio: number,
  count: number,
): Shape[] {
  return Array.from({ length: leastRatio === mostRatio ? 1 : count }, (_, index) => {
    const ratio = leastRatio * (mostRatio / leastRatio) ** (index / Math.max(1, count - 1));
    return { width: Math.sqrt(area * ratio), height: Math.sqrt(area / ratio) };
  });
}
