import { checkedActivityOf } from '../analysis/activities/findings';
import { nameOfFile } from '../analysis/files';
import { designFindings, tidy } from '../analysis/findings';
import { openFiles, topOfRun } from '../analysis/open-files';
import type { Snapshot } from '../analysis/snapshot';
import type { Executor, Progress } from '../analysis/threads/executor';
import { oneShotExecutor } from '../analysis/threads/one-shot';
import { constraintFindings } from '../analysis/timing/constraints';
import { count } from '../analysis/wording';
import type { ElaboratedModule } from '../language/design';
import { compileSooner } from './compiler-hints';
import { type DesignOptions, flagsOf } from './design';
import type { Run } from './run';

export function openDesign(files: readonly string[], options: DesignOptions, run: Run): Snapshot {
  const snapshot = openFiles(files, flagsOf(options));
  const { file, configuration } = snapshot.project;
  run.tellFindings(file?.warnings ?? []);
  const name = configuration?.name;
  const others = file?.configurations.filter((other) => other !== name) ?? [];
  if (name !== undefined && options.config === undefined && others.length > 0) {
    run.tell('note', `the configuration is '${name}'; --config can choose ${someOf(others)}`);
  }
  const { library } = snapshot.project;
  if (library.unused?.length) {
    const cells = count(library.unused.length, 'cell');
    run.tell(
      'note',
      `mapping does not use ${cells} of '${library.name}'; 'cokernel library' tells why`,
    );
  }
  tellIdleInMapping(options, library, run);
  for (const { source } of snapshot.files) {
    if (source.text.trim() === '') run.tell('warning', `'${nameOfFile(source.path)}' is empty`);
  }
  return snapshot;
}

function tellIdleInMapping(
  { covering, period, sdc }: DesignOptions,
  { lutInputs, target }: Snapshot['project']['library'],
  run: Run,
): void {
  if (covering && (lutInputs ?? target)) {
    run.tell('note', `--covering has no effect on ${lutInputs ? 'LUTs' : 'a special target'}`);
  }
  if ((period ?? sdc) && lutInputs && !target) {
    const flag = period ? '--period' : '--sdc';
    run.tell('note', `${flag} has no effect on LUTs, unless they are those of a --target`);
  }
}

/** Elaborates the top module and tells its findings. After errors, `run.status` says so. */
export function openTop(
  files: readonly string[],
  options: DesignOptions,
  run: Run,
  { isMapped = true, showsPower = isMapped }: { isMapped?: boolean; showsPower?: boolean } = {},
): { snapshot: Snapshot; top: ElaboratedModule } {
  const snapshot = openDesign(files, options, run);
  const { definition, rivals } = topOfRun(snapshot);
  if (rivals.length > 0) {
    const others = someOf(rivals.map(({ name }) => name));
    run.tell('note', `the top module is '${definition.name}'; --top can choose ${others}`);
  }
  const top = snapshot.elaborate(definition);
  run.tellFindings(designFindings(snapshot, top, isMapped));
  run.tellFindings(tidy(snapshot, constraintFindings(snapshot, top)));
  const { skipPower, goal } = snapshot.project;
  if ((showsPower && !skipPower) || goal === 'power') tellActivity(snapshot, top, run);
  return { snapshot, top };
}

function tellActivity(snapshot: Snapshot, top: ElaboratedModule, run: Run): void {
  const { findings, measuredIn } = checkedActivityOf(snapshot, top);
  run.tellFindings(tidy(snapshot, findings));
  if (measuredIn !== undefined) run.tell('note', `activities are those of ${measuredIn}`);
}

/** Runs a command's jobs, and tells how a long one gets on. */
export function executorOf({ jobs }: DesignOptions, run: Run): Executor {
  compileSooner();
  const progress: Progress = { report: (text) => run.tell('note', text), end() {} };
  return { ...oneShotExecutor(jobs), startProgress: () => progress };
}

function someOf(names: readonly string[]): string {
  const named = names.slice(0, 3).map((name) => `'${name}'`);
  return named.join(', ') + (names.length > named.length ? ' and others' : '');
}
