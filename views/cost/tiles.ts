import { hierarchy, treemap, treemapSquarify } from 'd3-hierarchy';
import type { Amounts } from '../../protocol/views/cost';
import { type CostNode, sortedChildren } from './tree';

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

/** The whole has no node. */
interface Part {
  readonly node?: CostNode;
}

type Box = Pick<Tile, 'left' | 'top' | 'width' | 'height'>;

/** As in cost.css. */
const HEADER_PIXELS = 20;
const FRAME_PIXELS = 3;
const LEAST_OPEN = { width: 70, height: 56 };
/** Wide tiles hold more of a name, so the layout is made for a narrower box and stretched. */
const STRETCH = 2;

/** The children that have some of a measure, largest first. */
export const partsOf = (node: CostNode, measure: keyof Amounts): CostNode[] =>
  sortedChildren(node, measure).filter(({ row }) => row[measure] > 0);

/**
 * A squarified treemap (Bruls, Huizing and van Wijk): the parts fill the box, with areas in
 * proportion to the measure. An instance with room is followed by the tiles of its own parts.
 */
export function tilesOf(parts: readonly CostNode[], measure: keyof Amounts, box: Box): Tile[] {
  const whole = hierarchy<Part>({}, ({ node }) => (node ? [] : parts.map((node) => ({ node }))));
  whole.sum(({ node }) => node?.row[measure] ?? 0);
  const layout = treemap<Part>()
    .tile(treemapSquarify.ratio(1))
    .size([box.width / STRETCH, box.height]);
  return (layout(whole).children ?? []).flatMap(({ data, x0, x1, y0, y1 }) => {
    const node = data.node!;
    const [left, top] = [box.left + Math.round(x0 * STRETCH), box.top + Math.round(y0)];
    const width = box.left + Math.round(x1 * STRETCH) - left;
    const height = box.top + Math.round(y1) - top;
    if (width === 0 || height === 0) return [];
    const isOpen =
      node.children.length > 0 && width >= LEAST_OPEN.width && height >= LEAST_OPEN.height;
    const tile = { node, left, top, width, height, isOpen };
    return isOpen ? [tile, ...tilesOf(partsOf(node, measure), measure, insideOf(tile))] : [tile];
  });
}

const insideOf = ({ left, top, width, height }: Box): Box => ({
  left: left + FRAME_PIXELS,
  top: top + HEADER_PIXELS,
  width: width - 2 * FRAME_PIXELS,
  height: height - HEADER_PIXELS - FRAME_PIXELS,
});
