import { type Formula, operandsOf } from '../../../engine/boolean/formula';
import type { Atom } from '../../logic-site';
import { isJunction } from '../../notation';
import { someNode } from '../syntax/children';
import { atomOf, bindingOf } from './notation';
import { type Reading, withoutParentheses } from './reading';

/** Where an expression's author puts parentheses that its operators do not need. */
export interface Habits {
  readonly atoms: readonly Atom[];
  readonly enclosesJunctions: boolean;
}

export function habitsOf(reading: Reading, formula: Formula): Habits {
  const enclosedAtoms = new Set<number>();
  const junctions = { enclosed: 0, bare: 0 };
  const visit = (parent: Formula): void => {
    const outer = reading.sources.get(parent);
    for (const operand of operandsOf(parent)) {
      visit(operand);
      const written = reading.sources.get(operand);
      if (written === undefined) continue;
      const inner = withoutParentheses(written);
      if (outer !== undefined && bindingOf(inner) <= bindingOf(withoutParentheses(outer))) continue;
      if (operand.kind === 'variable' && inner !== written) enclosedAtoms.add(operand.index);
      if (isJunction(parent) && isJunction(operand))
        junctions[inner === written ? 'bare' : 'enclosed']++;
    }
  };
  visit(formula);
  return {
    atoms: reading.atoms.map((atom, index) => ({
      ...atomOf(atom),
      isEnclosed: enclosedAtoms.has(index),
      isNumber: !someNode(atom, ({ $type }) => $type === 'Reference' || $type === 'Call'),
    })),
    enclosesJunctions: junctions.enclosed >= Math.max(1, junctions.bare),
  };
}
