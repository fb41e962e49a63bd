import type { Die, TileMap } from '../../protocol/views/placement';
import type { Box, Point } from '../pan-zoom';

export const NO_OBJECT = -1;

export const centreOf = ({ x, y }: Die, object: number): Point => ({ x: x[object], y: y[object] });

export function boxOf({ x, y, shapes, shapeOf }: Die, object: number): Box {
  const { width, height } = shapes[shapeOf[object]];
  return { x: x[object] - width / 2, y: y[object] - height / 2, width, height };
}

/** The least box round some boxes. */
export function boxRound(boxes: readonly Box[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The core of each layer. */
export const panelsOf = ({ stack, core }: Die): readonly Box[] =>
  stack?.layers ?? [{ x: 0, y: 0, ...core }];

export function boxOfTile(panels: readonly Box[], { columns, rows }: TileMap, tile: number): Box {
  const row = Math.floor(tile / columns);
  const panel = panels[Math.floor(row / rows)];
  const [width, height] = [panel.width / columns, panel.height / rows];
  return {
    x: panel.x + (tile % columns) * width,
    y: panel.y + (row % rows) * height,
    width,
    height,
  };
}

/** A row's height, or in a floorplan the least block's: what is drawn in detail depends on it. */
export function grainOf(die: Die): number {
  const { hasBlocks, shapes, spreadRows, core } = die;
  if (!hasBlocks) return spreadRows?.height ?? panelsOf(die)[0].height / core.rows;
  return shapes.reduce((least, { height }) => Math.min(least, height || least), core.height / 8);
}

/** The value of the tile that has an object's centre. */
export function valueAt(die: Die, map: TileMap, object: number): number {
  const layer = die.stack?.layerOf[object] ?? 0;
  const { x, y, width, height } = panelsOf(die)[layer];
  const along = (share: number, tiles: number): number =>
    Math.max(0, Math.min(tiles - 1, Math.floor(share * tiles)));
  const row = layer * map.rows + along((die.y[object] - y) / height, map.rows);
  return map.values[row * map.columns + along((die.x[object] - x) / width, map.columns)];
}

export const padsOf = ({ cellCount, x }: Die): number[] =>
  Array.from({ length: x.length - cellCount }, (_, pad) => cellCount + pad);

/** Where a layer of a stack begins, with the pads above it. */
export const topOfLayer = (die: Die, layer: number): number =>
  padsOf(die)
    .filter((pad) => die.stack?.layerOf[pad] === layer)
    .reduce((top, pad) => Math.min(top, boxOf(die, pad).y), panelsOf(die)[layer].y);

/** The core and the pads. */
export const boundsOf = (die: Die): Box =>
  boxRound([{ x: 0, y: 0, ...die.core }, ...padsOf(die).map((pad) => boxOf(die, pad))]);

/** The object of the least finite cost. */
function cheapest(die: Die, costOf: (object: number) => number): number {
  let [best, least] = [NO_OBJECT, Infinity];
  for (let object = 0; object < die.x.length; object++) {
    const cost = costOf(object);
    if (cost < least) [best, least] = [object, cost];
  }
  return best;
}

/** The object under a point, or else the nearest within `reach`. */
export function objectAt(die: Die, point: Point, reach: number): number {
  const { x, y, shapes, shapeOf } = die;
  return cheapest(die, (object) => {
    const { width, height } = shapes[shapeOf[object]];
    const gap = Math.max(
      Math.abs(point.x - x[object]) - width / 2,
      Math.abs(point.y - y[object]) - height / 2,
    );
    return gap <= reach ? gap : Infinity;
  });
}

/** What a step aside costs, against one ahead. */
const ASIDE = 4;

/** The next object in a direction along an axis, or the same one at the edge. */
export function neighbourOf(die: Die, from: number, direction: Point): number {
  const { x, y } = die;
  const next = cheapest(die, (object) => {
    const [right, down] = [x[object] - x[from], y[object] - y[from]];
    const ahead = right * direction.x + down * direction.y;
    const aside = Math.abs(right * direction.y - down * direction.x);
    return ahead > 0 ? ahead + ASIDE * aside : Infinity;
  });
  return next === NO_OBJECT ? from : next;
}

/** The driver is first. */
export const objectsOf = ({ netStart, netObjects }: Die, net: number): number[] =>
  netObjects.slice(netStart[net], netStart[net + 1]);

/** From each net's driver to each of its readers. */
export const straightLinesOf = (die: Die, nets: readonly number[]): Point[][] =>
  nets
    .map((net) => objectsOf(die, net))
    .flatMap(([driver, ...readers]) =>
      readers.map((reader) => [centreOf(die, driver), centreOf(die, reader)]),
    );

/** The cells that these statements have a share in. */
export const cellsPaidBy = (die: Die, statements: ReadonlySet<number>): number[] =>
  [...die.statementOf.keys()].filter(
    (object) =>
      object < die.cellCount &&
      (statements.has(die.statementOf[object]) ||
        die.fabric?.statementsOf[object].some((statement) => statements.has(statement))),
  );

/** The nets that touch one of these objects. */
export function netsOf(die: Die, objects: readonly number[]): number[] {
  const wanted = new Set(objects);
  const nets: number[] = [];
  for (let net = 0; net + 1 < die.netStart.length; net++) {
    if (objectsOf(die, net).some((object) => wanted.has(object))) nets.push(net);
  }
  return nets;
}
