import type { SharedSums, Sum } from '../../../engine/datapath/linear/sums';
import type { Bit } from '../../../engine/netlist/netlist';
import { insertAt } from '../../line-edits';
import { type Span, type TextEdit, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import { indentationStep, linesAt } from '../editing/layout';
import type { Node } from '../editing/nodes';
import { declaration } from '../restructuring/extract';
import type { ModuleText } from '../restructuring/module-text';
import { blockRulesOf, eventSeparator } from '../restructuring/movable';
import { firstItemOver, startOfItem } from '../restructuring/new-item';
import { commentsIn } from '../syntax/comments';
import type { VerilogPiece } from './linear-text';
import { type NamedBit, xorLines } from './spelling';

/** An XOR needs no parentheses as a part of these. */
const ENCLOSING = new Set(['Assignment', 'Update', 'Declarator', 'Parenthesized', 'Concatenation']);

/** Declares each shared term above the first item that needs it, and writes the pieces over them. */
export class TermWriter {
  private readonly bits: ReadonlyMap<Bit, NamedBit>;
  private readonly names = new Map<number, string>();
  /** The terms that each sensitivity list has gained. */
  private readonly listed = new Map<object, Set<string>>();
  private readonly insertions: TextEdit[] = [];
  private readonly step: string;
  private nameCount = 0;

  constructor(
    private readonly text: ModuleText,
    private readonly pieces: readonly VerilogPiece[],
    private readonly shared: SharedSums,
  ) {
    this.bits = new Map(pieces.flatMap((piece) => [...piece.bits()]));
    this.step = indentationStep(text.unit.span.file);
  }

  edits(): TextEdit[] {
    let next = 0;
    const replacements = this.pieces.map((piece) => {
      const rows = this.shared.rows.slice(next, (next += piece.logic.rows.length));
      const place = startOfItem(this.text, firstItemOver(this.text, [piece.node]))!;
      const values = rows.map((row) => this.linesOf(row, place));
      this.extendSensitivity(piece, rows);
      const lines = piece.assignments
        ? this.statements(piece, values)
        : this.expression(piece, values);
      return { span: piece.span, text: linesAt(piece.span, lines) };
    });
    return [...this.insertions, ...replacements];
  }

  private linesOf({ nets, terms, inverted }: Sum, place: Span): string[] {
    const operands = [
      ...terms.map((term) => this.nameOf(term, place)),
      ...nets.map((net) => this.bits.get(net)!.text),
    ];
    return xorLines(operands, inverted).map((line, at) => (at === 0 ? line : this.step + line));
  }

  private nameOf(term: number, place: Span): string {
    if (!this.names.has(term)) {
      const value = linesAt(place, this.linesOf(this.shared.terms[term], place));
      let name = `xor_${this.nameCount++}`;
      while (this.text.isTaken(name)) name = `xor_${this.nameCount++}`;
      this.names.set(term, name);
      this.insert(declaration(this.text, place, '', name, value));
    }
    return this.names.get(term)!;
  }

  /** Insertions at one place become one, as an editor need not keep their order. */
  private insert(edit: TextEdit): void {
    const index = this.insertions.findIndex(({ span }) => span.start === edit.span.start);
    if (index < 0) this.insertions.push(edit);
    else this.insertions[index] = { ...edit, text: this.insertions[index].text + edit.text };
  }

  private extendSensitivity({ node }: VerilogPiece, rows: readonly Sum[]): void {
    const { events } = blockRulesOf(this.text, node)!;
    if (events.length === 0) return;
    const listed = this.listed.get(events) ?? new Set();
    this.listed.set(events, listed);
    const { file, end } = spanOf(events[events.length - 1]);
    for (const name of rows.flatMap(({ terms }) => terms.map((term) => this.names.get(term)!))) {
      if (!listed.has(name)) this.insert(insertAt(file, end, eventSeparator(events) + name));
      listed.add(name);
    }
  }

  private expression({ node }: VerilogPiece, values: readonly string[][]): string[] {
    if (values.length > 1) {
      const parts = values.map((lines, bit) => enclosed('', lines, bit === 0 ? '' : ','));
      return ['{', ...this.indented(parts.reverse().flat()), '}'];
    }
    const isBare = ENCLOSING.has(this.text.parentOf(node)!.$type);
    return isBare ? values[0] : enclosed('(', values[0], ')');
  }

  /** The comments of a loop come before the assignments that take its place. */
  private statements(
    { node, span, assignments = [] }: VerilogPiece,
    values: readonly string[][],
  ): string[] {
    const lines = [
      ...commentsIn(textOf(span)),
      ...values.flatMap((value, row) => enclosed(`${assignments[row]} `, value, ';')),
    ];
    const parent = this.text.parentOf(node) as Node | undefined;
    const isAmongOthers = !parent || parent.$type === 'Block' || parent.$type === 'GenerateBlock';
    return isAmongOthers ? lines : ['begin', ...this.indented(lines), 'end'];
  }

  private indented(lines: readonly string[]): string[] {
    return lines.map((line) => this.step + line);
  }
}

const enclosed = (start: string, lines: readonly string[], end: string): string[] =>
  lines.map((line, at) => (at === 0 ? start : '') + line + (at === lines.length - 1 ? end : ''));
