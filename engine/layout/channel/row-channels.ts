import type { Channel, ChannelRouting } from '../../../protocol/channels';
import type { Budget } from '../../budget';
import { routeChannel } from './route';
import { type PlacedRows, type RowTerminals, rowTerminalsOf, type Terminal } from './row-terminals';

type Link = RowTerminals['links'][number];

/** Its nets are the pieces into which the links of one channel fall. */
export interface RoutedChannel {
  readonly channel: Channel;
  /** The design's net of each piece, from piece 1 on. */
  readonly nets: readonly number[];
  readonly routing: ChannelRouting;
}

export interface RoutedRows extends Omit<RowTerminals, 'links'> {
  /** From the one under the lowest row to the one over the highest. */
  readonly channels: readonly RoutedChannel[];
}

/** Routes a legal placement of cells that are one row high, as if its rows were moved apart. */
export function routeRows(
  { doglegs, ...placed }: PlacedRows & { readonly doglegs: boolean },
  budget: Budget,
): RoutedRows {
  const { links, ...seated } = rowTerminalsOf(placed);
  const { columns } = seated;
  const channels = linksByChannel(links, placed.problem.core.rows, columns).map((own, index) => {
    const { channel, nets } = channelOf(own, index, columns);
    return { channel, nets, routing: routeChannel({ channel, doglegs }, budget) };
  });
  return { ...seated, channels };
}

/** A link along a row goes to the side where its columns are less crowded, once the others are in. */
function linksByChannel(links: readonly Link[], rows: number, columns: number): Link[][] {
  const channels = Array.from({ length: rows + 1 }, (): Link[] => []);
  const loads = channels.map(() => new Int32Array(columns + 2));
  const loadOf = ([one, other]: Link, channel: number): Int32Array =>
    loads[channel].subarray(
      Math.min(one.column, other.column),
      Math.max(one.column, other.column) + 1,
    );
  const add = (link: Link, channel: number): void => {
    channels[channel].push(link);
    loadOf(link, channel).forEach((_, column, load) => load[column]++);
  };
  const choicesOf = ([lower, upper]: Link): number[] =>
    [...new Set([upper.level >> 1, (lower.level + 1) >> 1])].filter((at) => at >= 0 && at <= rows);
  const switchable: Link[] = [];
  for (const link of links) {
    const choices = choicesOf(link);
    if (choices.length === 1) add(link, choices[0]);
    else switchable.push(link);
  }
  for (const link of switchable) {
    const choices = choicesOf(link);
    const [under, over] = choices.map((channel) =>
      loadOf(link, channel).reduce((most, load) => Math.max(most, load)),
    );
    add(link, choices[over < under ? 1 : 0]);
  }
  return channels;
}

function channelOf(
  links: readonly Link[],
  index: number,
  columns: number,
): Omit<RoutedChannel, 'routing'> {
  const [top, bottom] = [0, 1].map(() => new Array<number>(columns).fill(0));
  const [left, right] = [new Set<number>(), new Set<number>()];
  const nets = piecesOf(links).map((terminals, piece) => {
    for (const { level, column } of terminals) {
      if (level === 2 * index) (column === 0 ? left : right).add(piece + 1);
      else (level > 2 * index ? top : bottom)[column - 1] = piece + 1;
    }
    return terminals[0].net;
  });
  return { channel: { top, bottom, left: [...left], right: [...right] }, nets };
}

function piecesOf(links: readonly Link[]): Terminal[][] {
  const neighbours = new Map(links.flat().map((terminal) => [terminal, [] as Terminal[]]));
  for (const [one, other] of links) {
    neighbours.get(one)!.push(other);
    neighbours.get(other)!.push(one);
  }
  const pieces: Terminal[][] = [];
  for (const start of neighbours.keys()) {
    const piece = new Set([start]);
    for (const terminal of piece) {
      for (const next of neighbours.get(terminal)!) piece.add(next);
      neighbours.delete(terminal);
    }
    pieces.push([...piece]);
  }
  return pieces;
}
