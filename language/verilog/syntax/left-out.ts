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
  /\b(?:input|output|inout|wire|tri|reg|logic|bit|var|byte|int|integer|shortint|longint|localparam|typedef|function)\b[^;]*/g;
const RANGE_OR_VALUE = /\[[^\]]*\]|=[^,]*/g;

export function hasConditional(span: Span): boolean {
  const text = textOf(span);
  return CONDITIONAL.test(text) && CONDITIONAL.test(withoutComments(text));
}

/** Whether other macros could put text right before it, such as an `if` before a statement. */
export function followsConditional({ file, start }: Span): boolean {
  const before = file.text.slice(Math.max(0, start - LONGEST_GAP), start);
  return CONDITIONAL.test(before) && CONDITIONAL_BEFORE.test(withoutComments(before));
}

/** Whether other macros could give an expression more operands, inside it or at either end. */
export function meetsConditional(expression: Span): boolean {
  CONDITIONAL_AFTER.lastIndex = expression.end;
  return (
    CONDITIONAL_AFTER.test(expression.file.text) ||
    hasConditional(expression) ||
    followsConditional(expression)
  );
}

/** The signals, constants, types and functions that left-out text declares, among a few other words. */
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
