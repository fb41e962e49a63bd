import * as path from 'node:path';
import type { Definition } from '../../language/design';
import type { Finding } from '../../language/findings/catalogue';
import { asText } from '../../language/formats/layout/placed-design';
import type { FabricPlacementFile } from '../../protocol/fabric';
import type { Report } from '../../protocol/report';
import { InputError } from '../errors';
import { figuresOf } from '../figures/module-figures';
import { nameOfFile, writeFiles } from '../files';
import { tidy } from '../findings';
import { FABRIC_EXTENSIONS, NETLIST_EXTENSIONS } from '../layout/layout-files';
import { figuresAsIs, type PlacingRun } from '../layout/run';
import { NetlistFile } from '../netlists';
import type { Snapshot } from '../snapshot';
import type { FabricFigures } from './figures';
import { openNetFindings } from './open-nets';
import { placeModuleOnFabric } from './place';
import { reportOnFabricOf } from './report';
import { fabricSvg } from './svg';
import { writtenOf } from './written';

const EXTENSIONS = [...FABRIC_EXTENSIONS, '.svg', ...NETLIST_EXTENSIONS];

const extensionOf = (file: string): string => path.extname(file).toLowerCase();

/** Places a design on its project's fabric, and writes it even if nets stay open. */
export async function runOnFabric(
  snapshot: Snapshot,
  top: Definition,
  { executor, outputs: { paths }, progress }: PlacingRun,
): Promise<{ report: Report; findings: Finding[] }> {
  const other = paths.find((file) => !EXTENSIONS.includes(extensionOf(file)));
  if (other !== undefined) {
    const cause = `on a fabric, its extension is none of ${EXTENSIONS.join(', ')}`;
    throw new InputError(`cannot write '${nameOfFile(other)}': ${cause}`);
  }
  const figures = await (snapshot.project.asIs ? figuresAsIs : figuresOf)(snapshot, top, executor);
  // Each task waits for the last, so another thread would only add its start.
  const placed = await placeModuleOnFabric(figures, executor, {
    progress,
    checksLocks: true,
    size: 0,
  });
  if (paths.length > 0) write(paths, placed);
  return { report: reportOnFabricOf(placed), findings: tidy(snapshot, openNetFindings(placed)) };
}

function write(paths: readonly string[], placed: FabricFigures): void {
  const { figures, layout } = placed;
  const written = writtenOf(placed);
  const textOf = (file: string): string => {
    const extension = extensionOf(file);
    if (extension === '.json') return jsonText(written);
    if (extension === '.place') return vprText(written, placed);
    if (extension === '.svg') return fabricSvg(written, layout.fabric);
    return new NetlistFile(file, []).textOf(figures.costs.mapping);
  };
  writeFiles(new Map(paths.map((file) => [file, textOf(file)])));
}

/** A line for each block and net. */
function jsonText({ blocks, nets, ...head }: FabricPlacementFile): string {
  const field = ([key, value]: [string, unknown]): string =>
    Array.isArray(value)
      ? `  "${key}": [${value.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`
      : `  "${key}": ${JSON.stringify(value)}`;
  const fields = Object.entries({ ...head, blocks, nets }).map(field);
  return `{\n${fields.join(',\n')}\n}\n`;
}

/** VPR's format has no way to escape a name, so a space or a `#` becomes `_`. */
function vprText(
  { top, complete, blocks }: FabricPlacementFile,
  { layout }: FabricFigures,
): string {
  const word = (name: string): string => name.replace(/[\s#]/g, '_');
  return asText([
    `Netlist_File: ${word(top)}.net Netlist_ID: none`,
    `Array size: ${layout.fabric.width} x ${layout.fabric.height} logic blocks`,
    ...(complete ? [] : ['# The routing of this placement is incomplete.']),
    '',
    '#block name\tx\ty\tsubblk\tblock number',
    ...blocks.map(({ name, x, y, slot }, block) =>
      [word(name), x, y, slot, `#${block}`].join('\t'),
    ),
  ]);
}
