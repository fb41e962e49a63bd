import { figuresOf } from '../analysis/figures/module-figures';
import { openFiles } from '../analysis/open-files';
import { inPlace } from '../analysis/threads/executor';
import { chooseTop } from '../analysis/top';
import { Budget } from '../engine/budget';
import { placeOnFabric } from '../engine/layout/fabric-placement/place';
import type { FabricMoves, FabricPlacerOptions } from '../engine/layout/fabric-placement/placement';
import { routeOnFabric } from '../engine/layout/fabric-routing/route';
import {
  type FabricDescription,
  fabricFor,
  HIERARCHY,
  ISLAND,
} from '../engine/layout/fabric/fabric';
import { pack } from '../engine/layout/packing/pack';
import { type BlockNetlist, blockCountsOf } from '../engine/layout/packing/packed-netlist';
import { corpusPath } from './commands';
import { chosen, geometricMean, type Measurement, type Suite } from './suite';

type Effort = FabricPlacerOptions['effort'];

const CIRCUITS = ['alu4', 'apex4', 'diffeq', 'ex5p', 'misex3', 'tseng'];
/** It would take longer than all others together. */
const ON_REQUEST = ['clma'];
const EFFORTS: readonly Effort[] = ['fast', 'default', 'high'];

/** Eguro, Hauck and Sharma's tracks with weighted moves, over those with the window: figures 13 and 10. */
const COMPARISONS = [
  { description: HIERARCHY, claim: 0.7, target: 0.85 },
  { description: ISLAND, claim: 0.98 },
];

async function packed(name: string): Promise<BlockNetlist> {
  const file = corpusPath('vtr', 'big20', `${name}.blif`);
  const snapshot = openFiles([file], { asIs: true, lut: 4, skipPower: true });
  const figures = await figuresOf(snapshot, chooseTop(snapshot, undefined).definition, inPlace);
  const limits = { lutInputs: 4, luts: 1, inputs: 4, clocks: 1 };
  return pack({ mapped: figures.costs.mapping.mapped, limits, boxTypes: [] }, new Budget());
}

function tracksOf(
  netlist: BlockNetlist,
  description: FabricDescription,
  moves: FabricMoves,
  effort: Effort,
): number {
  const [logic, pads] = blockCountsOf(netlist).values();
  const fabric = fabricFor(description, { logic, pads });
  const { sites } = placeOnFabric({ fabric, netlist, moves, effort, seed: 1 }, new Budget());
  const { complete, channelWidth } = routeOnFabric({ fabric, netlist, sites }, new Budget());
  if (!complete)
    throw new Error(`Nets stay open on ${channelWidth} tracks of ${description.name}.`);
  return channelWidth;
}

function compare(
  netlists: ReadonlyMap<string, BlockNetlist>,
  { description, claim, target }: (typeof COMPARISONS)[number],
  effort: Effort,
): Measurement[] {
  const rows = [...netlists].map(([name, netlist]) => ({
    name: `${description.name}: ${name}, weighted moves`,
    unit: 'tracks',
    measured: tracksOf(netlist, description, 'weighted', effort),
    peerName: 'range window',
    peer: tracksOf(netlist, description, 'window', effort),
  }));
  const mean = {
    ...rows[0],
    name: `${description.name}: geometric mean (the paper claims ${claim}×)`,
    measured: geometricMean(rows.map(({ measured }) => measured)),
    peer: geometricMean(rows.map(({ peer }) => peer)),
    target,
  };
  return [...rows, mean];
}

export const fabricTracks: Suite = {
  name: 'fabric-tracks',
  async run() {
    const asked = chosen('COKERNEL_TRACKS_CIRCUITS', [...CIRCUITS, ...ON_REQUEST]);
    const netlists = new Map<string, BlockNetlist>();
    for (const name of process.env.COKERNEL_TRACKS_CIRCUITS ? asked : CIRCUITS)
      netlists.set(name, await packed(name));
    const [effort] = chosen('COKERNEL_TRACKS_EFFORT', EFFORTS) as readonly Effort[];
    return COMPARISONS.flatMap((comparison) => compare(netlists, comparison, effort));
  },
};
