import type { CostData, CostRow, Measure } from '../../protocol/views/cost';
import type { Cursor } from '../../protocol/views/sources';
import { placesAt } from '../sources';
import { measures } from './measures';

export interface CostNode {
  readonly row: CostRow;
  /** That the row is of. */
  readonly data: CostData;
  /** Made of names alone, so that it finds the same node after an edit. */
  readonly key: string;
  readonly parent?: CostNode;
  /** In the order of the text. */
  readonly children: CostNode[];
}

/** The rows as a tree. It serves the side bar too, so it knows nothing of a page. */
export class CostTree {
  readonly root: CostNode;
  private readonly byKey = new Map<string, CostNode>();
  private readonly placed: CostNode[] = [];

  constructor(readonly data: CostData) {
    const { rows } = data;
    const childRows = rows.map((): number[] => []);
    rows.forEach(({ parent }, index) => parent >= 0 && childRows[parent].push(index));
    this.root = { row: rows[0], data, key: JSON.stringify(rows[0].name), children: [] };
    const nodes = [this.root];
    rows.forEach((row, index) => {
      const parent = nodes[index];
      this.byKey.set(parent.key, parent);
      if (row.kind !== 'rest') this.placed.push(parent);
      const namesakes = new Map<string, number>();
      childRows[index].sort((first, second) => inTextOrder(rows[first], rows[second]));
      for (const child of childRows[index]) {
        const { name } = rows[child];
        namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
        const key = parent.key + JSON.stringify(name) + namesakes.get(name);
        nodes[child] = { row: rows[child], data, key, parent, children: [] };
        parent.children.push(nodes[child]);
      }
    });
  }

  find(key: string | undefined): CostNode | undefined {
    return key === undefined ? undefined : this.byKey.get(key);
  }

  /** A statement of a module with several instances is at the cursor once for each. */
  nodesAt(cursor: Cursor): CostNode[] {
    const places = this.placed.map(({ row }) => row);
    return placesAt(places, cursor).map((index) => this.placed[index]);
  }
}

const inTextOrder = (first: CostRow, second: CostRow): number =>
  first.line - second.line ||
  first.column - second.column ||
  first.name.localeCompare(second.name, 'en', { numeric: true });

/** The worst first, and those without a figure last. */
export function sortedChildren({ children }: CostNode, measure: Measure): CostNode[] {
  const sign = measures[measure].isAscending ? 1 : -1;
  const rankOf = ({ row }: CostNode): number =>
    row[measure] === null ? Infinity : sign * row[measure];
  return children.toSorted(
    (first, second) => rankOf(first) - rankOf(second) || second.row.area - first.row.area,
  );
}

/** From the root down to the node itself. */
export function pathTo(node: CostNode): CostNode[] {
  const path = [];
  for (let step: CostNode | undefined = node; step; step = step.parent) path.push(step);
  return path.reverse();
}
