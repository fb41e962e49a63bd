import { counterexampleLines } from '../analysis/equivalence/counterexample-text';
import { count, formatNumber } from '../analysis/wording';
import type { Equivalence } from '../protocol/equivalence';

const methodTexts = {
  pairs: 'paired',
  induction: 'matched by induction',
  reachability: 'in every reachable state',
};

export function equivalenceLines(result: Equivalence, files: readonly string[]): string[] {
  const { counterexample, reason, outputs, registers, method } = result;
  if (counterexample !== null)
    return [
      'not equivalent',
      ...counterexampleLines(counterexample, files).map((line) => `  ${line}`),
    ];
  if (reason !== null) return [`undecided: ${reason}`];
  const compared = count(outputs, 'output');
  if (registers[0] + registers[1] === 0) return [`equivalent: ${compared}`];
  const stored = `${formatNumber(registers[0])} and ${count(registers[1], 'register')}`;
  return [`equivalent: ${compared}; ${stored}, ${methodTexts[method ?? 'pairs']}`];
}
