import type { Definition } from '../../language/design';
import { lineOf } from '../../language/source';

/** From 1, with both ends. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** An editor asks for each unfolded part of each view of a file, all within this time. */
const oneLookMilliseconds = 100;

/** Where in one file its reader is, as far as edits and requests tell. */
export class Attention {
  private ranges: LineRange[] = [];
  private lookedAt = -Infinity;
  private edited: readonly string[] = [];
  private asked?: string;

  look(range: LineRange): void {
    const now = performance.now();
    if (now - this.lookedAt > oneLookMilliseconds) [this.ranges, this.lookedAt] = [[], now];
    this.ranges.push(range);
  }

  edit(modules: readonly Definition[]): void {
    if (modules.length > 0) this.edited = modules.map(({ name }) => name);
  }

  ask({ name }: Definition): void {
    this.asked = name;
  }

  /** Those in view, edited last or asked about last. All are in view until the editor tells. */
  choose(modules: readonly Definition[]): Definition[] {
    const named = new Set([...this.edited, this.asked]);
    const visible = modules.filter((module) => this.isVisible(module));
    const isNamed = ({ name }: Definition): boolean => named.has(name);
    return [...new Set([...visible.filter(isNamed), ...visible, ...modules.filter(isNamed)])];
  }

  private isVisible({ span }: Definition): boolean {
    if (this.ranges.length === 0) return true;
    const [start, end] = [lineOf(span), lineOf({ ...span, start: span.end })];
    return this.ranges.some(({ first, last }) => first <= end && start <= last);
  }
}
