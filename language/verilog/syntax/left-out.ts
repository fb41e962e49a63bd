import { type Span, textOf } from '../../source';
import { withoutComments } from './comments';

// What an `ifdef` leaves out is not parsed, but an edit has to hold where it is let in.

const CONDITIONAL = /`(?:ifn?def|elsif|else|endif)\b/;
const CONDITIONAL_BEFORE = /`(?:(?:ifn?def|elsif)\s+\w+|else|endif)\s*$/;
const CONDITIONAL_AFTER =
  /(?:\s|\/\/.*$|\/\*(?:(?!\*\/)[^])*\*\/)*`(?:ifn?def|elsif|else|endif)\b/my;
/** In characters. */
const LONGEST_GAP = 2000;

const DECLARATION =
  /\b(?:input|output|inout|wire|tri|reg|logic|bit|var|byte|int|integer|shortint|longint)\b[^;]*/g;
const RANGE_OR_VALUE = /\[[^\]]*\]|=[^,]*/g;

export const hasConditional = (span: Span): boolean =>
  CONDITIONAL.test(withoutComments(textOf(span)));

/** Whether other macros could give an expression more operands, inside it or at either end. */
export function meetsConditional(expression: Span): boolean {
  const { file, start, end } = expression;
  const before = file.text.slice(Math.max(0, start - LONGEST_GAP), start);
  CONDITIONAL_AFTER.lastIndex = end;
  return (
    hasConditional(expression) ||
    CONDITIONAL_AFTER.test(file.text) ||
    (before.includes('`') && CONDITIONAL_BEFORE.test(withoutComments(before)))
  );
}

/** The signals that left-out text declares, among a few other words. */
export function namesDeclaredIn(leftOut: readonly Span[]): Set<string> {
  const declarations = leftOut.flatMap(
    (span) => withoutComments(textOf(span)).match(DECLARATION) ?? [],
  );
  return new Set(
    declarations
      .join(',')
      .replace(RANGE_OR_VALUE, ' ')
      .match(/[\w$]+/g),
  );
}
