import { dirname, join } from 'node:path';
import { activityFindings } from '../../analysis/activities/findings';
import { routeChannelFile } from '../../analysis/channels/file';
import { channelPicture } from '../../analysis/channels/picture';
import { fitFabric, openFabric } from '../../analysis/fabrics/open-fabric';
import { figuresOf } from '../../analysis/figures/module-figures';
import { reportOf } from '../../analysis/figures/report';
import { readSource } from '../../analysis/files';
import { allFindings, hierarchyFindings, rootsOf } from '../../analysis/findings';
import { coreOfBookshelf } from '../../analysis/layout/bookshelf-core';
import { openBookshelf } from '../../analysis/layout/bookshelf-files';
import { problemOfBookshelf } from '../../analysis/layout/bookshelf-problem';
import { reading } from '../../analysis/layout/reading';
import { ownLiteralsOf } from '../../analysis/local/literals';
import { openFiles, type RunFlags, topOfRun } from '../../analysis/open-files';
import type { Snapshot } from '../../analysis/snapshot';
import { inPlace } from '../../analysis/threads/executor';
import { constraintFindings, constraintsOf } from '../../analysis/timing/constraints';
import { routingGraphOf, siteDistancesOf } from '../../engine/layout/fabric/fabric';
import type { Finding } from '../../language/findings/catalogue';
import { readLef } from '../../language/formats/layout/lef';
import { readPadPlaces } from '../../language/formats/layout/pad-places';
import { symbolsOf } from '../../language/symbols-of';

export interface Reading {
  readonly findings: readonly Finding[];
  /** A module with some statement was elaborated and lowered. */
  readonly isElaborated?: boolean;
}

/** Does with a file what the product would. Only a `UserError` may be thrown. */
export type Reader = (file: string) => Reading | Promise<Reading>;

const beside = (file: string, name: string): string => join(dirname(file), name);

/** Where the input is no design, it is applied to this one. */
const openCounter = (file: string, flags: RunFlags = {}): Snapshot =>
  openFiles([beside(file, 'counter.v')], flags);

async function checkAndLower(snapshot: Snapshot): Promise<Reading> {
  const findings = [...(await allFindings(snapshot)), ...(snapshot.project.file?.warnings ?? [])];
  // Many test cases of the corpus have no ports.
  const portless = snapshot.definitions.filter(({ lacksOnlyPorts }) => lacksOnlyPorts);
  const cases = portless.map((definition) => snapshot.elaborate(definition));
  findings.push(...cases.flatMap((module) => hierarchyFindings(snapshot, module)));
  const designs = [...rootsOf(snapshot), ...cases];
  for (const module of designs) {
    ownLiteralsOf(module);
    snapshot.lower(module);
    constraintsOf(snapshot, module);
  }
  return {
    findings: [...findings, ...constraintFindings(snapshot), ...activityFindings(snapshot)],
    isElaborated: designs.some(({ statements }) => statements.length > 0),
  };
}

export const design: Reader = (file) => {
  const snapshot = openFiles([file], { admitsPortless: true });
  const symbols = symbolsOf(snapshot.files[0]);
  void [symbols.outline, symbols.occurrences, symbols.folds()];
  return checkAndLower(snapshot);
};

export const project: Reader = (file) => checkAndLower(openFiles([file]));

export const memoryData: Reader = (file) => project(beside(file, 'table.v'));

export const settings: Reader = (file) => checkAndLower(openCounter(file));

export const constraints: Reader = (file) => checkAndLower(openCounter(file, { sdc: file }));

export const dump: Reader = (file) =>
  checkAndLower(openCounter(file, { power: { vcd: { text: file } } }));

export const library: Reader = async (file) => {
  const snapshot = openCounter(file, { library: [file], withPower: true, effort: 'fast' });
  reportOf(await figuresOf(snapshot, topOfRun(snapshot).definition, inPlace));
  return { findings: [], isElaborated: true };
};

export const lef: Reader = (file) => {
  const source = readSource(file);
  reading('the LEF', source, () => readLef(source));
  return { findings: [] };
};

export const pads: Reader = (file) => {
  const source = readSource(file);
  reading('the pads', source, () => readPadPlaces(source));
  return { findings: [] };
};

export const channel: Reader = async (file) => {
  channelPicture(await routeChannelFile(file, true, inPlace));
  return { findings: [] };
};

/** A fabric with more sites is only sized: its graph may rightly take long, or pass its limit. */
const MOST_BUILT_SITES = 5000;

export const fabric: Reader = (file) => {
  const sized = fitFabric(openFabric(file), { logic: 2, pads: 2 });
  if (sized.siteCount > MOST_BUILT_SITES) return { findings: [] };
  const { edgeHeads, nodeCount, delays, lines } = routingGraphOf(sized, 3);
  const isSound =
    edgeHeads.every((head) => head >= 0 && head < nodeCount) &&
    [delays, lines].every((values) => values.every(Number.isFinite)) &&
    siteDistancesOf(sized).between(0, sized.siteCount - 1) >= 1;
  if (!isSound) throw new Error('The fabric was accepted, and its routing graph is broken');
  return { findings: [] };
};

function pose(files: readonly string[]): Reading {
  const design = openBookshelf(files);
  problemOfBookshelf(design.netlist, coreOfBookshelf(design, {}), {});
  return { findings: [] };
}

export const bookshelf: Reader = (file) => pose([beside(file, 'chip.aux')]);

export const blocks: Reader = (file) => pose([file, beside(file, 'chip.nets')]);
