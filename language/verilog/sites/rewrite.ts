import type { Formula } from '../../../engine/boolean/formula';
import type { Rewrite } from '../../logic-site';
import { printFormula } from '../../notation';
import { SourceFile, type Span, textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';
import { someNode, walk } from '../syntax/children';
import { parseExpression } from '../syntax/parse-file';
import { atomOf, LOGICAL } from './notation';
import { type Reading, withoutParentheses } from './reading';
import type { ReadSite } from './sites';
import { fixedTypeOf } from './widths';

/** Between the atoms there may be only operators, parentheses and constant bits. */
const ONLY_OPERATORS = /^(?:[\s()&|^~!?:]|1'[bdh][01])*$/i;

/** Prints a formula in place of a site, and reads the statement's new expression again. */
export function rewritesOf(site: ReadSite, formula: Formula): Rewrite[] {
  if (!isReplaceable(site)) return [];
  const atoms = site.reading.atoms.map(atomOf);
  const notations = site.isTruthValue ? [site.notation, LOGICAL] : [site.notation];
  const texts = new Set(notations.map((notation) => printFormula(formula, atoms, notation)));
  return [...texts].flatMap((text) => tryText(site, text) ?? tryText(site, `(${text})`) ?? []);
}

/** Comments, directives and operators from macros would be lost, and side effects reordered. */
function isReplaceable({ root, whole, reading }: ReadSite): boolean {
  const { file, start, end } = spanOf(root);
  if (spanOf(whole).file !== file) return false;
  let offset = start;
  for (const span of reading.occurrences.map(spanOf)) {
    if (
      span.file !== file ||
      span.start < offset ||
      !ONLY_OPERATORS.test(file.text.slice(offset, span.start))
    )
      return false;
    if (/\/[/*]|\(\*|`(?:if|els|endif|define|undef|include)/.test(textOf(span))) return false;
    offset = span.end;
  }
  const hasEffect = someNode(
    root,
    (node) =>
      node.$type === 'Increment' ||
      node.$type === 'InlineAssignment' ||
      (node.$type === 'Unary' && /\+\+|--/.test(textOf(spanOf(node)).slice(0, 2))),
  );
  return ONLY_OPERATORS.test(file.text.slice(offset, end)) && !hasEffect;
}

function tryText(site: ReadSite, written: string): Rewrite | undefined {
  const span = spanOf(site.root);
  const text = /\s/.test(span.file.text[span.end] ?? '') ? written.trimEnd() : written;
  const root = parseInPlace(site, span, text);
  if (root === undefined) return undefined;
  const reading = site.reading.again();
  const isStillTruthValue = site.use === 'truth' || reading.isTruthValue(root, site.use);
  if (site.isTruthValue && !isStillTruthValue) return undefined;
  const reread = site.isTruthValue ? reading.truthValue(root, site.use) : reading.bitByBit(root);
  if (
    reading.atomCount > site.reading.atomCount ||
    (!site.isTruthValue && !keepsContext(site, reading))
  )
    return undefined;
  return keepsPassing(site, reread) ? { edits: [{ span, text }], reread } : undefined;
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
function keepsPassing({ formula, reading }: ReadSite, rewritten: Formula): boolean {
  const gated = gatedAtoms(formula);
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
