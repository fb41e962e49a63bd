import type { PlacementProblem, Rectangle } from '../problem';
import { FreeSpace, type Span } from '../rows/free-space';

/** A part of the core: whole rows from `bottom` up to `top`, and sites or parts of them. */
export type Window = Rectangle;

const ROUNDING = 1e-6;
const SEARCH_STEPS = 16;

/** Measures and divides the free sites of windows. */
export class FreeArea {
  private readonly spans: readonly (readonly Span[])[];

  constructor(problem: PlacementProblem) {
    this.spans = new FreeSpace(problem).spans;
  }

  /** In sites. */
  within({ left, bottom, right, top }: Window): number {
    let area = 0;
    for (let row = bottom; row < top; row++) {
      for (const { start, end } of this.spans[row]) {
        area += Math.max(0, Math.min(right, end) - Math.max(left, start));
      }
    }
    return area;
  }

  /** The least window with all that is free in one, or that window if nothing is. */
  trimmed(window: Window): Window {
    const least = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
    for (let row = window.bottom; row < window.top; row++) {
      for (const { start, end } of this.spans[row]) {
        if (end <= window.left || start >= window.right) continue;
        least.left = Math.min(least.left, Math.max(window.left, start));
        least.right = Math.max(least.right, Math.min(window.right, end));
        least.bottom = Math.min(least.bottom, row);
        least.top = row + 1;
      }
    }
    return least.left < least.right ? least : window;
  }

  /** The halves on each side of an upright line that has a share of the free area to its left. */
  splitAcross(window: Window, share: number): [Window, Window] {
    const whole = this.within(window);
    let { left, right } = window;
    let line = left + share * (right - left);
    const isClear = whole >= (right - left) * (window.top - window.bottom) - ROUNDING;
    for (let step = 0; step < SEARCH_STEPS && !isClear; step++) {
      if (this.within({ ...window, right: line }) < share * whole) left = line;
      else right = line;
      line = (left + right) / 2;
    }
    return [
      { ...window, right: line },
      { ...window, left: line },
    ];
  }

  /** Likewise below and above the nearest line between two rows. */
  splitUp(window: Window, share: number): [Window, Window] {
    const areaOf = (row: number): number => this.within({ ...window, bottom: row, top: row + 1 });
    let missing = share * this.within(window) - areaOf(window.bottom);
    let line = window.bottom + 1;
    while (line < window.top - 1 && missing > areaOf(line) / 2) missing -= areaOf(line++);
    return [
      { ...window, top: line },
      { ...window, bottom: line },
    ];
  }
}
