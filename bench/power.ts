import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { synthesizeModule } from '../analysis/figures/synthesis';
import { openFiles, topOfRun } from '../analysis/open-files';
import { inPlace } from '../analysis/threads/executor';
import { Budget } from '../engine/budget';
import { areaOf } from '../engine/flow/coverings';
import type { Library } from '../engine/library/library';
import type { MappedCircuit } from '../engine/mapping/mapped-circuit';
import { netActivity } from '../engine/power/activity';
import { estimatePower } from '../engine/power/cell-power';
import { Loads } from '../engine/timing/loads';
import { writerOf } from '../language/languages';
import { filesOfLibrary, isProvedEqual } from './cell-proof';
import { type Circuit, combinationalCircuits, inScratchFolderAsync } from './circuits';
import { referenceOf } from './mapped-corpus';
import { chosen, geometricMean, type Measurement, type Suite } from './suite';

const LIBRARY = 'osu018';
const SETS = ['iscas85', 'mcnc'];
const FREQUENCY = 100;
/** Neither the optimizer nor the mapper draws with this seed. */
const VECTORS = { seed: 977, vectors: 32_768 };

const FIGURES = {
  power: { title: 'total power', unit: 'µW', target: 0.85 },
  withInputs: { title: 'with the load on the inputs', unit: 'µW', target: undefined },
  area: { title: 'area', unit: '', target: 1.15 },
  delay: { title: 'delay', unit: 'ns', target: undefined },
};
type Score = Record<keyof typeof FIGURES, number>;

function powerOf(mapped: MappedCircuit, library: Library): Pick<Score, 'power' | 'withInputs'> {
  const activity = netActivity(mapped, library, undefined, VECTORS, new Budget());
  const power = estimatePower(mapped, library, activity, { frequency: FREQUENCY }).totals.total;
  const { capacitances } = new Loads(mapped, library, new Map());
  const switched = mapped.sourceNets.reduce(
    (sum, net) =>
      sum + (activity.toggles[net] * (capacitances[2 * net] + capacitances[2 * net + 1])) / 2,
    0,
  );
  return { power, withInputs: power + (switched * FREQUENCY * library.voltage! ** 2) / 2 };
}

/** Does what `map` does. Throws unless ABC proves the netlist that is mapped for power. */
async function scoreOf(
  { name, file }: Circuit,
  goal: 'area' | 'power',
  folder: string,
): Promise<Score> {
  const snapshot = openFiles([file], { library: filesOfLibrary(LIBRARY), goal });
  const top = snapshot.elaborate(topOfRun(snapshot).definition);
  const { library } = snapshot.project;
  const { mapped, timing } = await synthesizeModule(snapshot, top, inPlace);
  if (goal === 'power') {
    const netlist = join(folder, 'mapped.v');
    writeFileSync(netlist, writerOf(netlist)!.writeMapped(snapshot.lower(top), mapped, library));
    const reference = referenceOf(file, join(folder, 'reference.blif'));
    if (!isProvedEqual(reference, netlist, LIBRARY)) throw new Error(`ABC did not prove ${name}.`);
  }
  return { ...powerOf(mapped, library), area: areaOf(mapped, library), delay: timing.delay };
}

async function measure(
  set: string,
  circuits: readonly Circuit[],
  folder: string,
): Promise<Measurement[]> {
  const scores: [ours: Score, peer: Score][] = [];
  for (const circuit of circuits) {
    scores.push([await scoreOf(circuit, 'power', folder), await scoreOf(circuit, 'area', folder)]);
  }
  return (Object.keys(FIGURES) as (keyof Score)[]).map((figure) => ({
    name: `--goal power on ${LIBRARY}, ${set} (${scores.length}), ${FIGURES[figure].title}`,
    unit: FIGURES[figure].unit,
    measured: geometricMean(scores.map(([ours]) => ours[figure])),
    peerName: '--goal area',
    peer: geometricMean(scores.map(([, peer]) => peer[figure])),
    target: FIGURES[figure].target,
  }));
}

export const power: Suite = {
  name: 'power',
  run: () =>
    inScratchFolderAsync(async (folder) => {
      const all = combinationalCircuits().filter(({ set }) => SETS.includes(set));
      const names = chosen('COKERNEL_POWER_CIRCUITS', [...SETS, ...all.map(({ name }) => name)]);
      const lines: Measurement[] = [];
      for (const set of SETS) {
        const circuits = all.filter(
          (circuit) => circuit.set === set && (names.includes(set) || names.includes(circuit.name)),
        );
        if (circuits.length > 0) lines.push(...(await measure(set, circuits, folder)));
      }
      return lines;
    }),
};
