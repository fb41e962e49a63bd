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

/** Islands show little difference, so the three quickest stand for all. */
const ON_ISLANDS = ['diffeq', 'ex5p', 'tseng'];

interface Baseline {
  readonly name: string;
  readonly hasClassicRange: boolean;
  readonly target?: number;
}

interface Comparison {
  readonly description: FabricDescription;
  readonly circuits: readonly string[];
  /** Eguro, Hauck and Sharma's tracks with weighted moves, over those with the window. */
  readonly claim: number;
  readonly baselines: readonly Baseline[];
}

const OWN_WINDOW: Baseline = { name: '--moves window', hasClassicRange: false };
const COMPARISONS: readonly Comparison[] = [
  {
    description: HIERARCHY,
    circuits: CIRCUITS,
    claim: 0.7,
    baselines: [{ name: "the paper's window", hasClassicRange: true, target: 0.85 }, OWN_WINDOW],
  },
  { description: ISLAND, circuits: ON_ISLANDS, claim: 0.98, baselines: [OWN_WINDOW] },
];

async function packed(name: string): Promise<BlockNetlist> {
  const file = corpusPath('vtr', 'big20', `${name}.blif`);
  const snapshot = openFiles([file], { asIs: true, lut: 4, skipPower: true });
  const figures = await figuresOf(snapshot, chooseTop(snapshot, undefined).definition, inPlace);
  const limits = { lutInputs: 4, luts: 1, inputs: 4, clocks: 1 };
  return pack({ mapped: figures.costs.mapping.mapped, limits, boxTypes: [] }, new Budget());
}

/** With weighted moves, unless a baseline is given. */
function tracksOf(
  netlist: BlockNetlist,
  description: FabricDescription,
  baseline?: Baseline,
): number {
  const [logic, pads] = blockCountsOf(netlist).values();
  const fabric = fabricFor(description, { logic, pads });
  const [effort] = chosen('COKERNEL_TRACKS_EFFORT', EFFORTS) as readonly Effort[];
  const moves: FabricMoves = baseline === undefined ? 'weighted' : 'window';
  const options = { moves, hasClassicRange: baseline?.hasClassicRange, effort, seed: 1 };
  const { sites } = placeOnFabric({ fabric, netlist, ...options }, new Budget());
  const { complete, channelWidth } = routeOnFabric({ fabric, netlist, sites }, new Budget());
  if (complete) return channelWidth;
  throw new Error(`Nets stay open on ${channelWidth} tracks of ${description.name}.`);
}

async function compare({
  description,
  circuits,
  claim,
  baselines,
}: Comparison): Promise<Measurement[]> {
  const names = process.env.COKERNEL_TRACKS_CIRCUITS
    ? chosen('COKERNEL_TRACKS_CIRCUITS', [...CIRCUITS, ...ON_REQUEST])
    : circuits;
  const netlists = await Promise.all(names.map(packed));
  const weighted = netlists.map((netlist) => tracksOf(netlist, description));
  return baselines.flatMap((baseline) => {
    const windowed = netlists.map((netlist) => tracksOf(netlist, description, baseline));
    const rowOf = (name: string, measured: number, peer: number): Measurement => ({
      name: `${description.name}, weighted moves: ${name}`,
      unit: 'tracks',
      measured,
      peerName: baseline.name,
      peer,
    });
    const mean = rowOf(
      `mean (claimed: ${claim}×)`,
      geometricMean(weighted),
      geometricMean(windowed),
    );
    return [
      ...names.map((name, index) => rowOf(name, weighted[index], windowed[index])),
      { ...mean, target: baseline.target },
    ];
  });
}

export const fabricTracks: Suite = {
  name: 'fabric-tracks',
  run: async () => (await Promise.all(COMPARISONS.map(compare))).flat(),
};
