import { Budget } from '../engine/budget';
import { placeOnFabric } from '../engine/layout/fabric-placement/place';
import type { FabricMoves, FabricPlacerOptions } from '../engine/layout/fabric-placement/placement';
import { routeOnFabric } from '../engine/layout/fabric-routing/route';
import { type FabricDescription, HIERARCHY, ISLAND } from '../engine/layout/fabric/fabric';
import type { BlockNetlist } from '../engine/layout/packing/packed-netlist';
import { fabricHolding, packedCircuits } from './fabric-circuits';
import { chosen, geometricMean, type Measurement, type Suite } from './suite';

type Effort = FabricPlacerOptions['effort'];

const EFFORTS: readonly Effort[] = ['fast', 'default', 'high'];

/** Islands show little difference, so the three quickest stand for all. */
const ON_ISLANDS = ['diffeq', 'ex5p', 'tseng'];

interface Baseline {
  readonly name: string;
  readonly hasSwingingRange?: boolean;
  readonly target?: number;
}

interface Comparison {
  readonly description: FabricDescription;
  /** Without it, all the usual ones. */
  readonly circuits?: readonly string[];
  /** Eguro, Hauck and Sharma's tracks with weighted moves, over those with the window. */
  readonly claim: number;
  readonly baselines: readonly Baseline[];
}

const WINDOW: Baseline = { name: 'range window' };
const COMPARISONS: readonly Comparison[] = [
  {
    description: HIERARCHY,
    claim: 0.7,
    baselines: [
      { ...WINDOW, target: 0.85 },
      { name: 'swinging window', hasSwingingRange: true },
    ],
  },
  { description: ISLAND, circuits: ON_ISLANDS, claim: 0.98, baselines: [WINDOW] },
];

/** With weighted moves, unless a baseline is given. */
function tracksOf(
  netlist: BlockNetlist,
  description: FabricDescription,
  baseline?: Baseline,
): number {
  const fabric = fabricHolding(netlist, description);
  const [effort] = chosen('COKERNEL_TRACKS_EFFORT', EFFORTS) as readonly Effort[];
  const moves: FabricMoves = baseline === undefined ? 'weighted' : 'window';
  const options = { moves, hasSwingingRange: baseline?.hasSwingingRange, effort, seed: 1 };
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
  const packed = await packedCircuits('COKERNEL_TRACKS_CIRCUITS', circuits);
  const netlists = packed.map(({ netlist }) => netlist);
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
      ...packed.map(({ name }, index) => rowOf(name, weighted[index], windowed[index])),
      { ...mean, target: baseline.target },
    ];
  });
}

export const fabricTracks: Suite = {
  name: 'fabric-tracks',
  run: async () => (await Promise.all(COMPARISONS.map(compare))).flat(),
};
