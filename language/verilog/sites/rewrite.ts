import type { Formula } from '../../../engine/boolean/formula';
import {
  countLiteralsOver,
  DISTURBS_MACRO,
  LOSES_COMMENT,
  type Notation,
  type Rewrite,
} from '../../logic-site';
import { isEnclosed, MUX_PRECEDENCE, printFormula } from '../../notation';
import { SourceFile, type Span, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';
import { someNode, walk } from '../syntax/children';
import { withoutComments } from '../syntax/comments';
import { meetsConditional } from '../syntax/left-out';
import { parseExpression } from '../syntax/parse-file';
import { bindingOf, LOGICAL } from './notation';
import { type Reading, withoutParentheses } from './reading';
import { respell, respellPart } from './respell';
import type { Part } from './selection';
import type { ReadSite } from './sites';
import { fixedTypeOf, isFromMacro } from './widths';

/** Between the atoms there may be only operators, parentheses and constant bits. */
const ONLY_OPERATORS = /^(?:[\s()&|^~!?:]|1'[bdh][01])*$/i;

const COMMENT = /\/[/*]/;

/** Prints a formula in place of a site, and reads the statement's new expression again. */
export function rewritesOf(site: ReadSite, formula: Formula): Rewrite[] {
  if (!isReplaceable(site)) return [];
  const notations = notationsFor(site);
  const texts = new Set([
    ...notations.map((notation) => respell(site, formula, notation)),
    ...notations.map((notation) => printFormula(formula, site.atoms, notation)),
  ]);
  const span = replacedSpan(site, formula);
  return [...texts].flatMap(
    (text) => tryText(site, span, text) ?? tryText(site, span, `(${text})`) ?? [],
  );
}

/** Puts a given text in place of a site. */
export function rewriteAs(site: ReadSite, text: string): Rewrite | undefined {
  const span = spanOf(site.root);
  if (!isReplaceable(site, span)) return undefined;
  return tryText(site, span, text) ?? tryText(site, span, `(${text})`);
}

/** Changes the part's text alone, and reads the whole site again. */
export function partRewritesOf(site: ReadSite, part: Part, formula: Formula): Rewrite[] {
  if (!isReplaceable(site, part.span)) return [];
  const { atoms } = site;
  const around = spanOf(site.root);
  const span = part.parent ? part.span : replacedSpan({ ...site, root: part.written }, formula);
  const before = span.file.text.slice(around.start, span.start);
  const after = span.file.text.slice(span.end, around.end);
  const others = countLiteralsOver(atoms, site.formula) - countLiteralsOver(atoms, part.formula);
  const texts = notationsFor(site).map((notation) => operandText(site, part, formula, notation));
  return [...new Set(texts)].flatMap((written) => {
    const text = /\s/.test(span.file.text[span.end] ?? '') ? written.trimEnd() : written;
    const whole = tryText(site, around, before + text + after);
    return whole ? { ...whole, edits: [{ span, text }], literals: whole.literals - others } : [];
  });
}

function operandText(site: ReadSite, part: Part, formula: Formula, notation: Notation): string {
  const { text, precedence } = respellPart(site, part, formula, notation);
  if (part.parent === undefined) return text;
  const outer = bindingOf(withoutParentheses(site.reading.sources.get(part.parent)!));
  const needsParentheses =
    formula.kind === part.parent.kind && outer !== MUX_PRECEDENCE
      ? precedence < outer
      : precedence <= outer || isEnclosed(formula, outer, site.atoms, notation);
  return needsParentheses ? `(${text})` : text;
}

/** The author's operators first. Where those would change a width, the logical ones may not. */
function notationsFor({ notation, isTruthValue }: ReadSite): Notation[] {
  return isTruthValue ? [notation, { ...notation, ...LOGICAL }] : [notation];
}

export function obstacleOf(site: ReadSite, span: Span = spanOf(site.root)): string {
  if (isReplaceable(site, span)) return 'it could change a width, a sign or what a ?: passes on';
  return COMMENT.test(textOf(span)) ? LOSES_COMMENT : DISTURBS_MACRO;
}

/** The parentheses around a site go with it if only a name, a select or a number is left. */
function replacedSpan({ whole, root, reading }: ReadSite, formula: Formula): Span {
  const own = spanOf(root);
  const atom = formula.kind === 'variable' ? reading.atoms[formula.index] : undefined;
  const isPrimary = atom && bindingOf(atom) === Infinity && !isFromMacro(atom);
  if (!isPrimary && formula.kind !== 'constant') return own;
  let outer: Span | undefined;
  walk(whole, (node) => {
    if (node.$type === 'Parenthesized' && withoutParentheses(node as Expression) === root)
      outer ??= spanOf(node);
    return outer === undefined;
  });
  if (outer?.file !== own.file) return own;
  const { text } = own.file;
  const dropped = text.slice(outer.start, own.start) + text.slice(own.end, outer.end);
  const neighbours = text.charAt(outer.start - 1) + text.charAt(outer.end);
  return /^[\s()]*$/.test(dropped) && !/[\w$'`#@]/.test(neighbours) ? outer : own;
}

/**
 * Comments in the replaced text would be lost, and so would directives and operators from macros,
 * which elsewhere in the site could change how it binds. Side effects would be reordered.
 */
function isReplaceable({ root, whole, reading }: ReadSite, replaced: Span = spanOf(root)): boolean {
  const { file, start, end } = spanOf(root);
  if (spanOf(whole).file !== file || meetsConditional(spanOf(whole))) return false;
  const text =
    withoutComments(file.text.slice(start, replaced.start)) +
    textOf(replaced) +
    withoutComments(file.text.slice(replaced.end, end));
  const between = (from: number, to: number): string => text.slice(from - start, to - start);
  let offset = start;
  for (const span of reading.occurrences.map(spanOf)) {
    if (
      span.file !== file ||
      span.start < offset ||
      !ONLY_OPERATORS.test(between(offset, span.start))
    )
      return false;
    if (/\/[/*]|\(\*|`(?:if|els|endif|define|undef|include)/.test(between(span.start, span.end)))
      return false;
    offset = span.end;
  }
  const hasEffect = someNode(
    root,
    (node) =>
      node.$type === 'Increment' ||
      node.$type === 'InlineAssignment' ||
      (node.$type === 'Unary' && /\+\+|--/.test(textOf(spanOf(node)).slice(0, 2))),
  );
  return ONLY_OPERATORS.test(between(offset, end)) && !hasEffect;
}

function tryText(site: ReadSite, span: Span, written: string): Rewrite | undefined {
  const text = /\s/.test(span.file.text[span.end] ?? '') ? written.trimEnd() : written;
  const root = parseInPlace(site, span, text);
  if (root === undefined) return undefined;
  const reading = site.reading.again();
  const isStillTruthValue = site.use === 'truth' || reading.isTruthValue(root, site.use);
  if (site.isTruthValue && !isStillTruthValue) return undefined;
  const reread = site.isTruthValue ? reading.truthValue(root, site.use) : reading.bitByBit(root);
  if (
    reading.atomCount > site.reading.atomCount ||
    (!site.isTruthValue && !site.hasWire && !keepsContext(site, reading))
  )
    return undefined;
  if (!keepsPassing(site, reread)) return undefined;
  return { edits: [{ span, text }], reread, literals: countLiteralsOver(site.atoms, reread) };
}

/** The new text's own node in the new whole expression; undefined if a neighbour binds into it. */
function parseInPlace({ whole, file }: ReadSite, span: Span, text: string): Expression | undefined {
  const around = spanOf(whole);
  const before = around.file.text.slice(around.start, span.start);
  const parsed = parseExpression(
    new SourceFile(around.file.path, before + text + around.file.text.slice(span.end, around.end)),
    file,
  );
  let found: Expression | undefined;
  if (parsed === undefined) return undefined;
  walk(parsed, (node) => {
    const { start, end } = spanOf(node);
    if (start === before.length && end === before.length + text.trimEnd().length)
      found ??= node as Expression;
    return found === undefined;
  });
  return found && withoutParentheses(found);
}

/** Bit by bit, all atoms set the width and sign together. One that is dropped must not have. */
function keepsContext({ environment, reading: old }: ReadSite, reading: Reading): boolean {
  const keptIndices = new Set(reading.occurrences.map((atom) => reading.indexOf(atom)));
  const kept = old.atoms
    .filter((_, index) => keptIndices.has(index))
    .map((atom) => fixedTypeOf(environment, atom));
  return old.atoms.every((atom, index) => {
    if (keptIndices.has(index)) return true;
    const dropped = fixedTypeOf(environment, atom);
    if (dropped === undefined) return false;
    return (
      kept.some((type) => type && type.width >= dropped.width) &&
      (dropped.signed || kept.some((type) => type?.signed === false))
    );
  });
}

/**
 * A `?:` passes on a `z` or an `x`, and with its own target on one side it is a latch; gates do
 * neither. So an atom that was only ever a whole side must stay one.
 */
function keepsPassing({ formula, reading, hasWire }: ReadSite, rewritten: Formula): boolean {
  const gated = gatedAtoms(formula);
  if (hasWire) gated.add(reading.atoms.length - 1);
  return [...gatedAtoms(rewritten)].every(
    (atom) => gated.has(atom) || ['Binary', 'Unary'].includes(reading.atoms[atom].$type),
  );
}

/** The atoms that are read other than as a whole side of a `?:` that gives the result. */
function gatedAtoms(formula: Formula): Set<number> {
  const gated = new Set<number>();
  const visit = (part: Formula, isPassed: boolean): void => {
    if (part.kind === 'variable') {
      if (!isPassed) gated.add(part.index);
    } else if (part.kind === 'mux') {
      visit(part.condition, false);
      for (const side of [part.whenTrue, part.whenFalse]) visit(side, isPassed);
    } else if (part.kind === 'not') visit(part.operand, false);
    else if (part.kind !== 'constant') for (const operand of part.operands) visit(operand, false);
  };
  visit(formula, true);
  return gated;
}
