import { type Formula, operandsOf } from '../../../engine/boolean/formula';
import { isJunction } from '../../notation';
import { contains, type Span, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';
import { type Reading, withoutParentheses } from './reading';

/** An operation inside a site, or a run of the operands of one. */
export interface Part {
  readonly formula: Formula;
  readonly span: Span;
  /** The operation, without parentheses. Of a run, the operation that it lies in. */
  readonly written: Expression;
  /** The operation whose operand it is, unless parentheses set it apart. */
  readonly parent?: Formula;
}

/** The part that is exactly what is selected, but for spaces and the parentheses around it. */
export function selectedPart(reading: Reading, root: Formula, selection: Span): Part | undefined {
  const selected = trimmed(selection);
  function search(formula: Formula, parent: Formula | undefined): Part | undefined {
    const source = reading.sources.get(formula);
    const operands = operandsOf(formula);
    if (operands.length === 0) return undefined;
    // The `xor` inside a `~^` has no text of its own, and its parent's is the operation.
    if (source === undefined) return searchAll(operands, parent);
    const written = withoutParentheses(source);
    const span = spanOf(written);
    if (contains(selected, span)) {
      if (!/^[\s()]*$/.test(textAround(span, selected))) return undefined;
      return { formula, span, written, parent: written === source ? parent : undefined };
    }
    if (!contains(span, selected)) return undefined;
    return selectedRun(reading, formula, selected) ?? searchAll(operands, formula);
  }
  function searchAll(operands: readonly Formula[], parent?: Formula): Part | undefined {
    return operands.reduce<Part | undefined>(
      (found, operand) => found ?? search(operand, parent),
      undefined,
    );
  }
  return search(root, undefined);
}

function selectedRun(reading: Reading, parent: Formula, selected: Span): Part | undefined {
  if (!isJunction(parent)) return undefined;
  const spans = parent.operands.map((operand) => spanOf(reading.sources.get(operand)!));
  const first = spans.findIndex(({ start }) => start === selected.start);
  const last = spans.findIndex(({ end }) => end === selected.end);
  if (first < 0 || last <= first) return undefined;
  const formula = { kind: parent.kind, operands: parent.operands.slice(first, last + 1) };
  const written = withoutParentheses(reading.sources.get(parent)!);
  return { formula, span: { ...selected, file: spans[first].file }, written, parent };
}

function textAround(inner: Span, outer: Span): string {
  const { text } = outer.file;
  return text.slice(outer.start, inner.start) + text.slice(inner.end, outer.end);
}

function trimmed(span: Span): Span {
  const text = textOf(span);
  const start = span.end - text.trimStart().length;
  return { file: span.file, start, end: start + text.trim().length };
}
