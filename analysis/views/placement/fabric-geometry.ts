import { type Fabric, routingGraphOf } from '../../../engine/layout/fabric/fabric';
import type { FabricRouting } from '../../../engine/layout/fabric-routing/fabric-routing';
import { clamp } from '../../../engine/layout/positions';
import { NONE } from '../../../engine/netlist/circuit';
import type { Routes } from '../../../protocol/views/placement';
import { siteBoxesOf } from '../../fabrics/site-boxes';
import { round } from './frame';

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

type Line = readonly [from: Point, to: Point];

/** From a fabric's places, which are the middles of its tiles and count up, to a picture's. */
const pointOf = ({ height }: Fabric, x: number, y: number): Point => ({
  x: x + 0.5,
  y: height - 0.5 - y,
});

export const drawnSitesOf = (fabric: Fabric): Box[] =>
  siteBoxesOf(fabric).map(({ left, bottom, width, height }) => ({
    ...pointOf(fabric, left, bottom + height),
    width,
    height,
  }));

/** Each net's wires, with the shortest link for each switch: from wire to wire, or to the edge of a site. */
export function fabricRoutesOf(
  fabric: Fabric,
  { routes, channelWidth, openNets }: FabricRouting,
  boxes: readonly Box[],
): Routes {
  const { stepStart, nodes, parents } = routes;
  const { lines, sources, sinks, nodeCount } = routingGraphOf(fabric, channelWidth);
  const siteOf = new Int32Array(nodeCount).fill(NONE);
  sources.forEach((source, site) => siteOf.fill(site, source, sinks[site] + 1));
  const lineOf = (node: number): Line => {
    const endAt = (at: number): Point => pointOf(fabric, lines[at], lines[at + 1]);
    if (siteOf[node] === NONE) return [endAt(4 * node), endAt(4 * node + 2)];
    const { x, y, width, height } = boxes[siteOf[node]];
    const middle = { x: x + width / 2, y: y + height / 2 };
    return [middle, middle];
  };
  const linkOf = (one: number, other: number): Line => {
    const [from, to] = shortestLink(lineOf(one), lineOf(other));
    const endIn = (node: number, near: Point, far: Point): Point =>
      siteOf[node] === NONE ? near : nearestIn(boxes[siteOf[node]], far);
    return [endIn(one, from, to), endIn(other, to, from)];
  };
  const ofNets = Array.from(stepStart.subarray(0, -1), (first, net) =>
    Array.from(nodes.subarray(first, stepStart[net + 1])).flatMap((node, step) => {
      const parent = parents[first + step];
      const link = parent === NONE ? [] : pieceOf(linkOf(nodes[first + parent], node));
      return [...link, ...pieceOf(lineOf(node))];
    }),
  );
  return { title: 'wires', ofNets, faulty: openNets };
}

/** None, if it has no length. */
function pieceOf([from, to]: Line): number[] {
  const [x, y, toX, toY] = [from.x, from.y, to.x, to.y].map(round);
  return x === toX && y === toY ? [] : [x, y, toX, toY];
}

const nearestIn = ({ x, y, width, height }: Box, point: Point): Point => ({
  x: clamp(point.x, x, x + width),
  y: clamp(point.y, y, y + height),
});

function nearestOn([from, to]: Line, { x, y }: Point): Point {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const along = ((x - from.x) * across + (y - from.y) * down) / (across ** 2 + down ** 2 || 1);
  const share = clamp(along, 0, 1);
  return { x: from.x + share * across, y: from.y + share * down };
}

const lengthOf = ([from, to]: Line): number => Math.hypot(to.x - from.x, to.y - from.y);

/** From an end of either line to the other. */
const shortestLink = (one: Line, other: Line): Line =>
  [
    ...one.map((end): Line => [end, nearestOn(other, end)]),
    ...other.map((end): Line => [nearestOn(one, end), end]),
  ].reduce((best, link) => (lengthOf(link) < lengthOf(best) ? link : best));
