import { LRUCache } from 'lru-cache';
import type { Synthesis } from '../../engine/flow/synthesize';
import { keyOf } from '../../engine/hash';
import type { RentResult } from '../../engine/layout/rent';
import type { Boundary, Circuit } from '../../engine/netlist/circuit';
import type { ElaboratedModule } from '../../language/design';
import { libraryNumberOf } from '../library-numbers';
import { givenActivityOf } from '../power/given';
import { keyOfActivity } from '../power/last-results';
import type { Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';
import { rentJobOf } from './rent-job';
import { synthesisOptionsOf, synthesizeModule } from './synthesis';

/** All that the engine finds for the settled figures. No name and no place in a text is in it. */
export interface Refinement {
  readonly synthesis: Synthesis;
  readonly rent: RentResult;
  /** For the longest path, and then for each clock's worst. */
  readonly sensitizable: readonly (boolean | null)[];
}

async function refine(
  snapshot: Snapshot,
  module: ElaboratedModule,
  executor: Executor,
): Promise<Refinement> {
  return refinementOf(snapshot, await synthesizeModule(snapshot, module, executor), executor);
}

export async function refinementOf(
  snapshot: Snapshot,
  synthesis: Synthesis,
  executor: Executor,
): Promise<Refinement> {
  const { project, signal } = snapshot;
  const { mapped, library = project.library } = synthesis;
  const [rent, sensitizable] = await Promise.all([
    executor.run({ ...rentJobOf(mapped, library, project.seed), isAside: true }, signal),
    sensitizePaths(snapshot, synthesis, executor),
  ]);
  return { synthesis, rent, sensitizable };
}

async function sensitizePaths(
  { project, signal }: Snapshot,
  synthesis: Synthesis,
  executor: Executor,
): Promise<Refinement['sensitizable']> {
  const { mapped, library = project.library } = synthesis;
  const size = mapped.cellCount;
  const { path: longest, clocks } = synthesis.timing;
  const sensitizable: (boolean | null)[] = [];
  for (const path of [longest, ...clocks.map(({ worst }) => worst?.path)]) {
    const job = path && ({ name: 'sensitize', input: { mapped, library, path }, size } as const);
    // The functions of an FPGA's hard blocks are not known.
    sensitizable.push(job && !library.target ? await executor.run(job, signal) : null);
  }
  return sensitizable;
}

const MOST_BYTES = 24 * 2 ** 20;
const MOST_ENTRIES = 64;
const BYTES_PER_PIN = 48;

/**
 * Refinements by the structure of the circuit, which a comment, a new name or another order of
 * items leaves as it is. The least recently used go first.
 */
export class RefinementCache {
  private readonly entries = new LRUCache<string, Refinement>({
    max: MOST_ENTRIES,
    maxSize: MOST_BYTES,
    // The largest design is kept too, by itself.
    sizeCalculation: ({ synthesis }) =>
      Math.min(MOST_BYTES, 1 + BYTES_PER_PIN * synthesis.mapped.pins.length),
  });

  async refine(
    snapshot: Snapshot,
    module: ElaboratedModule,
    executor: Executor,
  ): Promise<Refinement> {
    // Netlists of other cells may have one structure.
    if (snapshot.project.asIs) return refine(snapshot, module, executor);
    const { library, ...options } = synthesisOptionsOf(snapshot, module);
    const lowering = snapshot.lowerForMapping(module);
    const { circuit } = lowering;
    const { seed } = snapshot.project;
    // Only under this goal do the activities choose the cells.
    const ofPower =
      options.goal === 'power' && keyOfActivity(givenActivityOf(snapshot, module, lowering).given);
    const key = keyOfCircuit(circuit, [libraryNumberOf(library), seed, options, ofPower]);
    const known = this.entries.get(key) ?? (await refine(snapshot, module, executor));
    this.entries.set(key, known);
    const { synthesis } = known;
    const mapped = {
      ...synthesis.mapped,
      boundary: moved(synthesis.mapped.boundary, circuit.boundary),
    };
    return { ...known, synthesis: { ...synthesis, mapped } };
  }
}

function keyOfCircuit({ aig, boundary }: Circuit, settings: unknown): string {
  const text = JSON.stringify([settings, aig.inputCount, boundary], (name, value: unknown) => {
    if (name === 'node' || name === 'bit') return undefined;
    return value instanceof Map ? [...value] : value === Infinity ? 'Infinity' : value;
  });
  return keyOf(aig.fanins, aig.outputs, Buffer.from(text));
}

/** A mapped boundary, leading back to the nodes of the present module. */
function moved(mapped: Boundary, present: Boundary): Boundary {
  const registers = mapped.registers.map((register, index) => {
    const { node, bit } = present.registers[index];
    return { ...register, node, bit };
  });
  return { ...present, registers };
}
