import { figuresOf, type ModuleFigures } from '../analysis/figures/module-figures';
import { openFiles, type RunFlags } from '../analysis/open-files';
import { inPlace } from '../analysis/threads/executor';
import { chooseTop } from '../analysis/top';
import { corpusPath } from './commands';
import { designNamed, osu018 } from './rtl-designs';

export type LibraryName = 'osu018' | 'sky130';

/** A folder and file of the corpus, or an RTL design; and what it is mapped to. */
export type Subject = readonly [name: string, library: LibraryName];

/** The corrections are fitted to these. */
export const FITTED: readonly Subject[] = [
  ['placement/c432.blif', 'osu018'],
  ['placement/c7552.blif', 'osu018'],
  ['iscas85/c880.bench', 'sky130'],
  ['iscas85/c6288.bench', 'sky130'],
  ['iscas89/s1196.blif', 'osu018'],
  ['iscas89/s13207.blif', 'sky130'],
  ['epfl/bar.aig', 'osu018'],
  ['epfl/i2c.aig', 'sky130'],
  ['forencich_uart', 'sky130'],
  ['ibex_alu', 'osu018'],
  ['zipcpu_wbuart', 'osu018'],
  ['vtr_sha', 'sky130'],
];

/** No correction has seen these circuits. */
export const HELD_OUT: readonly Subject[] = [
  ['placement/c1908.blif', 'osu018'],
  ['placement/s5378.blif', 'osu018'],
  ['placement/sin.blif', 'osu018'],
  ['iscas85/c1355.bench', 'sky130'],
  ['iscas89/s1423.blif', 'sky130'],
  ['epfl/cavlc.aig', 'sky130'],
  ['epfl/max.aig', 'osu018'],
  ['async_fifo', 'sky130'],
  ['arlet_6502', 'sky130'],
  ['cv32e40p_alu_div', 'osu018'],
  ['serv', 'sky130'],
  ['picorv32', 'osu018'],
];

/** Undefined for an RTL design that is not at hand. sky130 has no LEF, and so nominal sizes and tracks. */
export async function synthesized([name, library]: Subject): Promise<ModuleFigures | undefined> {
  const design = name.includes('/')
    ? { files: [corpusPath(...name.split('/'))], top: undefined, includeDirs: [] }
    : designNamed(name);
  if (design === undefined) return undefined;
  const flags: RunFlags = {
    top: design.top,
    includeFolders: design.includeDirs,
    asIs: name.startsWith('placement/'),
    skipPower: true,
    ...(library === 'sky130'
      ? { library: [corpusPath('cells', 'sky130hd_tt.lib.gz')] }
      : {
          library: [osu018()],
          layoutChoices: { lef: corpusPath('cells', 'osu018_stdcells.lef') },
        }),
  };
  const snapshot = openFiles(design.files, flags);
  return figuresOf(snapshot, chooseTop(snapshot, design.top).definition, inPlace);
}
