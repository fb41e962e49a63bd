import { join } from 'node:path';
import {
  asAiger,
  type Circuit,
  combinationalCircuits,
  inScratchFolder,
  secondsToProve,
} from './circuits';
import { abc, cokernel, outputOf } from './commands';
import type { Measurement, Suite } from './suite';

/** A run of ABC is stopped after this long, and counts as having taken no longer. */
const PEER_LIMIT_SECONDS = 120;

interface Times {
  readonly set: string;
  readonly ours: number;
  readonly peer: number;
}

function timesOf(circuit: Circuit, folder: string): Times {
  const source = asAiger(circuit, folder);
  const optimized = join(folder, 'optimized.aig');
  outputOf(cokernel('optimize', source, '-o', optimized));
  const ours = secondsToProve(cokernel('equiv', source, optimized));
  // The second checker only matters for as long as it might be the faster.
  const peer = ['&cec', 'cec'].reduce(
    (best, checker) =>
      Math.min(best, secondsToProve(abc(`${checker} "${source}" "${optimized}"`), best)),
    PEER_LIMIT_SECONDS,
  );
  if (peer === PEER_LIMIT_SECONDS)
    console.log(`ABC gave no verdict on ${circuit.name} in ${peer} s.\n`);
  return { set: circuit.set, ours, peer };
}

function total(name: string, times: readonly Times[]): Measurement {
  return {
    name: `equiv of each circuit and its optimized form, ${name} (${times.length} pairs)`,
    unit: 's',
    measured: times.reduce((sum, { ours }) => sum + ours, 0),
    peerName: "the faster of ABC's cec and &cec",
    peer: times.reduce((sum, { peer }) => sum + peer, 0),
  };
}

export const equiv: Suite = {
  name: 'equiv',
  run() {
    const times = inScratchFolder((folder) =>
      combinationalCircuits().map((circuit) => timesOf(circuit, folder)),
    );
    const timesOfSet = (name: string): Times[] => times.filter(({ set }) => set === name);
    const sets = [...new Set(times.map(({ set }) => set))];
    return [
      ...sets.map((set) => total(set, timesOfSet(set))),
      { ...total('all', times), target: 3 },
    ];
  },
};
