import type { AstNode } from 'langium';
import type { Formula } from '../../../engine/boolean/formula';
import type { Atom, LogicSite, Notation } from '../../logic-site';
import { spanOf } from '../../syntax/tokens';
import type { SiteRequest } from '../elaboration/charges';
import type { Environment } from '../elaboration/environment';
import { Variable } from '../elaboration/variable';
import type { Expression } from '../generated/ast';
import { childrenOf } from '../syntax/children';
import type { Dialect } from '../syntax/parse-file';
import { habitsOf } from './habits';
import { notationWith } from './notation';
import { Reading, type Use, withoutParentheses } from './reading';
import { obstacleOf, partRewritesOf, rewritesOf } from './rewrite';
import { type Part, selectedPart } from './selection';
import { isFromMacro, isOneBit } from './widths';

/** An expression that was read as a formula, inside the whole expression of its statement. */
export interface ReadSite {
  readonly environment: Environment;
  readonly file: Dialect;
  readonly whole: Expression;
  readonly root: Expression;
  readonly use: Use;
  readonly isTruthValue: boolean;
  readonly reading: Reading;
  readonly formula: Formula;
  readonly atoms: readonly Atom[];
  readonly notation: Notation;
  /** Its last atom is a new wire, which has the width and sign of the atoms that it replaces. */
  readonly hasWire?: boolean;
}

const readings = new WeakMap<LogicSite, ReadSite>();

/** The syntax and the scope behind a site. A gate has none. */
export const readSiteOf = (site: LogicSite): ReadSite | undefined => readings.get(site);

/** The largest Boolean expressions in an expression, and those inside their atoms. */
export function readSites(
  environment: Environment,
  { expression: whole, target }: SiteRequest,
  file: Dialect,
): LogicSite[] {
  const sites: LogicSite[] = [];
  let plain: LogicSite | undefined;
  const pending = [{ expression: whole, use: useOfTarget(environment, target) }];
  for (const { expression, use } of pending) {
    const root = withoutParentheses(expression);
    const reading = new Reading(environment);
    const isTruthValue = reading.isTruthValue(root, use);
    const formula = isTruthValue ? reading.truthValue(root, use) : reading.bitByBit(root);
    const { atoms, enclosesJunctions } = habitsOf(reading, formula);
    const notation = { ...notationOf(reading), enclosesJunctions };
    const site = logicSite(
      { environment, file, whole, root, use, isTruthValue, reading, formula, atoms, notation },
      target !== 'unknown' && root === withoutParentheses(whole),
    );
    if (formula.kind !== 'variable' && formula.kind !== 'constant') sites.push(site);
    else plain ??= site;
    for (const atom of reading.atoms) {
      if (isFromMacro(atom)) continue;
      // An atom that a truth value could not descend into may still be read bit by bit.
      if (atom !== root && isBoolean(atom)) pending.push({ expression: atom, use: 'word' });
      else for (const inner of operandsOf(atom)) pending.push(inner);
    }
  }
  return sites.length === 0 && plain !== undefined ? [plain] : sites;
}

function logicSite(site: ReadSite, isWholeValue: boolean): LogicSite {
  const { root, formula, atoms, notation } = site;
  const whole: LogicSite = {
    span: spanOf(root),
    formula,
    atoms,
    notation,
    isWholeValue,
    isBitByBit: !site.isTruthValue,
    rewrite: (wanted) => rewritesOf(site, wanted),
    obstacle: () => obstacleOf(site),
    partAt(selection) {
      const part = selectedPart(site.reading, formula, selection);
      return part && (part.formula === formula ? whole : partSite(site, part, whole));
    },
  };
  readings.set(whole, site);
  return whole;
}

function partSite(site: ReadSite, part: Part, whole: LogicSite): LogicSite {
  return {
    span: part.span,
    formula: part.formula,
    atoms: site.atoms,
    notation: site.notation,
    isWholeValue: false,
    whole,
    rewrite: (wanted) => partRewritesOf(site, part, wanted),
    obstacle: () => obstacleOf(site, part.span),
  };
}

function useOfTarget(environment: Environment, target: SiteRequest['target']): Use {
  if (target === 'condition' || target === 'unknown')
    return target === 'condition' ? 'truth' : 'word';
  const isBit =
    target instanceof Variable
      ? target.type.width === 1 && !target.type.parametric
      : isOneBit(environment, target);
  return isBit ? 'bit' : 'word';
}

function isBoolean(expression: Expression): boolean {
  if (expression.$type === 'Unary')
    return expression.operator === '~' || expression.operator === '!';
  return expression.$type === 'Binary' && /^(?:[&|^]|&&|\|\||~\^|\^~)$/.test(expression.operator);
}

function operandsOf(expression: Expression): { expression: Expression; use: Use }[] {
  const isOperand = (node: AstNode): node is Expression =>
    !['Reference', 'Literal', 'TypeArgument', 'Name'].includes(node.$type);
  const children = childrenOf(expression).flatMap((child) =>
    child.$type === 'Connection' || child.$type === 'PatternEntry' ? childrenOf(child) : child,
  );
  const useOf = (child: Expression): Use =>
    expression.$type === 'Conditional' && child === expression.condition
      ? 'truth'
      : expression.$type === 'Concatenation'
        ? 'bit'
        : 'word';
  return children.filter(isOperand).map((child) => ({ expression: child, use: useOf(child) }));
}

/** Each operator in the spelling that the author uses most, or else that fits the others. */
function notationOf({ operators }: Reading): Notation {
  const count = (symbol: string): number =>
    operators.filter((operator) => operator === symbol).length;
  const isLogical = count('&&') + count('||') > count('&') + count('|');
  const commoner = (logical: string, bitwise: string): string =>
    count(logical) > count(bitwise) || (count(logical) === count(bitwise) && isLogical)
      ? logical
      : bitwise;
  return notationWith(commoner('&&', '&'), commoner('||', '|'), commoner('!', '~'));
}
