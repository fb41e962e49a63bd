import { type Formula, not, variable } from '../../../engine/boolean/formula';
import { IS_A_GATE, type LogicSite } from '../../logic-site';
import type { Span } from '../../source';
import type { Expression } from '../generated/ast';
import { atomOf, BITWISE } from './notation';

/** A gate primitive as a function of its inputs. It has no expression to rewrite. */
export function gateSite(gate: string, inputs: readonly Expression[], span: Span): LogicSite[] {
  if (inputs.length === 0 || gate.includes('if')) return [];
  const atoms = [...new Map(inputs.map(atomOf).map((atom) => [atom.text, atom])).values()];
  const operands = inputs.map((input) =>
    variable(atoms.findIndex(({ text }) => text === atomOf(input).text)),
  );
  const kind = gate.startsWith('x') ? 'xor' : gate.endsWith('or') ? 'or' : 'and';
  const joined: Formula = operands.length === 1 ? operands[0] : { kind, operands };
  const formula = gate.includes('n') && gate !== 'and' ? not(joined) : joined;
  return [
    {
      span,
      formula,
      atoms,
      notation: BITWISE,
      isWholeValue: true,
      rewrite: () => [],
      obstacle: () => IS_A_GATE,
    },
  ];
}
