import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Budget } from '../engine/budget';
import { DEPOPULATED, type Fabric, ISLAND, siteNameOf } from '../engine/layout/fabric/fabric';
import { type FabricPlacerInput, placeOnFabric } from '../engine/layout/fabric-placement/place';
import type { BlockNetlist } from '../engine/layout/packing/packed-netlist';
import type { FabricPlacementFile } from '../protocol/fabric';
import type { Report } from '../protocol/report';
import { halfPerimeterOnFabric, siteFaultsOf } from '../test/layout/site-checker';
import { cokernel, type Command, outputOf } from './commands';
import { fabricHolding, type PackedCircuit, packedCircuits } from './fabric-circuits';
import { nextpnrPlacing } from './nextpnr-generic';
import { geometricMean, type Measurement, type Suite } from './suite';

/** On depopulated arrays, Eguro, Hauck and Sharma equal the window with this share of its moves. */
const CLAIMED_MOVES = 0.71;
/** The window's moves for each block there. */
const DEPOPULATED_SWEEPS = 2000;

interface Outcome {
  readonly length: number;
  readonly seconds: number;
}

/** One circuit. The numbers are lengths, and `sparse` ones are on the depopulated array. */
interface Trial {
  readonly name: string;
  readonly ours: Outcome;
  readonly nextpnr: Outcome;
  readonly window: number;
  readonly swingingWindow: number;
  readonly sparseWindow: number;
  readonly sparseWeighted: number;
}

/** The one measure of every placer here. */
function checkedLengthOf(netlist: BlockNetlist, fabric: Fabric, sites: ArrayLike<number>): number {
  const [fault] = siteFaultsOf(netlist, fabric, sites);
  if (fault !== undefined) throw new Error(`On the fabric ${fabric.description.name}, ${fault}.`);
  return halfPerimeterOnFabric(netlist, fabric, sites);
}

function annealedLengthOf(input: Omit<FabricPlacerInput, 'seed' | 'effort'>): number {
  const { sites } = placeOnFabric({ ...input, seed: 1, effort: 'default' }, new Budget());
  return checkedLengthOf(input.netlist, input.fabric, sites);
}

function timed(command: Command): { output: string; seconds: number } {
  const start = performance.now();
  return { output: outputOf(command), seconds: (performance.now() - start) / 1000 };
}

function placeByCommand(
  { name, file, netlist }: PackedCircuit,
  fabric: Fabric,
  folder: string,
): Outcome {
  const written = join(folder, 'ours.json');
  const options = ['--fabric', 'island', '--as-is', '--no-route', '--seed', '1', '--json'];
  const { output, seconds } = timed(cokernel('place', file, ...options, '-o', written));
  const { blocks } = JSON.parse(readFileSync(written, 'utf8')) as FabricPlacementFile;
  const named = new Map(Array.from(fabric.types, (_, site) => [siteNameOf(fabric, site), site]));
  const length = checkedLengthOf(
    netlist,
    fabric,
    blocks.map(({ site }) => named.get(site) ?? -1),
  );
  const reported = (JSON.parse(output) as Report).totals.wirelength?.halfPerimeter;
  if (reported !== length)
    throw new Error(`${name} is reported as ${reported} tiles long, but is ${length}.`);
  return { length, seconds };
}

function placeByNextpnr(netlist: BlockNetlist, fabric: Fabric, folder: string): Outcome {
  const placing = nextpnrPlacing(netlist, fabric, folder);
  const { seconds } = timed(placing.command);
  return { length: checkedLengthOf(netlist, fabric, placing.readSites()), seconds };
}

function trialOf(circuit: PackedCircuit, folder: string): Trial {
  const { name, netlist } = circuit;
  const island = fabricHolding(netlist, ISLAND);
  const sparse = { netlist, fabric: fabricHolding(netlist, DEPOPULATED) };
  return {
    name,
    ours: placeByCommand(circuit, island, folder),
    nextpnr: placeByNextpnr(netlist, island, folder),
    window: annealedLengthOf({ netlist, fabric: island, moves: 'window' }),
    swingingWindow: annealedLengthOf({
      netlist,
      fabric: island,
      moves: 'window',
      hasSwingingRange: true,
    }),
    sparseWindow: annealedLengthOf({ ...sparse, moves: 'window', sweeps: DEPOPULATED_SWEEPS }),
    sparseWeighted: annealedLengthOf({
      ...sparse,
      moves: 'weighted',
      sweeps: CLAIMED_MOVES * DEPOPULATED_SWEEPS,
    }),
  };
}

interface Comparison extends Pick<Measurement, 'name' | 'unit' | 'peerName' | 'target'> {
  readonly claim?: string;
  readonly figuresOf: (trial: Trial) => [measured: number, peer: number];
}

const COMPARISONS: readonly Comparison[] = [
  {
    name: 'island, weighted moves',
    unit: 'tiles',
    peerName: 'range window',
    claim: 'equal',
    target: 1.01,
    figuresOf: ({ ours, window }) => [ours.length, window],
  },
  {
    name: 'island, weighted moves',
    unit: 'tiles',
    peerName: 'swinging window',
    figuresOf: ({ ours, swingingWindow }) => [ours.length, swingingWindow],
  },
  {
    name: 'depopulated, 29% fewer weighted moves',
    unit: 'tiles',
    peerName: 'range window',
    claim: 'equal',
    figuresOf: ({ sparseWeighted, sparseWindow }) => [sparseWeighted, sparseWindow],
  },
  {
    name: 'island, half-perimeter',
    unit: 'tiles',
    peerName: 'nextpnr-generic',
    target: 1,
    figuresOf: ({ ours, nextpnr }) => [ours.length, nextpnr.length],
  },
  {
    name: 'island, time',
    unit: 's',
    peerName: 'nextpnr-generic',
    target: 1,
    figuresOf: ({ ours, nextpnr }) => [ours.seconds, nextpnr.seconds],
  },
];

function rowsOf(
  { name, unit, peerName, claim, target, figuresOf }: Comparison,
  trials: readonly Trial[],
): Measurement[] {
  const rows = trials.map((trial) => {
    const [measured, peer] = figuresOf(trial);
    return { name: `${name}: ${trial.name}`, unit, measured, peerName, peer };
  });
  const mean = {
    name: `${name}: geometric mean`,
    unit,
    measured: geometricMean(rows.map(({ measured }) => measured)),
    peerName: claim === undefined ? peerName : `${peerName}; published as ${claim}`,
    peer: geometricMean(rows.map(({ peer }) => peer)),
    target,
  };
  return [...rows, mean];
}

export const fabricPlacement: Suite = {
  name: 'fabric-placement',
  async run() {
    const circuits = await packedCircuits('COKERNEL_FABRIC_CIRCUITS');
    const folder = mkdtempSync(join(tmpdir(), 'cokernel-fabric-'));
    try {
      const trials = circuits.map((circuit) => trialOf(circuit, folder));
      return COMPARISONS.flatMap((comparison) => rowsOf(comparison, trials));
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};
