import { join } from 'node:path';
import { onCareSet } from './care-set';
import {
  asAiger,
  type Circuit,
  combinationalCircuits,
  inScratchFolder,
  secondsToProve,
} from './circuits';
import { abc, cokernel, outputOf } from './commands';
import { FLOWS } from './optimize';
import type { Measurement, Suite } from './suite';

/** Each of ABC's two checkers is slow on some circuits, so they take turns with growing limits. */
const LIMITS_SECONDS = [60, 600];

const MAPPING_SECONDS = 20;

/** Throws if ABC finds a difference, and says so if it finds no proof either, as on large arithmetic. */
export function checkMapping(circuit: Circuit, graph: string, folder: string): void {
  const check = abc(`&cec -x "${asAiger(circuit, folder)}" "${graph}"`);
  if (secondsToProve(check, MAPPING_SECONDS) < Infinity) return;
  console.log(
    `On ${circuit.name}, ABC found neither a difference nor a proof in ${MAPPING_SECONDS} s.\n`,
  );
}

function isProvedByAbc(first: string, second: string): boolean {
  const checkers = first.endsWith('.aig') ? ['&cec -x', 'cec -T 0 -C 0'] : ['cec'];
  return LIMITS_SECONDS.some((limit) =>
    checkers.some(
      (checker) => secondsToProve(abc(`${checker} "${first}" "${second}"`), limit) < Infinity,
    ),
  );
}

/** Throws if either checker finds a difference. */
function isProved(circuit: Circuit, flags: readonly string[], folder: string): boolean {
  const usesDontCares = flags.includes('--use-exdc');
  const result = join(folder, usesDontCares ? 'optimized.blif' : 'optimized.aig');
  outputOf(cokernel('optimize', circuit.file, ...flags, '-o', result));
  const equiv = cokernel('equiv', circuit.file, result, ...(usesDontCares ? ['--use-exdc'] : []));
  const [first, second] = usesDontCares
    ? onCareSet(circuit.file, result, folder)
    : [asAiger(circuit, folder), result];
  const undecided = [
    ...(isProvedByAbc(first, second) ? [] : ['ABC']),
    ...(secondsToProve(equiv, LIMITS_SECONDS.at(-1)) < Infinity ? [] : ['equiv']),
  ].join(' and ');
  if (undecided) console.log(`${undecided} gave no verdict on ${circuit.name}.\n`);
  return undecided === '';
}

function proveAll(circuits: readonly Circuit[], flags: readonly string[]): Measurement {
  const proved = inScratchFolder((folder) =>
    circuits.filter((circuit) => isProved(circuit, flags, folder)),
  );
  return {
    name: `results of ${flags.join(' ')} that both ABC and equiv prove`,
    unit: '',
    measured: proved.length,
    peerName: 'all',
    peer: circuits.length,
    least: 1,
    target: 1,
  };
}

export const proofs: readonly Suite[] = FLOWS.map(({ flags, mostNodes = Infinity }) => ({
  name: `proofs-${flags[1]}`,
  run() {
    const circuits = combinationalCircuits().filter(({ nodes }) => nodes <= mostNodes);
    const withDontCares = circuits.filter(({ hasDontCares }) => hasDontCares);
    return [proveAll(circuits, flags), proveAll(withDontCares, [...flags, '--use-exdc'])];
  },
}));
