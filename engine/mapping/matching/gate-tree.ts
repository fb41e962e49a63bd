import { type Formula, operandsOf } from '../../boolean/formula';

/** A formula as ANDs of any width, in which no AND is an uncomplemented operand of another. */
export interface GateTree {
  readonly inverted: boolean;
  /** The cell's input, at a leaf, which has no operands. */
  readonly pin: number;
  readonly operands: readonly GateTree[];
}

export const complement = (tree: GateTree): GateTree => ({ ...tree, inverted: !tree.inverted });

export const isLeaf = ({ operands }: GateTree): boolean => operands.length === 0;

/** For a formula without constants. An XOR or a multiplexer repeats its operands. */
export function gateTreeOf(formula: Formula): GateTree {
  const operands = operandsOf(formula).map(gateTreeOf);
  switch (formula.kind) {
    case 'constant':
      throw new RangeError('A gate tree has no constants.');
    case 'variable':
      return { inverted: false, pin: formula.index, operands };
    case 'not':
      return complement(operands[0]);
    case 'and':
      return all(operands);
    case 'or':
      return any(operands);
    case 'xor':
      return operands.reduce((sum, next) => choose(sum, complement(next), next));
    case 'mux':
      return choose(operands[0], operands[1], operands[2]);
  }
}

function all(trees: readonly GateTree[]): GateTree {
  if (trees.length === 1) return trees[0];
  const operands = trees.flatMap((tree) =>
    tree.inverted || isLeaf(tree) ? [tree] : tree.operands,
  );
  return { inverted: false, pin: -1, operands };
}

const any = (trees: readonly GateTree[]): GateTree => complement(all(trees.map(complement)));

const choose = (condition: GateTree, whenTrue: GateTree, whenFalse: GateTree): GateTree =>
  any([all([condition, whenTrue]), all([complement(condition), whenFalse])]);
