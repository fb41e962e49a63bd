import * as path from 'node:path';
import type { Definition } from '../../language/design';
import type { BookshelfNode } from '../../language/formats/layout/bookshelf';
import {
  writeFloorplanPlaces,
  writeFloorplanSvg,
} from '../../language/formats/layout/floorplan-writers';
import { version } from '../../package.json';
import type { Floorplan, FloorplanReport } from '../../protocol/floorplan';
import { InputError } from '../errors';
import { figuresOf } from '../figures/module-figures';
import { FileStore } from '../file-store';
import { writeFiles } from '../files';
import { openBookshelf } from '../layout/bookshelf-files';
import { whyNoLayout } from '../layout/cell-sizes';
import { LayoutFiles } from '../layout/layout-files';
import { figuresAsIs, inputsOf } from '../layout/run';
import { type Flags, loadProject } from '../load-project';
import { canonicalPath } from '../paths';
import type { Snapshot } from '../snapshot';
import type { Executor } from '../threads/executor';
import { subjectOfBookshelf } from './bookshelf-blocks';
import { floorplanOf, floorplanOfModule, type FloorplanOptions } from './floorplan';

/** One run that makes a floorplan and writes it, also if it is incomplete. */
export interface FloorplanRun extends FloorplanOptions {
  readonly executor: Executor;
  readonly outputs: LayoutFiles;
}

export const floorplanFiles = (paths: readonly string[]): LayoutFiles =>
  new LayoutFiles(paths, ['.svg', '.pl']);

export async function floorplanDesign(
  snapshot: Snapshot,
  top: Definition,
  { executor, outputs, ...options }: FloorplanRun,
): Promise<FloorplanReport> {
  const { project, files } = snapshot;
  if (project.library.target) throw new InputError(whyNoLayout(project.library.target));
  outputs.refuseInputs([...files.map(({ source }) => source.path), ...inputsOf(project)]);
  const figures = await (project.asIs ? figuresAsIs : figuresOf)(snapshot, top, executor);
  const plan = await floorplanOfModule(figures, executor, options);
  write(outputs, top.name, plan, []);
  return { schema: 1, version, top: top.name, unit: 'µm', ...plan };
}

export async function floorplanBookshelf(
  files: readonly string[],
  flags: Flags,
  { executor, outputs, ...options }: FloorplanRun,
): Promise<FloorplanReport> {
  const named = files.map((file) => canonicalPath('.', file));
  const project = loadProject(new FileStore(), named, { folder: process.cwd(), flags });
  if (project.fault !== undefined) throw project.fault;
  const design = openBookshelf(named, { needsNets: false });
  outputs.refuseInputs([...design.files, ...inputsOf(project)]);
  const plan = await floorplanOf(subjectOfBookshelf(design), project, executor, options);
  const terminals = design.netlist.nodes.filter(({ kind }) => kind !== 'movable');
  write(outputs, design.name, plan, terminals);
  return { schema: 1, version, top: design.name, unit: null, ...plan };
}

function write(
  { paths }: LayoutFiles,
  name: string,
  plan: Floorplan,
  terminals: readonly BookshelfNode[],
): void {
  const textOf = (file: string): string =>
    path.extname(file).toLowerCase() === '.svg'
      ? writeFloorplanSvg(name, plan)
      : writeFloorplanPlaces(plan, terminals);
  writeFiles(new Map(paths.map((file) => [file, textOf(file)])));
}
