import type { Target } from '../../engine/fpga/target';
import { type Grid, gridOfAreas, SITES_IN_GATE, sitesOfAreas } from '../../engine/layout/geometry';
import type { Library } from '../../engine/library/library';
import { finding } from '../../language/findings/catalogue';
import { emptyLef, type Lef, readLef, type Size } from '../../language/formats/layout/lef';
import type { SourceFile } from '../../language/source';
import { DesignError, InputError } from '../errors';
import type { ModuleFigures } from '../figures/module-figures';
import { nameOfFile } from '../files';
import { spanOfNode } from './origins';
import { reading, sourceOf } from './reading';
import type { LayoutSettings } from './settings';

/** A register that the library lacks is as large as six gates, as in the built-in library. */
const GATES_IN_REGISTER = 6;

export const whyNoLayout = ({ family }: Target): string =>
  `the target '${family.name}' is an FPGA, whose own tools place and route it`;

export interface SizedCells {
  readonly grid: Grid;
  readonly lef?: Lef;
  /** The name of the rows' site, if a LEF has one. */
  readonly site?: string;
  /** For each cell of the mapped circuit. */
  readonly sizes: readonly Size[];
  readonly passedRegister: Size;
}

/** From the settings' LEF, or else from the library's areas. Throws if the LEF lacks a cell, and on an FPGA. */
export function sizeCells(figures: ModuleFigures, settings: LayoutSettings): SizedCells {
  const { library, mapped } = figures.costs.mapping;
  const { target } = figures.project.library;
  if (target !== undefined) throw new InputError(whyNoLayout(target));
  const isLuts = library.lutInputs !== undefined;
  const files = isLuts ? [] : (settings.lef ?? []);
  const sized = files.length > 0 ? sizeByLef(figures, files, settings) : undefined;
  const grid = sized?.grid ?? gridOfAreas(library);
  const sizeOf = (sites: number): Size => ({
    width: sites * grid.siteWidth,
    height: grid.rowHeight,
  });
  const passedRegister = sizeOf(isLuts ? 1 : GATES_IN_REGISTER * SITES_IN_GATE);
  if (sized !== undefined) return { ...sized, passedRegister };
  const ofType = sizesOfTypes(library, { grid });
  return { grid, sizes: Array.from(mapped.types, (type) => ofType[type]!), passedRegister };
}

/** For each cell of the library; `undefined` where the LEF lacks it. */
export function sizesOfTypes(
  library: Library,
  { grid, lef }: Pick<SizedCells, 'grid' | 'lef'>,
): (Size | undefined)[] {
  if (lef !== undefined) return library.cells.map(({ name }) => lef.macros.get(name));
  return sitesOfAreas(library).map((sites) => ({
    width: sites * grid.siteWidth,
    height: grid.rowHeight,
  }));
}

function sizeByLef(
  figures: ModuleFigures,
  files: readonly string[],
  settings: LayoutSettings,
): Omit<SizedCells, 'passedRegister'> {
  const { library, mapped } = figures.costs.mapping;
  const lef = loadLef(files.map((file) => sourceOf(file, settings)));
  const named = `'${files.map(nameOfFile).join("', '")}'`;
  const nameOf = (cell: number): string => library.cells[mapped.types[cell]].name;
  const lacking = new Map<string, number>();
  const sizes = Array.from(mapped.types, (_, cell) => {
    const macro = lef.macros.get(nameOf(cell));
    if (macro === undefined && !lacking.has(nameOf(cell))) lacking.set(nameOf(cell), cell);
    return macro!;
  });
  if (lacking.size > 0) {
    const names = [...lacking.keys()].map((name) => `'${name}'`).join(', ');
    throw new DesignError(
      `the LEF ${named} lacks ${names} of the library '${library.name}'`,
      [...lacking].map(([name, cell]) =>
        finding(
          'undeclared',
          spanOfNode(figures, figures.costs.payers[cell]),
          `The LEF has no macro for '${name}'`,
        ),
      ),
    );
  }
  const site = siteOf(lef, sizes);
  if (site === undefined) {
    throw new InputError(`the LEF ${named} has no SITE for the core; add the technology's LEF`);
  }
  const { width, height } = lef.sites.get(site)!;
  return { grid: { siteWidth: width, rowHeight: height }, lef, site, sizes };
}

/** The lowest of the core's sites that the cells name, or else the lowest of all. */
function siteOf({ sites }: Lef, macros: readonly { site?: string }[]): string | undefined {
  const named = new Set(macros.map(({ site }) => site));
  const ofCore = [...sites]
    .filter(([, { isCore }]) => isCore)
    .sort(([, first], [, second]) => first.height - second.height)
    .map(([name]) => name);
  return ofCore.find((name) => named.has(name)) ?? ofCore.at(0);
}

let last: { sources: readonly SourceFile[]; lef: Lef } | undefined;

/** The editor asks for the same files after each edit. */
function loadLef(sources: readonly SourceFile[]): Lef {
  const isKnown = ({ text }: SourceFile, index: number): boolean =>
    text === last?.sources[index].text;
  if (last?.sources.length === sources.length && sources.every(isKnown)) return last.lef;
  const lef = emptyLef();
  for (const source of sources) reading('the LEF', source, () => readLef(source, lef));
  last = { sources, lef };
  return lef;
}
