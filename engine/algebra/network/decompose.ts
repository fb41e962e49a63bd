import type { Formula } from '../../boolean/formula';
import type { Budget } from '../../budget';
import { FALSE, type Literal, negate, TRUE } from '../../netlist/aig';
import { factorFormula } from '../factor-formula';
import { FACTORING_WORK_PER_LITERAL, factorSop, isFactorable } from './factored-form';
import { addNode, type Network, sweep } from './network';
import { countSopLiterals, type Sop } from './sop';

/**
 * Splits each node along its factored form, so that no literal occurs twice in a node. Algebraic
 * factoring treats a sum as a polynomial. Boolean factoring also minimizes each factor and its
 * complement, and so finds products whose factors share variables, as in `(af + b)(ag + d)`.
 */
export function decompose(
  network: Network,
  factoring: 'algebraic' | 'boolean',
  budget: Budget,
): Network {
  const nodes = [...network.nodes];
  if (!nodes.some(isFactorable)) return network;
  network.nodes.forEach((sop, node) => {
    if (!isFactorable(sop)) return;
    budget.spend(FACTORING_WORK_PER_LITERAL * countSopLiterals(sop));
    const { formula, fanins } = factorSop(sop, budget);
    const best = factoring === 'boolean' ? factorFormula(formula, budget) : formula;
    nodes[node] = [[addFormula(nodes, best, fanins)]];
  });
  return sweep({ ...network, nodes });
}

function addFormula(nodes: Sop[], formula: Formula, fanins: readonly number[]): Literal {
  const add = (operand: Formula): Literal => addFormula(nodes, operand, fanins);
  const productOf = (term: Formula): Literal[] =>
    term.kind === 'and' ? term.operands.map(add) : [add(term)];
  switch (formula.kind) {
    case 'constant':
      return formula.value ? TRUE : FALSE;
    case 'variable':
      return 2 * fanins[formula.index];
    case 'not':
      return negate(add(formula.operand));
    case 'and':
      return addNode(nodes, [productOf(formula)]);
    case 'or':
      return addNode(nodes, formula.operands.map(productOf));
    default:
      throw new RangeError('A factored cover has only sums and products.');
  }
}
