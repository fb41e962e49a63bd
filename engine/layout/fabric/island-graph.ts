import { addConnectionBoxes, pinCountsOn, type Channel } from './connection-boxes';
import type { SwitchBox } from './description';
import { FabricGraphBuilder, type FabricGraph, type Lead } from './fabric-graph';
import type { Island } from './island';

/** The share of the way between two tiles' centres over which a channel's tracks are drawn. */
const CHANNEL_SPREAD = 0.36;

/** The track that one turns into at a switch box, in channels of a width. */
type Turn = (track: number, width: number) => number;
const same: Turn = (track) => track;
const mirrored: Turn = (track, width) => width - 1 - track;
const before: Turn = (track, width) => (track + width - 1) % width;

/** From the left to above and below, then from the right. A wire that goes straight on keeps its track. */
const TURNS: Readonly<Record<SwitchBox, readonly Turn[]>> = {
  disjoint: [same, same, same, same],
  universal: [mirrored, same, same, mirrored],
  wilton: [
    (track, width) => (width - track) % width,
    before,
    before,
    (track, width) => (2 * width - 2 - track) % width,
  ],
};

/**
 * The channels of one direction. Channel `c` runs between the lines of tiles `c` and `c + 1`, along
 * the tiles from 1. The ends of its wires are staggered from track to track and channel to channel.
 */
class Channels {
  /** For each channel and track, its first wire. */
  private readonly firstWires: Int32Array;
  readonly end: number;

  constructor(
    readonly count: number,
    readonly tiles: number,
    private readonly width: number,
    private readonly wireLength: number,
    first: number,
  ) {
    this.firstWires = new Int32Array(count * width);
    let wire = first;
    for (let channel = 0; channel < count; channel++) {
      for (let track = 0; track < width; track++) {
        this.firstWires[channel * width + track] = wire;
        wire += this.wiresBefore(channel, track, tiles) + 1;
      }
    }
    this.end = wire;
  }

  /** Undefined past the ends. */
  beside(channel: number, tile: number): Channel | undefined {
    if (channel < 0 || channel >= this.count || tile < 1 || tile > this.tiles) return undefined;
    return (track) => this.wireAt(channel, track, tile);
  }

  /** With the first and last tile of each, and how far across it is drawn. */
  visitWires(visit: (wire: number, channel: number, span: number[], across: number) => void): void {
    for (let channel = 0; channel < this.count; channel++) {
      for (let track = 0; track < this.width; track++) {
        const across = channel + 0.5 + CHANNEL_SPREAD * ((track + 0.5) / this.width - 0.5);
        for (let first = 1, last = 1; last <= this.tiles; last++) {
          const wire = this.wireAt(channel, track, last);
          if (last < this.tiles && this.wireAt(channel, track, last + 1) === wire) continue;
          visit(wire, channel, [first, last], across);
          first = last + 1;
        }
      }
    }
  }

  private wireAt(channel: number, track: number, tile: number): number {
    return this.firstWires[channel * this.width + track] + this.wiresBefore(channel, track, tile);
  }

  private wiresBefore(channel: number, track: number, tile: number): number {
    const { wireLength } = this;
    return Math.floor((tile - 1 + ((channel + track) % wireLength)) / wireLength);
  }
}

/** Bidirectional wires, a switch box at each crossing of channels, and connection boxes at each site. */
export function islandGraph(island: Island, channelWidth: number): FabricGraph {
  const { wireLength, switchBox } = island.description;
  const [columns, rows] = [island.width - 2, island.height - 2];
  const horizontal = new Channels(rows + 1, columns, channelWidth, wireLength, 0);
  const vertical = new Channels(columns + 1, rows, channelWidth, wireLength, horizontal.end);
  const size = { channelWidth, wireCount: vertical.end };
  const builder = new FabricGraphBuilder(island, size, pinCountsOn(island), true);
  describeWires(builder, horizontal, (corners) => corners);
  describeWires(builder, vertical, ([x, y, otherX, otherY]) => [y, x, otherY, otherX]);
  return builder.finish((lead) => {
    for (let y = 0; y <= rows; y++) {
      for (let x = 0; x <= columns; x++) {
        const across = [horizontal.beside(y, x), horizontal.beside(y, x + 1)];
        const along = [vertical.beside(x, y + 1), vertical.beside(x, y)];
        addSwitchBox(across, along, TURNS[switchBox], channelWidth, lead);
      }
    }
    for (let site = 0; site < island.siteCount; site++)
      addConnectionBoxes(
        island,
        builder,
        site,
        channelsAt(island, site, horizontal, vertical),
        lead,
      );
  });
}

/** `orient` takes the corners of a horizontal wire to those of one of these channels. */
function describeWires(
  builder: FabricGraphBuilder,
  channels: Channels,
  orient: (corners: number[]) => number[],
): void {
  channels.visitWires((wire, channel, [first, last], across) => {
    const length = last - first + 1;
    builder.describeWire(wire, length, orient([first - 0.5, across, last + 0.5, across]));
    builder.setBox(wire, orient([first, channel, last, channel + 1]));
    builder.nodes.costs[wire] = length;
  });
}

/** `across` are the channels to the left and right, `along` those above and below. */
function addSwitchBox(
  across: readonly (Channel | undefined)[],
  along: readonly (Channel | undefined)[],
  turns: readonly Turn[],
  width: number,
  lead: Lead,
): void {
  const join = (one: Channel | undefined, other: Channel | undefined, turn: Turn): void => {
    if (one === undefined || other === undefined) return;
    for (let track = 0; track < width; track++) {
      const from = one(track);
      const to = other(turn(track, width));
      lead(from, to);
      lead(to, from);
    }
  };
  join(across[0], across[1], same);
  join(along[0], along[1], same);
  turns.forEach((turn, index) => {
    join(across[index >> 1], along[index & 1], turn);
  });
}

/** A logic site has four, and a pad the one towards the core. */
function channelsAt(
  island: Island,
  site: number,
  horizontal: Channels,
  vertical: Channels,
): Channel[] {
  const [x, y] = [island.x[site], island.y[site]];
  return [
    horizontal.beside(y - 1, x),
    vertical.beside(x - 1, y),
    horizontal.beside(y, x),
    vertical.beside(x, y),
  ].filter((channel) => channel !== undefined);
}
