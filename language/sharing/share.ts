import type { Action } from '../refactorings/refactoring';
import { contains, type Span, type TextEdit } from '../source';
import { spanOf } from '../syntax/tokens';
import { sourceOf } from '../verilog/editing/layout';
import type { Surroundings } from '../verilog/editing/surroundings';
import { type Condition, constantCondition } from './condition';
import type { ExclusiveUses } from './exclusive-uses';
import { usesInArms } from './in-arms';
import { usesInBranches } from './in-branches';
import { usesInConditionals } from './in-conditionals';
import { sharedOperator, type Unit } from './shared-operator';

/** `c ? a - b : a + b`  →  `a + (c ? ~b : b) + c` */
export const share: Action = { id: 'share', title: 'Share an operator', purpose: 'rewrite' };

export interface Sharing {
  readonly unit: Unit;
  readonly span: Span;
  /** Where the first of the two uses starts, which tells sharings apart. */
  readonly key: number;
  /** With `forced`, a constant stands in the place of the condition. */
  shared(forced?: boolean): TextEdit[];
  /** The same edits, with a `?:` between the two uses as they were. */
  unshared(forced?: boolean): TextEdit[];
}

/** Those in which a statement is a use, or is the header that chooses. They are not yet proved. */
export function sharingsAt(place: Surroundings): Sharing[] {
  return usesAt(place).flatMap((uses): Sharing | [] => {
    const operator = sharedOperator(place, uses);
    if (operator === undefined) return [];
    const under = (forced?: boolean): Condition =>
      forced === undefined ? uses.condition : constantCondition(forced);
    const sides = [uses.first, uses.second].map(sourceOf).join(' : ');
    return {
      unit: operator.unit,
      span: uses.span,
      key: spanOf(uses.first).start,
      shared: (forced) => uses.replaceBy(operator.textUnder(under(forced))),
      unshared: (forced) => uses.replaceBy(`${under(forced).text} ? ${sides}`),
    };
  });
}

/** A use lies in a block, in an arm or an `else if`, in its header's statement. */
const DEEPEST_USE = 3;

function usesAt(place: Surroundings): ExclusiveUses[] {
  const { node, ancestors, environment } = place;
  const isOperation =
    node.$type === 'Update' && /Binary|Parenthesized/.test(node.value?.$type ?? '');
  const headers = [node, ...ancestors.slice(0, isOperation ? DEEPEST_USE : 0)];
  const inStatements = headers.flatMap((header, depth) => {
    if (header.$type === 'Case') return usesInArms(place, header);
    return header.$type === 'If' ? usesInBranches(environment, header, ancestors[depth]) : [];
  });
  const isHere = ({ first, second }: ExclusiveUses): boolean =>
    [first, second].some((use) => contains(spanOf(node), spanOf(use)));
  return [...usesInConditionals(place), ...inStatements.filter(isHere)];
}
