import { quickFactorCover } from '../../algebra/factor';
import { countLiterals, type Formula, not } from '../../boolean/formula';
import { isop } from '../../boolean/isop';
import { complementTable } from '../../boolean/truth-table';
import { Budget } from '../../budget';
import { type Descendant, FALSE, type Literal, TRUE } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';
import { type LutFunction, LutFunctions } from './lut-function';
import { faninsOf, type LutNetwork, tableOf } from './network';

/** The shorter factored form: of the function, or of its complement. */
export function factorLut({ table }: LutFunction): Formula {
  const [plain, complement] = [table, complementTable(table)].map((each) =>
    quickFactorCover(isop(each), new Budget()),
  );
  return countLiterals(complement) < countLiterals(plain) ? not(complement) : plain;
}

/** Builds each LUT of a tidy network from its factored form, or from its diagram if that is smaller. */
export function lutsToAig(network: LutNetwork): Descendant {
  const { inputCount, nodeCount, sizes } = network;
  const builder = new AigBuilder(inputCount, 8 * nodeCount);
  const functions = new LutFunctions();
  const formulas = new Map<LutFunction, Formula>();
  const literals = new Int32Array(nodeCount).map((_, node) => 2 * node);
  for (let node = inputCount + 1; node < nodeCount; node++) {
    const logic = functions.of(sizes[node], tableOf(network, node));
    const inputs = faninsOf(network, node).map((fanin) => literals[fanin]);
    const formula = formulas.get(logic) ?? factorLut(logic);
    formulas.set(logic, formula);
    builder.ancestor = network.ancestors[node];
    literals[node] =
      countLiterals(formula) <= logic.steps.length
        ? builder.formula(formula, inputs)
        : buildDiagram(builder, logic, inputs);
  }
  return builder.finish(network.outputs.map((output) => literals[output >> 1] ^ (output & 1)));
}

function buildDiagram(
  builder: AigBuilder,
  { steps, result }: LutFunction,
  inputs: Int32Array,
): Literal {
  const literals = [FALSE, TRUE];
  for (let at = 0; at < steps.length; at += 3) {
    literals.push(builder.mux(inputs[steps[at]], literals[steps[at + 2]], literals[steps[at + 1]]));
  }
  return literals[result];
}
