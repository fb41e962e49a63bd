import type { Formula } from '../boolean/formula';
import type { TimingArc } from './library';

const [POSITIVE, NEGATIVE] = [1, 2];

/** How a formula, as it is written, follows a variable. One that it lacks may act either way. */
export function senseOf(formula: Formula, variable: number): TimingArc['sense'] {
  const found = polarities(formula, variable);
  return found === POSITIVE ? 'positive' : found === NEGATIVE ? 'negative' : 'either';
}

function polarities(formula: Formula, variable: number): number {
  const within = (operands: readonly Formula[]): number =>
    operands.reduce((found, operand) => found | polarities(operand, variable), 0);
  const both = (found: number): number => (found === 0 ? 0 : POSITIVE | NEGATIVE);
  switch (formula.kind) {
    case 'constant':
      return 0;
    case 'variable':
      return formula.index === variable ? POSITIVE : 0;
    case 'not': {
      const found = polarities(formula.operand, variable);
      return (found & POSITIVE ? NEGATIVE : 0) | (found & NEGATIVE ? POSITIVE : 0);
    }
    case 'xor':
      return both(within(formula.operands));
    case 'mux':
      return both(within([formula.condition])) | within([formula.whenTrue, formula.whenFalse]);
    default:
      return within(formula.operands);
  }
}
