import type { Formula } from '../../../engine/boolean/formula';
import type { LibraryCell } from '../../../engine/library/library';
import type { ElaboratedModule, Statement } from '../../design';
import { insertAt, textBefore } from '../../line-edits';
import type { LogicSite, Rewrite } from '../../logic-site';
import type { AtomInputs, Inlining, NewWire, Restructurer } from '../../restructurer';
import { lineOf, type Span, type TextEdit } from '../../source';
import { spanOf } from '../../syntax/tokens';
import { coverNetwork } from '../cover-network';
import { mentionsIn } from '../mentions';
import type { ModelText } from '../models';
import type { Line, NamesLine } from '../parser';
import { headingComment, literalCount, printCovers, readBack } from '../sites';
import { inputsOf, lineBreakAt, outputOf, regroup, replaceCover, styleOf } from './covers';
import { inlineCover } from './inline';

export class BlifRestructurer implements Restructurer {
  readonly isTwoLevel = true;
  /** The lines that name each signal, with those of the `.exdc` section. */
  private readonly users = new Map<string, Set<Line>>();
  /** By where they start. */
  private readonly covers = new Map<number, NamesLine>();
  /** A `.cname`, an `.attr` or a `.param` follows them. */
  private readonly annotated = new Set<Line>();
  private readonly nets: ReadonlyMap<string, AtomInputs['nets']>;

  constructor({ lines, dontCareLines = [] }: ModelText, { signals }: ElaboratedModule) {
    for (const line of [...lines, ...dontCareLines]) {
      for (const { name, meaning } of mentionsIn(line, () => undefined))
        if (meaning === 'signal')
          this.users.set(name, (this.users.get(name) ?? new Set()).add(line));
    }
    for (const [index, line] of lines.entries()) {
      if (line.$type === 'Names') this.covers.set(spanOf(line).start, line);
      if (line.$type === 'Annotation' || line.$type === 'InstanceName')
        this.annotated.add(lines[index - 1]);
    }
    this.nets = new Map(signals.map(({ name, bits }) => [name, bits]));
  }

  readonly isTaken = (name: string): boolean => this.users.has(name);

  meaningsOf(site: LogicSite): string[] {
    return this.covers.has(site.span.start) ? site.atoms.map(({ text }) => text) : [];
  }

  readWire(site: LogicSite, formula: Formula, { name }: NewWire): Rewrite | undefined {
    const line = this.covers.get(site.span.start)!;
    const inputs = [...inputsOf(line), name];
    const options = { inputs, output: outputOf(line), isTaken: this.isTaken, style: styleOf(line) };
    const covers = coverNetwork(formula, options);
    return covers.length === 1 ? replaceCover(line, covers, inputs) : undefined;
  }

  declareWire(
    { name, formula, source }: NewWire,
    readers: readonly LogicSite[],
  ): Rewrite | undefined {
    const inputs = source.atoms.map(({ text }) => text);
    const [covers] = (['on-set', 'off-set'] as const)
      .map((style) => coverNetwork(formula, { inputs, output: name, isTaken: this.isTaken, style }))
      .sort((one, other) => one.length - other.length);
    const first = readers.reduce((one, other) => (other.span.start < one.span.start ? other : one));
    const place = aboveComments(first.span);
    const text = printCovers(covers, '').join(lineBreakAt(place)) + lineBreakAt(place);
    const reread = covers.length === 1 ? readBack(text, inputs, name) : undefined;
    const edits = [insertAt(place.file, place.start, text)];
    return reread && { edits, reread, literals: literalCount(covers[0].rows) };
  }

  inline({ span }: Statement): Inlining | undefined {
    const line = this.covers.get(span.start);
    if (line === undefined) return undefined;
    const users = [...this.users.get(outputOf(line))!].filter((user) => user !== line);
    const isOwn = (user: Line): boolean =>
      user.$type !== 'Names' || this.covers.has(spanOf(user).start);
    return users.every(isOwn) ? inlineCover(line, users, this.annotated.has(line)) : undefined;
  }

  inputsOf(site: LogicSite): AtomInputs[] {
    return this.meaningsOf(site).map((name) => ({ nets: this.nets.get(name) ?? [], levels: 0 }));
  }

  regroup(site: LogicSite, formula: Formula, late: number): Rewrite | undefined {
    return regroup(this.covers.get(site.span.start)!, formula, late, this.isTaken);
  }

  /** A pin takes only a name, so none may be complemented. */
  instantiate(
    site: LogicSite,
    cell: LibraryCell,
    pins: readonly Formula[],
  ): TextEdit[] | undefined {
    const line = this.covers.get(site.span.start);
    const comment = line && headingComment(line);
    if (line === undefined || comment === undefined) return undefined;
    const signals = pins.flatMap((pin) =>
      pin.kind === 'variable' ? site.atoms[pin.index].text : [],
    );
    if (signals.length < pins.length) return undefined;
    const connections = [...cell.inputs, cell.outputs[0]].map(
      ({ name }, pin) => `${name}=${signals[pin] ?? outputOf(line)}`,
    );
    const type = cell.quoted ? `"${cell.name}"` : cell.name;
    return [{ span: site.span, text: `.gate ${type} ${connections.join(' ')}${comment}` }];
  }
}

/** The start of a statement, or of the lines of comment right above it. */
function aboveComments(span: Span): Span {
  const { file } = span;
  let start = span.start;
  for (let line = lineOf(span) - 1; line > 0 && textBefore(span).trim() === ''; line--) {
    const text = file.text.slice(file.lineStarts[line - 1], file.endOfLine(line));
    if (!text.trimStart().startsWith('#')) break;
    start = file.lineStarts[line - 1] + text.indexOf('#');
  }
  return { file, start, end: start };
}
