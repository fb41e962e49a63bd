import { join } from 'node:path';
import type { Definition } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import type { BookshelfReport, Report } from '../../protocol/report';
import { projectFileName } from '../../protocol/settings';
import { InputError } from '../errors';
import { FileStore } from '../file-store';
import type { Mapping } from '../figures/charging';
import { figuresOf, ModuleFigures } from '../figures/module-figures';
import { synthesizeModule } from '../figures/synthesis';
import { tidy } from '../findings';
import { type Flags, loadProject } from '../load-project';
import { canonicalPath } from '../paths';
import type { Project } from '../project';
import { listedFiles } from '../projects/configuration';
import type { Snapshot } from '../snapshot';
import { clashFindings, refuseFlatSettings } from '../stacks/clashes';
import type { Executor } from '../threads/executor';
import { bookshelfReportOf, placeBookshelf, placedBookshelfOf } from './bookshelf';
import { openBookshelf } from './bookshelf-files';
import { whyNoLayout } from './cell-sizes';
import { crewOf, type CrewOptions } from './crew';
import { layoutFindings } from './findings';
import { type LayoutFiles, placedModuleOf } from './layout-files';
import { placeCells, placeModule } from './place';
import { remapLayout } from './remap';
import { remappingFaultOf, remappingReportOf } from './remap-report';
import { placedReportOf } from './report';

/** One run that places something, and writes it. */
export interface PlacingRun {
  readonly executor: Executor;
  readonly outputs: LayoutFiles;
  readonly progress?: CrewOptions['progress'];
}

export async function runOnDesign(
  snapshot: Snapshot,
  top: Definition,
  run: PlacingRun,
): Promise<{ report: Report; findings: Finding[] }> {
  const { executor, outputs, progress } = run;
  const { project, files } = snapshot;
  if (project.library.target) throw new InputError(whyNoLayout(project.library.target));
  outputs.refuseInputs([...files.map(({ source }) => source.path), ...inputsOf(project)]);
  if (project.fabric) return (await import('../fabrics/run')).runOnFabric(snapshot, top, run);
  outputs.refuseWithoutFabric();
  outputs.refuseUnrouted(project.layout);
  outputs.refuseFlat(project.layout);
  const clashes = clashFindings(project.layout);
  if (clashes.length > 0) throw new InputError("cannot use the 'stack' of the settings", clashes);
  refuseFlatSettings(project.layout);
  const skipsPower = project.asIs && !project.layout?.stack;
  const figures = await (skipsPower ? figuresAsIs : figuresOf)(snapshot, top, executor);
  const layout = await placeModule(figures, executor, { progress, checksPads: true });
  outputs.write(() => placedModuleOf(layout), layout);
  return { report: placedReportOf(layout), findings: tidy(snapshot, layoutFindings(layout)) };
}

/** The cells that `place` has once they are mapped with their layout; or the first ones, and why. */
export async function remappedCellsOf(
  snapshot: Snapshot,
  top: Definition,
  executor: Executor,
): Promise<{ mapping: Mapping; fault?: string }> {
  const { target } = snapshot.project.library;
  if (target) throw new InputError(whyNoLayout(target));
  const placed = await placeCells(await figuresAsIs(snapshot, top, executor), executor, {
    checksPads: true,
  });
  const crew = crewOf(executor, { size: placed.problem.cellCount });
  const { costs, remapping } = await remapLayout(placed, { executor, crew });
  return { mapping: costs.mapping, fault: remappingFaultOf(remappingReportOf(remapping!)) };
}

export async function runOnBookshelf(
  files: readonly string[],
  flags: Flags,
  { executor, outputs, progress }: PlacingRun,
): Promise<BookshelfReport> {
  const named = files.map((file) => canonicalPath('.', file));
  if (flags.layoutChoices?.fabric) {
    throw new InputError('a Bookshelf netlist has no LUTs, so it does not combine with --fabric');
  }
  outputs.refuseWithoutFabric();
  const project = loadProject(new FileStore(), named, {
    folder: process.cwd(),
    flags: { ...flags, layoutChoices: { ...flags.layoutChoices, fabric: false } },
  });
  if (project.fault !== undefined) throw project.fault;
  if (project.layout?.stack) {
    throw new InputError("a Bookshelf netlist has no power, so it does not combine with a 'stack'");
  }
  const design = openBookshelf(named);
  outputs.refuseInputs([...design.files, ...inputsOf(project)]);
  outputs.refuseUnrouted(project.layout);
  const layout = await placeBookshelf(design, project, executor, progress);
  outputs.write(() => placedBookshelfOf(layout), layout);
  return bookshelfReportOf(layout);
}

/** Without the power, the Rent exponent and the paths' sensitization, which can take longer than placing. */
export async function figuresAsIs(
  snapshot: Snapshot,
  top: Definition,
  executor: Executor,
): Promise<ModuleFigures> {
  const module = snapshot.elaborate(top);
  const synthesis = await synthesizeModule(snapshot, module, executor);
  const undecided = [null, ...synthesis.timing.clocks.map(() => null)];
  const rent = { reason: "'report --as-is' fits it" };
  const power = { reason: "'report --as-is' estimates it" };
  return new ModuleFigures(snapshot, module, synthesis, rent, undecided, power);
}

export function inputsOf({
  configuration,
  file,
  root,
  layout: { lef = [], fixedPads, fabric } = {},
}: Project): string[] {
  const listed = configuration ? listedFiles(configuration).map(({ text }) => text) : [];
  const named = [fixedPads, fabric, file && join(root, projectFileName)];
  return [...listed, ...lef, ...named.filter((each) => typeof each === 'string')];
}
