import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readDef } from '../test/layout/read-def';
import type { WrittenLayout } from '../test/layout/written-layout';
import { checkedPlacement, PLACER_FLAGS, type PlacerName, SEEDS } from './checked-placement';
import { inScratchFolder } from './circuits';
import { corpusFiles, corpusPath } from './commands';
import { type GateNetlist, readGateNetlist, shapeOf } from './gate-netlist';
import { type PlacementRun, placeWithGraywolf } from './graywolf';
import { geometricMean, type Measurement, median, type Suite, sum } from './suite';

const TARGETS: Record<PlacerName, { wirelength?: number; seconds?: number }> = {
  default: { wirelength: 1.05, seconds: 1 / 8 },
  annealing: { wirelength: 0.97, seconds: 1 / 2 },
  'min-cut': {},
};
const PLACERS = Object.keys(TARGETS) as PlacerName[];

/** Each placer's runs on one netlist, a seed each. */
interface Race {
  readonly name: string;
  readonly runs: Record<PlacerName | 'graywolf', PlacementRun[]>;
}

/** Throws unless we placed the netlist that graywolf did, in as many rows. */
function checkSameJob(layout: WrittenLayout, netlist: GateNetlist, rows: number): WrittenLayout {
  const sizes = layout.cells.map(({ width, height }) => [width, height]);
  if (!isDeepStrictEqual(shapeOf({ sizes, nets: layout.nets }), shapeOf(netlist)))
    throw new Error("The DEF's cells or nets are not those that graywolf was given.");
  if (layout.rows.length !== rows) throw new Error(`The DEF does not have ${rows} rows.`);
  return layout;
}

function raceOn(file: string, folder: string): Race {
  const [library, lefFile] = ['lib', 'lef'].map((kind) =>
    corpusPath('cells', `osu018_stdcells.${kind}`),
  );
  const lef = readFileSync(lefFile, 'utf8');
  const netlist = readGateNetlist(readFileSync(file, 'utf8'), lef);
  const area = sum(netlist.sizes.map(([width, height]) => width * height));
  const squareRows = Math.max(2, Math.round(Math.sqrt(area) / netlist.sizes[0][1]));
  const def = join(folder, 'placed.def');
  const runs: Race['runs'] = { graywolf: [], default: [], annealing: [], 'min-cut': [] };
  for (const seed of SEEDS) {
    const theirs = placeWithGraywolf(netlist, squareRows, seed);
    runs.graywolf.push(theirs);
    const args = [
      ...[file, '--as-is', '--lib', library, '--lef', lefFile, '-o', def],
      ...['--rows', `${theirs.rows}`, '--utilization', '1', '--seed', `${seed}`],
    ];
    const read = (): WrittenLayout =>
      checkSameJob(readDef(readFileSync(def, 'utf8'), lef), netlist, theirs.rows);
    for (const placer of PLACERS)
      runs[placer].push(checkedPlacement([...args, ...PLACER_FLAGS[placer]], read));
  }
  return { name: basename(file, '.blif'), runs };
}

function linesOf(placer: PlacerName, races: readonly Race[]): Measurement[] {
  const line = (name: string, figure: keyof PlacementRun, over: readonly Race[]): Measurement => {
    const combine = figure === 'seconds' ? sum : geometricMean;
    const figureOf = (side: keyof Race['runs']): number =>
      combine(over.map(({ runs }) => median(runs[side].map((run) => run[figure]))));
    return {
      name: `${placer}: ${name}`,
      unit: figure === 'seconds' ? 's' : 'µm',
      measured: figureOf(placer),
      peerName: 'graywolf',
      peer: figureOf('graywolf'),
    };
  };
  return [
    ...races.map((race) => line(`wirelength of ${race.name}`, 'wirelength', [race])),
    ...races.map((race) => line(`time of ${race.name}`, 'seconds', [race])),
    line('mean width of the core', 'width', races),
    { ...line('mean wirelength', 'wirelength', races), target: TARGETS[placer].wirelength },
    { ...line('total time', 'seconds', races), target: TARGETS[placer].seconds },
  ];
}

export function againstGraywolf(files: readonly string[]): Measurement[] {
  const races = inScratchFolder((folder) => files.map((file) => raceOn(file, folder)));
  return PLACERS.flatMap((placer) => linesOf(placer, races));
}

export const placement: Suite = {
  name: 'placement',
  run: () => againstGraywolf(corpusFiles('placement', '.blif')),
};
