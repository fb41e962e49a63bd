import {
  type Formula,
  not,
  operandsOf,
  variable,
  variablesOf,
  withOperands,
} from '../../../engine/boolean/formula';
import { lineBreakOf, textBefore } from '../../line-edits';
import type { Rewrite } from '../../logic-site';
import { freshName } from '../../restructurer';
import type { Span } from '../../source';
import { spanOf } from '../../syntax/tokens';
import { coverNetwork, type CoverStyle, type NamedCover } from '../cover-network';
import type { NamesLine } from '../parser';
import { headingComment, literalCount, printCovers, readBack } from '../sites';

export const outputOf = ({ signals }: NamesLine): string => signals[signals.length - 1].text;

/** Each once, as a site has them. */
export const inputsOf = ({ signals }: NamesLine): string[] => [
  ...new Set(signals.slice(0, -1).map(({ text }) => text)),
];

export const styleOf = ({ table }: NamesLine): CoverStyle =>
  table.complemented ? 'off-set' : 'on-set';

export const lineBreakAt = (span: Span): string => lineBreakOf(span.file) + textBefore(span);

/** Puts covers, of which the last drives its output, in place of a `.names`, and reads them back. */
export function replaceCover(
  line: NamesLine,
  covers: readonly NamedCover[],
  inputs: readonly string[],
): Rewrite | undefined {
  const span = spanOf(line);
  const comment = headingComment(line);
  if (comment === undefined) return undefined;
  const text = printCovers(covers, comment).join(lineBreakAt(span));
  const reread = readBack(text, inputs, outputOf(line));
  const literals = literalCount(covers.flatMap(({ rows }) => rows));
  return reread && { edits: [{ span, text }], reread, literals };
}

/** A cover has no order, so whatever is ready before the late input becomes a signal of its own. */
export function regroup(
  line: NamesLine,
  formula: Formula,
  late: number,
  isTaken: (name: string) => boolean,
): Rewrite | undefined {
  const inputs = inputsOf(line);
  const covers: NamedCover[] = [];
  const isUsed = (name: string): boolean =>
    isTaken(name) || covers.some(({ output }) => output === name);
  const define = (part: Formula, output: string, style: CoverStyle): void => {
    covers.push(...coverNetwork(part, { inputs, output, isTaken: isUsed, style }));
  };
  const hoist = (part: Formula): Formula => {
    if (part.kind === 'not') return not(hoist(part.operand));
    if (variablesOf(part).includes(late)) {
      const operands = operandsOf(part);
      const early = operands.filter((each) => !variablesOf(each).includes(late));
      if (part.kind === 'mux' || early.length < 2) return withOperands(part, operands.map(hoist));
      const rest = operands.filter((each) => !early.includes(each));
      return withOperands(part, [withOperands(part, early), ...rest].map(hoist));
    }
    if (operandsOf(part).length === 0) return part;
    const name = freshName(`${outputOf(line)}_early`, isUsed);
    define(part, name, 'mixed');
    return variable(inputs.push(name) - 1);
  };
  define(hoist(formula), outputOf(line), styleOf(line));
  return replaceCover(line, covers, inputsOf(line));
}
