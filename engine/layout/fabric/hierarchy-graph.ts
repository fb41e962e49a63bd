import { addConnectionBoxes, pinCountsOn } from './connection-boxes';
import { FabricGraphBuilder, type FabricGraph, type Lead } from './fabric-graph';
import { leavesOf, levelsOver, type Hierarchy } from './hierarchy';

/** So that a growth of 0.67 is taken for two thirds. */
const GROWTH_ROUNDING = 0.1;
/** The share of a tile over which a channel's tracks are drawn. */
const CHANNEL_SPREAD = 0.3;

/** The channels that lead up from the subtrees of one height. Each has `tracks` wires in a row. */
interface Level {
  readonly height: number;
  readonly channels: number;
  readonly tracks: number;
  readonly firstWire: number;
}

/**
 * The switch boxes of Tsu and others' HSRA, without its shortcuts. A track of a subtree's channel
 * meets the same track of its sibling's, and one track of their parent's channel, or two where that
 * is twice as wide. So each track of the leaves has a tree of its own, and the switches are linear in number.
 */
export function hierarchyGraph(hierarchy: Hierarchy, channelWidth: number): FabricGraph {
  const leafCount = hierarchy.width * hierarchy.height;
  const { levels, wireCount } = levelsOf(leafCount, hierarchy.description.growth, channelWidth);
  const size = { channelWidth, wireCount };
  const builder = new FabricGraphBuilder(hierarchy, size, pinCountsOn(hierarchy), true);
  const { nodeCount, sources, sinks } = builder.nodes;
  const treePlaces = new Int32Array(nodeCount);
  for (const level of levels) {
    for (let channel = 0; channel < level.channels; channel++) {
      const first = level.firstWire + channel * level.tracks;
      describeChannel(hierarchy, builder, level, channel);
      treePlaces.fill(level.channels + channel, first, first + level.tracks);
    }
  }
  const leaves = leavesOf(hierarchy);
  leaves.forEach((leaf, site) => treePlaces.fill(leafCount + leaf, sources[site], sinks[site] + 1));
  const graph = builder.finish((lead) => {
    levels.forEach((level, height) => {
      addSwitchBoxes(level, levels.at(height + 1), lead);
    });
    leaves.forEach((leaf, site) => {
      addConnectionBoxes(hierarchy, builder, site, [(track) => leaf * channelWidth + track], lead);
    });
  });
  return { ...graph, treePlaces };
}

/** How many times wider than at a leaf the channel above a subtree of some height is. */
export const wideningAt = (growth: number, height: number): number =>
  2 ** Math.ceil(growth * height - GROWTH_ROUNDING);

function levelsOf(
  leaves: number,
  growth: number,
  channelWidth: number,
): { levels: Level[]; wireCount: number } {
  const levels: Level[] = [];
  let wireCount = 0;
  for (let height = 0; height < levelsOver(0, leaves - 1); height++) {
    const tracks = channelWidth * wideningAt(growth, height);
    levels.push({ height, channels: leaves >> height, tracks, firstWire: wireCount });
    wireCount += (leaves >> height) * tracks;
  }
  return { levels, wireCount };
}

/** A channel runs from its subtree's centre to its parent's, and its box is all the tiles that it serves. */
function describeChannel(
  { x, y }: Hierarchy,
  builder: FabricGraphBuilder,
  { height, tracks, firstWire }: Level,
  channel: number,
): void {
  const boxOf = (subtree: number, levels: number): number[] => {
    const [first, last] = [subtree << levels, ((subtree + 1) << levels) - 1];
    return [x[first], y[first], x[last], y[last]];
  };
  const centreOf = (box: number[]): number[] => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  const box = boxOf(channel, height);
  const [fromX, fromY] = centreOf(box);
  const [toX, toY] = centreOf(boxOf(channel >> 1, height + 1));
  const length = Math.abs(toX - fromX) + Math.abs(toY - fromY);
  for (let track = 0; track < tracks; track++) {
    const wire = firstWire + channel * tracks + track;
    const aside = CHANNEL_SPREAD * ((track + 0.5) / tracks - 0.5);
    const line =
      fromY === toY
        ? [fromX, fromY + aside, toX, toY + aside]
        : [fromX + aside, fromY, toX + aside, toY];
    builder.describeWire(wire, length, line);
    builder.setBox(wire, box);
  }
}

/** At the root there is no level above. */
function addSwitchBoxes(level: Level, above: Level | undefined, lead: Lead): void {
  const { channels, tracks, firstWire } = level;
  for (let channel = 0; channel < channels; channel++) {
    for (let track = 0; track < tracks; track++) {
      const wire = firstWire + channel * tracks + track;
      lead(wire, firstWire + (channel ^ 1) * tracks + track);
      if (above === undefined) continue;
      for (let upper = track; upper < above.tracks; upper += tracks) {
        const parent = above.firstWire + (channel >> 1) * above.tracks + upper;
        lead(wire, parent);
        lead(parent, wire);
      }
    }
  }
}
