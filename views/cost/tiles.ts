import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import type { Amounts } from '../../protocol/views/cost';
import type { CostNode } from './tree';

/** In pixels. */
export interface Tile {
  readonly node: CostNode;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Its children are drawn inside it, below its name. */
  readonly isOpen: boolean;
}

type Box = Pick<Tile, 'left' | 'top' | 'width' | 'height'>;

/** As in cost.css. */
const HEADER_PIXELS = 20;
const FRAME_PIXELS = 3;
const LEAST_OPEN = { width: 70, height: 56 };
/** Wide tiles hold more of a name, so the layout is made for a narrower box and stretched. */
const STRETCH = 2;

/**
 * A squarified treemap (Bruls, Huizing and van Wijk) of what is in a node, largest first. The tiles
 * of one parent have areas in proportion to the measure. An instance with room is followed by its own.
 */
export function tilesOf(parent: CostNode, measure: keyof Amounts, box: Box): Tile[] {
  const parts = hierarchy(parent, (node) =>
    node === parent ? node.children.filter(({ row }) => row[measure] > 0) : undefined,
  )
    .sum((node) => (node === parent ? 0 : node.row[measure]))
    .sort((first, second) => second.value! - first.value!);
  const layout = treemap<CostNode>()
    .tile(treemapSquarify.ratio(1))
    .size([box.width / STRETCH, box.height]);
  return (layout(parts).children ?? []).flatMap(({ data: node, x0, x1, y0, y1 }) => {
    const [left, top] = [box.left + Math.round(x0 * STRETCH), box.top + Math.round(y0)];
    const width = box.left + Math.round(x1 * STRETCH) - left;
    const height = box.top + Math.round(y1) - top;
    if (width === 0 || height === 0) return [];
    const isOpen =
      node.children.length > 0 && width >= LEAST_OPEN.width && height >= LEAST_OPEN.height;
    const tile = { node, left, top, width, height, isOpen };
    return isOpen ? [tile, ...tilesOf(node, measure, insideOf(tile))] : [tile];
  });
}

const insideOf = ({ left, top, width, height }: Box): Box => ({
  left: left + FRAME_PIXELS,
  top: top + HEADER_PIXELS,
  width: width - 2 * FRAME_PIXELS,
  height: height - HEADER_PIXELS - FRAME_PIXELS,
});
