import type { GlobalRouting } from '../../engine/layout/routing/global';
import { tileBeyond, type TileGrid } from '../../engine/layout/routing/tile-grid';
import { appendTo } from '../../engine/append-to';
import { type Finding, finding } from '../../language/findings/catalogue';
import type { Span } from '../../language/source';
import type { OverfullNet, TilePlace } from '../../protocol/report';
import { count, formatNumber } from '../wording';

const MOST_BLAMED = 10;
const MOST_NAMED = 3;

export type NetName = Pick<OverfullNet, 'signal' | 'isPart'>;

/** A net, and the edges over capacity that it crosses. */
export interface Crossing {
  readonly net: number;
  readonly edges: readonly number[];
}

/** Those with the most such edges come first. */
export function crossingsOf(routing: GlobalRouting): Crossing[] {
  const { overfullNets, edges, edgeStart } = routing;
  return overfullNets
    .map((net) => ({
      net,
      edges: [...edges.subarray(edgeStart[net], edgeStart[net + 1])].filter(
        (edge) => excessOf(routing, edge) > 0,
      ),
    }))
    .sort((one, other) => other.edges.length - one.edges.length || one.net - other.net);
}

const excessOf = ({ uses, grid }: GlobalRouting, edge: number): number =>
  uses[edge] - grid.capacities[edge];

/** On the lines whose wires cross edges over capacity most often. */
export function overflowFindings(
  routing: GlobalRouting,
  spanOfNet: (net: number) => Span,
  nameOfNet: (net: number) => NetName,
): Finding[] {
  const bySpan = new Map<Span, Crossing[]>();
  for (const crossing of crossingsOf(routing)) appendTo(bySpan, spanOfNet(crossing.net), crossing);
  return [...bySpan]
    .map(([span, crossings]) => ({
      span,
      crossings,
      edges: crossings.flatMap(({ edges }) => edges),
    }))
    .sort((one, other) => other.edges.length - one.edges.length)
    .slice(0, MOST_BLAMED)
    .map(({ span, crossings, edges }) => {
      const names = firstOf(crossings.map(({ net }) => netText(nameOfNet(net))));
      const worst = edges.reduce((one, other) =>
        excessOf(routing, other) > excessOf(routing, one) ? other : one,
      );
      const wires = `This line has ${count(crossings.length, 'net')} where the tracks run out`;
      return finding('overflow', span, `${wires}: ${names}; ${edgeText(routing, worst)}`);
    });
}

function edgeText({ grid, uses }: GlobalRouting, edge: number): string {
  const [from, to] = [edge >> 1, tileBeyond(grid, edge)].map((tile) =>
    tileText(placeOfTile(grid, tile)),
  );
  const tracks = count(grid.capacities[edge], 'track');
  return `the way from tile ${from} to ${to} has ${tracks} for ${count(uses[edge], 'wire')}`;
}

export const placeOfTile = ({ columns }: TileGrid, tile: number): TilePlace => ({
  column: tile % columns,
  row: Math.floor(tile / columns),
});

export const tileText = ({ column, row }: TilePlace): string => `(${column}, ${row})`;

export const netText = ({ signal, isPart }: NetName): string =>
  isPart ? `part of '${signal}'` : `'${signal}'`;

/** Each different one of the first few, and how many others there are. */
export function firstOf(texts: readonly string[]): string {
  const named = [...new Set(texts)].slice(0, MOST_NAMED);
  const rest = texts.filter((text) => !named.includes(text)).length;
  return named.join(', ') + (rest > 0 ? ` and ${formatNumber(rest)} more` : '');
}
