import * as path from 'node:path';
import { accessPointsOf } from '../../engine/layout/routing/access';
import {
  bookshelfExtensions,
  writeBookshelf,
} from '../../language/formats/layout/bookshelf-writer';
import { writePlacesCsv } from '../../language/formats/layout/csv';
import { writeDef } from '../../language/formats/layout/def';
import { writeRoutes, writeRoutingProblem } from '../../language/formats/layout/ispd-routing';
import { writeLef } from '../../language/formats/layout/lef-writer';
import { namesOfMapped } from '../../language/formats/layout/mapped-names';
import type { PlacedDesign } from '../../language/formats/layout/placed-design';
import { writeStackSvg } from '../../language/formats/layout/stack-svg';
import { writeSvg } from '../../language/formats/layout/svg';
import { rowChannelsSvg } from '../channels/rows-svg';
import { InputError } from '../errors';
import type { Mapping } from '../figures/charging';
import { nameOfFile, stampOf, writeFiles } from '../files';
import { NetlistFile } from '../netlists';
import { stackReportOf } from '../stacks/report';
import { layerCountOf } from '../stacks/settings';
import type { LayoutFigures } from './layout-figures';
import type { LayoutSettings } from './settings';

export const FABRIC_EXTENSIONS = ['.json', '.place'];
export const NETLIST_EXTENSIONS = ['.v', '.sv', '.blif'];
const ROUTE_EXTENSIONS = ['.gr', '.route'];
/** These place cells in one plane. */
const FLAT_EXTENSIONS = ['.def', ...bookshelfExtensions];
const EXTENSIONS = [
  '.def',
  '.lef',
  '.svg',
  '.csv',
  ...bookshelfExtensions,
  ...ROUTE_EXTENSIONS,
  ...FABRIC_EXTENSIONS,
  ...NETLIST_EXTENSIONS,
];

/** What is written beside a design's names and places. */
type Written = Pick<
  LayoutFigures,
  'problem' | 'placement' | 'estimates' | 'routing' | 'channels' | 'routedRows'
> &
  Partial<Pick<LayoutFigures, 'costs' | 'stack'>>;

const extensionOf = (file: string): string => path.extname(file).toLowerCase();

/** The files to write a layout to, each in the format that its extension names. */
export class LayoutFiles {
  /** An `.aux` brings its parts. */
  readonly paths: readonly string[];

  constructor(paths: readonly string[], extensions: readonly string[] = EXTENSIONS) {
    for (const file of paths) {
      const failure = `cannot write '${nameOfFile(file)}'`;
      if (!extensions.includes(extensionOf(file))) {
        throw new InputError(`${failure}: its extension is none of ${extensions.join(', ')}`);
      }
      if (stampOf(path.dirname(file)) === undefined) {
        throw new InputError(`${failure}: its folder does not exist`);
      }
      if (extensionOf(file) === '.aux' && /^#|[\s:]/.test(path.basename(file))) {
        throw new InputError(`${failure}: an .aux cannot list a name with a space, ':' or '#'`);
      }
    }
    this.paths = paths.flatMap((file) => (extensionOf(file) === '.aux' ? withParts(file) : file));
  }

  refuseInputs(inputs: readonly string[]): void {
    const stamps = new Set(inputs.flatMap((input) => stampOf(input) ?? []));
    const clash = this.paths.find((file) => stamps.has(stampOf(file) ?? ''));
    if (clash === undefined) return;
    throw new InputError(`cannot write '${nameOfFile(clash)}': it is one of the input files`);
  }

  refuseUnrouted({ route }: LayoutSettings = {}): void {
    const file = this.paths.find((each) => ROUTE_EXTENSIONS.includes(extensionOf(each)));
    if (route || file === undefined) return;
    const cause = "only 'cokernel route' has routes over tiles, and not with --channels";
    throw new InputError(`cannot write '${nameOfFile(file)}': ${cause}`);
  }

  refuseWithoutFabric(): void {
    const file = this.paths.find((each) => FABRIC_EXTENSIONS.includes(extensionOf(each)));
    if (file === undefined) return;
    throw new InputError(`cannot write '${nameOfFile(file)}': only --fabric has sites to list`);
  }

  refuseFlat(settings?: LayoutSettings): void {
    const file = this.paths.find((each) => FLAT_EXTENSIONS.includes(extensionOf(each)));
    if (layerCountOf(settings) === 1 || file === undefined) return;
    const cause = 'its format has no layers; a .csv or an .svg has those of a stack';
    throw new InputError(`cannot write '${nameOfFile(file)}': ${cause}`);
  }

  /** All of them, or none. */
  write(
    designOf: () => PlacedDesign,
    { problem, placement, estimates, routing, channels, routedRows, costs, stack }: Written,
  ): void {
    if (this.paths.length === 0) return;
    const design = designOf();
    const routed = routing && { routing, pins: accessPointsOf(problem, placement) };
    const textOf = (file: string): string => {
      const extension = extensionOf(file);
      if (NETLIST_EXTENSIONS.includes(extension)) return netlistText(file, costs?.mapping);
      if (extension === '.def') return writeDef(design);
      if (extension === '.lef') return writeLef(design);
      if (extension === '.csv') return writePlacesCsv(design, stack?.placement.layer);
      if (extension === '.gr') return writeRoutingProblem(design, routed!);
      if (extension === '.route') return writeRoutes(design, routed!);
      if (extension !== '.svg') return writeBookshelf(design, extension, path.parse(file).name);
      if (channels && routedRows) return rowChannelsSvg(design, channels, routedRows);
      if (stack && !routing) {
        return writeStackSvg(design, stack.placement.layer, stackReportOf(stack, problem));
      }
      const congested = routing ? [] : estimates.congestedRegions.map(({ box }) => box);
      return writeSvg(design, congested, routing);
    };
    writeFiles(new Map(this.paths.map((file) => [file, textOf(file)])));
  }
}

function netlistText(file: string, mapping: Mapping | undefined): string {
  if (mapping !== undefined) return new NetlistFile(file, []).textOf(mapping);
  throw new InputError(`cannot write '${nameOfFile(file)}': a Bookshelf netlist has no logic`);
}

function withParts(aux: string): string[] {
  const stem = aux.slice(0, -'.aux'.length);
  return bookshelfExtensions.map((extension) => (extension === '.aux' ? aux : stem + extension));
}

export function placedModuleOf(layout: LayoutFigures): PlacedDesign {
  const { figures, problem, placement, netlist } = layout;
  const { lowering, library } = figures.costs.mapping;
  const { lef, site } = layout.cells;
  return {
    ...namesOfMapped(lowering, figures.synthesis, library, netlist),
    problem,
    placement,
    lef: lef && {
      site: site!,
      hasMacro: (type) => lef.macros.has(type),
      unitsPerMicrometre: lef.unitsPerMicrometre,
      layers: lef.layers,
    },
  };
}
