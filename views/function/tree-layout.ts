import type { FactorTree } from '../../protocol/views/function';

/** A node of a tree that grows to the right. */
export interface PlacedNode {
  readonly node: FactorTree;
  readonly depth: number;
  readonly row: number;
  readonly operands: readonly PlacedNode[];
}

/** An operator is halfway between its operands; in an outline, it has a row of its own above them. */
export function layOutTree(tree: FactorTree, isOutline: boolean): PlacedNode {
  let rows = 0;
  const place = (node: FactorTree, depth: number): PlacedNode => {
    const inner = 'operands' in node ? node.operands : [];
    const own = isOutline || inner.length === 0 ? rows++ : undefined;
    const operands = inner.map((each) => place(each, depth + 1));
    return { node, depth, operands, row: own ?? (operands[0].row + operands.at(-1)!.row) / 2 };
  };
  return place(tree, 0);
}

/** Each node before its operands. */
export const nodesOf = (placed: PlacedNode): PlacedNode[] => [
  placed,
  ...placed.operands.flatMap(nodesOf),
];
