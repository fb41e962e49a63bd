import { join } from 'node:path';
import {
  abcRead,
  type Circuit,
  combinationalCircuits,
  inScratchFolder,
  RESYN2,
  SETS,
} from './circuits';
import { abc, cokernel, corpusPath, outputOf } from './commands';
import { checkMapping } from './proofs';
import { geometricMean, type Measurement, type Suite } from './suite';

interface Score {
  readonly area: number;
  readonly delay: number;
}

interface Job {
  readonly goal: 'area' | 'delay';
  readonly mapper: string;
  readonly targets: Partial<Score>;
  /** ABC's `dch` does not end on hyp, and its `amap` aborts on more than 4,094 levels. */
  readonly leftOut: readonly string[];
}

const AREA: Job = {
  goal: 'area',
  mapper: 'amap',
  targets: { area: 0.98 },
  leftOut: ['hyp', 'div', 'sqrt'],
};
const DELAY: Job = {
  goal: 'delay',
  mapper: 'map',
  targets: { area: 1, delay: 1 },
  leftOut: ['hyp'],
};

/** ABC scores both sides, so both pay for a buffer where an output is an input or another output. */
function scoreAfter(script: string): Score {
  const library = corpusPath('cells', 'mcnc.genlib');
  const output = outputOf(abc(`read_library "${library}"; ${script}`));
  const figures = /area\s*=\s*([\d.]+)\s*delay\s*=\s*([\d.]+)/.exec(output);
  if (figures === null) throw new Error(`ABC gave no area after ${script}:\n${output}`);
  return { area: Number(figures[1]), delay: Number(figures[2]) };
}

function scoresOf(
  circuit: Circuit,
  { goal, mapper }: Job,
  folder: string,
): [ours: Score, peer: Score] {
  const [mapped, graph] = ['mapped.blif', 'mapped.aig'].map((name) => join(folder, name));
  const library = corpusPath('cells', 'mcnc.genlib');
  outputOf(cokernel('map', circuit.file, '--lib', library, '--goal', goal, '-o', mapped));
  const ours = scoreAfter(`read "${mapped}"; print_stats; strash; write_aiger -s "${graph}"`);
  checkMapping(circuit, graph, folder);
  return [ours, scoreAfter(`${abcRead(circuit)}; ${RESYN2}; dch; ${mapper}; print_stats`)];
}

function measure(set: string, job: Job, folder: string): Measurement[] {
  const scores = combinationalCircuits()
    .filter((circuit) => circuit.set === set && !job.leftOut.includes(circuit.name))
    .map((circuit) => scoresOf(circuit, job, folder));
  return (Object.keys(job.targets) as (keyof Score)[]).map((figure) => ({
    name: `--goal ${job.goal} on mcnc.genlib, ${set} (${scores.length}), ${figure}`,
    unit: '',
    measured: geometricMean(scores.map(([ours]) => ours[figure])),
    peerName: `resyn2; dch; ${job.mapper}`,
    peer: geometricMean(scores.map(([, peer]) => peer[figure])),
    target: job.targets[figure],
  }));
}

export const [area, delay] = [AREA, DELAY].map((job): Suite => ({
  name: job.goal,
  run: () => inScratchFolder((folder) => SETS.flatMap((set) => measure(set, job, folder))),
}));
