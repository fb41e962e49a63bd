import type { Span } from '../../source';

interface Conditional {
  readonly opening: Span;
  /** One of its branches has been active, or none may be. */
  settled: boolean;
  active: boolean;
}

/** Follows `ifdef` and `translate_off`, and records the text that they leave out. */
export class Conditionals {
  readonly inactive: Span[] = [];
  /** The `translate_off` that is in force. */
  untranslated?: Span;
  private readonly open: Conditional[] = [];
  private inactiveSince?: Span;

  /** Whether `ifdef` lets the text through, whatever `translate_off` says. */
  get selected(): boolean {
    return this.open.length === 0 || this.open[this.open.length - 1].active;
  }

  get active(): boolean {
    return this.untranslated === undefined && this.selected;
  }

  get unclosed(): Span | undefined {
    return this.open[0]?.opening;
  }

  begin(holds: boolean, at: Span): void {
    const { selected } = this;
    this.open.push({ opening: at, settled: holds || !selected, active: holds && selected });
    this.record(at);
  }

  /** False if no conditional is open. */
  branch(holds: boolean, at: Span): boolean {
    const conditional = this.open.at(-1);
    if (conditional === undefined) return false;
    conditional.active = holds && !conditional.settled;
    conditional.settled ||= holds;
    this.record(at);
    return true;
  }

  end(at: Span): boolean {
    const wasOpen = this.open.pop() !== undefined;
    this.record(at);
    return wasOpen;
  }

  noteComment(comment: string, at: Span): void {
    const pragma =
      /^\/[/*]\s*(?:synopsys|synthesis|pragma|cadence)\s+(?:translate|synthesis)[_ ](on|off)\b/.exec(
        comment,
      );
    if (pragma === null || !this.selected) return;
    this.untranslated = pragma[1] === 'on' ? undefined : (this.untranslated ?? at);
    this.record(at);
  }

  finish(at: Span): void {
    this.open.length = 0;
    this.untranslated = undefined;
    this.record(at);
  }

  private record(at: Span): void {
    const since = this.inactiveSince;
    if (!this.active) this.inactiveSince ??= at;
    else if (since !== undefined) {
      if (since.file === at.file && since.end < at.start) {
        this.inactive.push({ file: at.file, start: since.end, end: at.start });
      }
      this.inactiveSince = undefined;
    }
  }
}
