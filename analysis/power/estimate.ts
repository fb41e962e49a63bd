import type { Synthesis } from '../../engine/flow/synthesize';
import type { Library } from '../../engine/library/library';
import type { Boundary } from '../../engine/netlist/circuit';
import { nameOfBit } from '../../engine/netlist/netlist';
import type { GivenActivity } from '../../engine/power/activity';
import { frequencyOfClocks } from '../../engine/power/frequency';
import type { Constraints } from '../../engine/timing/constraints';
import type { ElaboratedModule } from '../../language/design';
import type { PowerReport } from '../../protocol/power';
import { tidyNumber } from '../figures/costs';
import type { Project } from '../project';
import type { Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';
import type { JobOutput } from '../threads/jobs';
import { constraintsOf } from '../timing/constraints';
import { givenActivityOf } from './given';
import { LastResults } from './last-results';

export interface PowerEstimate {
  readonly totals: PowerReport;
  /** For each cell, its share of the total. */
  readonly byCell: Float64Array;
  readonly setting: PowerSetting;
}

export type PowerOutcome = PowerEstimate | { readonly reason: string };

/** What surrounds a synthesized circuit. */
export interface PowerSetting {
  readonly project: Pick<Project, 'library' | 'seed' | 'power'>;
  readonly given?: GivenActivity;
  readonly constraints?: Constraints;
  /** For each source that is a port's bit, its name. */
  readonly names?: ReadonlyMap<number, string>;
}

const lastResults = new LastResults<JobOutput<'power'>>();

/** The power of a module as top, under the activities and clocks that its project gives it. */
export async function powerOfModule(
  snapshot: Snapshot,
  module: ElaboratedModule,
  synthesis: Synthesis,
  executor: Executor,
): Promise<PowerOutcome> {
  const { project, signal } = snapshot;
  if (project.skipPower) return { reason: '--skip-power leaves it out' };
  const reason = whyNoPower(synthesis, project.library);
  if (reason !== undefined) return { reason };
  const { given, findings } = givenActivityOf(snapshot, module, snapshot.lowerForMapping(module));
  if (findings.some(({ severity }) => severity === 'error'))
    return { reason: 'the given activities have an error' };
  const { constraints } = constraintsOf(snapshot, module);
  const names = namesOfSources(module, synthesis.mapped.boundary);
  return powerOfSynthesis(synthesis, { project, given, constraints, names }, executor, signal);
}

/** The power of any synthesis, whether or not a module stands behind it. */
export async function powerOfSynthesis(
  synthesis: Synthesis,
  { project, given, constraints, names }: PowerSetting,
  executor: Executor,
  signal?: AbortSignal,
): Promise<PowerOutcome> {
  const reason = whyNoPower(synthesis, project.library);
  if (reason !== undefined) return { reason };
  const { mapped, library = project.library } = synthesis;
  const frequency = project.power?.frequency ?? frequencyOfClocks(constraints, library);
  const settings = { seed: project.seed, frequency, glitches: project.power?.glitches };
  const input = { mapped, library, given, settings: { ...settings, constraints } };
  const { power, method, clocks, resets } = await lastResults.of(synthesis, given, settings, () =>
    executor.run({ name: 'power', input, size: mapped.cellCount }, signal),
  );
  const { kind, unit, totals, switching, internal, leakage } = power;
  const named = (sources: readonly number[]): string[] =>
    sources.flatMap((source) => names?.get(source) ?? []);
  return {
    totals: {
      total: tidyNumber(totals.total),
      switching: tidyNumber(totals.switching),
      internal: kind === 'power' ? tidyNumber(totals.internal) : null,
      leakage: kind === 'power' ? tidyNumber(totals.leakage) : null,
      kind,
      unit,
      frequency: tidyNumber(frequency),
      method,
      clocks: named(clocks),
      resets: named(resets),
    },
    byCell: switching.map((share, cell) => share + internal[cell] + leakage[cell]),
    setting: { project, given, constraints, names },
  };
}

function whyNoPower(synthesis: Synthesis, ofProject: Library): string | undefined {
  const { mapped, library = ofProject } = synthesis;
  if (library.lutInputs !== undefined) return 'LUTs have no power data';
  if (library.programmable !== undefined) return `the target ${library.name} has no power data`;
  const used = [...new Set(mapped.types)].map((type) => library.cells[type]);
  const faulty = used.find(({ powerFault }) => powerFault !== undefined);
  return faulty && `cannot read the power of the cell '${faulty.name}': ${faulty.powerFault}`;
}

function namesOfSources({ netlist }: ElaboratedModule, { ports }: Boundary): Map<number, string> {
  return new Map(
    netlist.ports.flatMap((port, index) =>
      ports[index].sources.map((source, bit) => [source, nameOfBit(port, bit)] as const),
    ),
  );
}
