import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, corpusPath, yosys } from './commands';

/** An entry of the corpus's `rtl/designs.json`, with absolute paths. */
export interface RtlDesign {
  name: string;
  top: string;
  files: string[];
  language: 'verilog' | 'systemverilog';
  includeDirs: string[];
  testbenches: string[];
}

export const NO_RTL = 'Set COKERNEL_RTL to the folder of the RTL designs: see docs/benchmarks.md.';

/** Undefined if `COKERNEL_RTL` is not set. */
export function rtlDesigns(): RtlDesign[] | undefined {
  const folder = process.env.COKERNEL_RTL;
  if (!folder) return undefined;
  const designs = JSON.parse(readFileSync(resolve(folder, 'designs.json'), 'utf8')) as RtlDesign[];
  const absolute = (paths: string[] = []): string[] => paths.map((path) => resolve(folder, path));
  return designs.map((design) => ({
    ...design,
    files: absolute(design.files),
    includeDirs: absolute(design.includeDirs),
    testbenches: absolute(design.testbenches),
  }));
}

/** A field of a design's row in `baselines/rtl.tsv`. */
export function rtlBaseline({ name }: RtlDesign, column: string): string | undefined {
  const table = readFileSync(corpusPath('baselines', 'rtl.tsv'), 'utf8');
  const [heading, ...rows] = table.split('\n').map((line) => line.split('\t'));
  return rows.find(([first]) => first === name)?.[heading.indexOf(column)];
}

export function cokernelArguments({ top, files, includeDirs }: RtlDesign): string[] {
  return [...files, '--top', top, ...includeDirs.flatMap((folder) => ['-I', folder])];
}

/** The Yosys command that reads a design. `read_slang` takes what `read_verilog` rejects. */
export function yosysRead(design: RtlDesign, frontEnd: string = 'read_verilog'): string {
  const { top, files, includeDirs, language } = design;
  const options =
    frontEnd === 'read_slang' ? `-j 1 --top ${top}` : language === 'verilog' ? '' : '-sv';
  return [frontEnd, options, ...includeDirs.map((folder) => `-I${folder}`), ...files].join(' ');
}

/** Says so if the designs are not at hand. */
export function designNamed(name: string): RtlDesign | undefined {
  const design = rtlDesigns()?.find((each) => each.name === name);
  if (design === undefined) console.log(`Not run on ${name}. ${NO_RTL}`);
  return design;
}

export const osu018 = (): string => corpusPath('cells', 'osu018_stdcells.lib');

/** Yosys's whole flow onto osu018, and then the given commands. */
export function yosysFlow(design: RtlDesign, after: string = ''): Command {
  const read = yosysRead(design, rtlBaseline(design, 'frontend'));
  const mapping = `dfflibmap -liberty ${osu018()}; abc -liberty ${osu018()}; opt_clean`;
  return yosys(`${read}; synth -flatten -top ${design.top}; ${mapping}; ${after}`);
}
