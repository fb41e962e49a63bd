import type { FactorTree } from '../../protocol/views/function';

/** A node of a tree that grows to the right, with a row for each leaf. */
export interface PlacedNode {
  readonly node: FactorTree;
  readonly depth: number;
  /** An operator is halfway between its first and last operand. */
  readonly row: number;
  readonly operands: readonly PlacedNode[];
}

export function layOutTree(tree: FactorTree): PlacedNode {
  let rows = 0;
  const place = (node: FactorTree, depth: number): PlacedNode => {
    const operands = 'operands' in node ? node.operands.map((each) => place(each, depth + 1)) : [];
    const row = operands.length === 0 ? rows++ : (operands[0].row + operands.at(-1)!.row) / 2;
    return { node, depth, row, operands };
  };
  return place(tree, 0);
}

/** Each node before its operands. */
export const nodesOf = (placed: PlacedNode): PlacedNode[] => [
  placed,
  ...placed.operands.flatMap(nodesOf),
];
