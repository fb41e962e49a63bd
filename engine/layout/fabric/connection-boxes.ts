import { LOGIC_SITE, type HierarchyDescription, type IslandDescription } from './description';
import { pinsOf, type FabricGraphBuilder, type Lead, type PinCounts } from './fabric-graph';
import type { Fabric } from './sites';

type ChanneledFabric = Fabric<IslandDescription | HierarchyDescription>;

/** The wire on a track of a channel. */
export type Channel = (track: number) => number;

/** A three-state pad reads its enable too. */
const PAD_PINS: PinCounts = { inputs: 2, outputs: 1 };

export function pinCountsOn({ description, types }: ChanneledFabric): (site: number) => PinCounts {
  const logic = { inputs: description.block.inputs, outputs: description.block.luts };
  return (site) => (types[site] === LOGIC_SITE ? logic : PAD_PINS);
}

/**
 * Joins a site's pins to the channels beside it. The input pins are dealt round the channels, and each
 * reaches a run of tracks, so that together they reach all. An output pin reaches evenly spaced tracks
 * of every channel, so that it meets many of those runs.
 */
export function addConnectionBoxes(
  { description, types }: ChanneledFabric,
  { nodes }: FabricGraphBuilder,
  site: number,
  channels: readonly Channel[],
  lead: Lead,
): void {
  const width = nodes.channelWidth;
  const tracksFor = (share: number): number =>
    types[site] === LOGIC_SITE ? Math.max(1, Math.ceil(share * width - 1e-9)) : width;
  const inputs = pinsOf(nodes.inputPins, site);
  const inputTracks = tracksFor(description.connections.inputs);
  for (let turn = 0; turn < Math.max(inputs.length, channels.length); turn++) {
    const [pin, channel] = [turn % inputs.length, channels[turn % channels.length]];
    const first = Math.floor((pin * width) / inputs.length);
    for (let step = 0; step < inputTracks; step++)
      lead(channel((first + step) % width), inputs[pin]);
  }
  const outputTracks = tracksFor(description.connections.outputs);
  pinsOf(nodes.outputPins, site).forEach((output, pin) => {
    channels.forEach((channel, side) => {
      for (let step = 0; step < outputTracks; step++)
        lead(
          output,
          channel((site + pin + side + Math.floor((step * width) / outputTracks)) % width),
        );
    });
  });
}
