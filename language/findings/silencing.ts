import { languageOf } from '../languages';
import type { SourceFile } from '../source';
import { catalogue, type Finding, type FindingCode } from './catalogue';

/** An error cannot be silenced: the figures would be wrong without a word. */
export const silenceableCodes = (Object.keys(catalogue) as FindingCode[]).filter(
  (code) => catalogue[code].severity !== 'error',
);

/** Verilator tells apart the two kinds of our finding `port`. */
type Kind = FindingCode | 'open-port';

const allKinds: readonly Kind[] = [...silenceableCodes, 'open-port'];

const verilatorKinds = new Map<string, readonly Kind[]>([
  ['WIDTH', ['width', 'port']],
  ['WIDTHTRUNC', ['width', 'port']],
  ['WIDTHEXPAND', ['port']],
  ['UNUSED', ['unused']],
  ['UNUSEDSIGNAL', ['unused']],
  ['LATCH', ['latch']],
  ['UNDRIVEN', ['undriven']],
  ['PINMISSING', ['open-port']],
  ['PINCONNECTEMPTY', ['open-port']],
  ['PINNOCONNECT', ['open-port']],
  ['SELRANGE', ['out-of-range']],
  ['BLKANDNBLK', ['mixed-assignment']],
  ['BLKSEQ', ['mixed-assignment']],
  ['COMBDLY', ['mixed-assignment']],
  ['MODMISSING', ['black-box']],
]);

/** Strings and escaped names are matched so that what looks like a comment in them is passed over. */
const VERILOG_COMMENT = /"(?:[^"\\\r\n]|\\.)*"|\\\S+|\/\/(.*)|\/\*([^]*?)\*\//g;
const NUMBER_SIGN_COMMENT = /#(.*)/g;
const DIRECTIVE = /^\s*(cokernel|verilator)\s+lint_(off_line|off|on|save|restore)\b([^:(]*)/i;

/** Whether a comment, or one of the `codes` of the settings, hides a finding. */
export function isSilenced(found: Finding, codes?: ReadonlySet<string>): boolean {
  if (found.severity === 'error') return false;
  if (codes?.has(found.code)) return true;
  const { file, start } = found.span;
  const isOpenPort = found.code === 'port' && found.message.startsWith('Nothing is connected');
  return silencesOf(file).covers(isOpenPort ? 'open-port' : found.code, start);
}

const silences = new WeakMap<SourceFile, Silences>();

function silencesOf(file: SourceFile): Silences {
  const known = silences.get(file) ?? new Silences(file);
  silences.set(file, known);
  return known;
}

/** What the comments of one file switch off, and where. */
class Silences {
  /** What is off from each offset on. */
  private readonly changes: { start: number; off: ReadonlySet<Kind> }[] = [];
  private readonly lines = new Map<number, Kind[]>();
  private readonly saved: ReadonlySet<Kind>[] = [];

  constructor(private readonly file: SourceFile) {
    if (!/lint_off/i.test(file.text)) return;
    const isVerilog = (languageOf(file.path)?.id ?? 'verilog') === 'verilog';
    const comments = isVerilog ? VERILOG_COMMENT : NUMBER_SIGN_COMMENT;
    for (const { 0: whole, 1: line, 2: block, index } of file.text.matchAll(comments)) {
      const [, tool, verb, words] = DIRECTIVE.exec(line ?? block ?? '') ?? [];
      if (tool === undefined) continue;
      const kinds = kindsOf(tool.toLowerCase(), words.match(/[\w-]+/g) ?? []);
      if (verb.toLowerCase() === 'off_line') this.silenceLine(kinds, index, index + whole.length);
      else this.change(verb.toLowerCase(), kinds, index);
    }
  }

  covers(kind: Kind, offset: number): boolean {
    if (this.changes.findLast(({ start }) => start <= offset)?.off.has(kind)) return true;
    return this.lines.get(this.file.positionAt(offset).line)?.includes(kind) ?? false;
  }

  private change(verb: string, kinds: readonly Kind[], start: number): void {
    const before = this.changes.at(-1)?.off ?? new Set();
    if (verb === 'save') return void this.saved.push(before);
    const off =
      verb === 'restore'
        ? (this.saved.pop() ?? before)
        : verb === 'off'
          ? new Set([...before, ...kinds])
          : new Set([...before].filter((kind) => !kinds.includes(kind)));
    this.changes.push({ start, off });
  }

  /** A comment that has its line to itself speaks of the next. */
  private silenceLine(kinds: readonly Kind[], start: number, end: number): void {
    const { file } = this;
    const [first, last] = [file.positionAt(start).line, file.positionAt(end).line];
    const around =
      file.text.slice(file.lineStarts[first - 1], start) +
      file.text.slice(end, file.endOfLine(last));
    const line = around.trim() === '' ? last + 1 : first;
    this.lines.set(line, [...(this.lines.get(line) ?? []), ...kinds]);
  }
}

function kindsOf(tool: string, words: readonly string[]): readonly Kind[] {
  if (tool === 'verilator')
    return words.flatMap((word) => verilatorKinds.get(word.toUpperCase()) ?? []);
  if (words.length === 0) return allKinds;
  const codes = words.map((word) => word.toLowerCase());
  return allKinds.filter((kind) => codes.includes(kind === 'open-port' ? 'port' : kind));
}
