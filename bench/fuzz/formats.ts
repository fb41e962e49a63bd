import * as read from './readers';

export interface Format {
  readonly name: string;
  /** What an input is saved as, beside a copy of `samples/`. Its samples have this extension. */
  readonly file: string;
  /** Its part of all inputs. */
  readonly weight: number;
  readonly read: read.Reader;
  /** Finds samples in the source of tests. */
  readonly inTests?: (source: string) => string[];
  /** Cuts a large file into small ones that are valid too. */
  readonly excerptsOf?: (text: string) => string[];
}

/** A library's head with each of its cells. */
const cellByCell = (cellStart: RegExp, end: string) => (text: string) => {
  const [head, ...cells] = text.split(cellStart);
  return cells.slice(0, -1).map((cell) => head + cell + end);
};

const STRING = /`[^`]*`|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
const PORTS =
  'input clock, reset, set, enable, c, input [3:0] a, b, d, input [1:0] s, output logic [7:0] y, q';

/** Most tests give only a module's items, and take ports like these for granted. */
const verilogInTests = (source: string): string[] =>
  (source.match(STRING) ?? [])
    .map((literal) => literal.slice(1, -1).replaceAll('\\n', '\n'))
    .filter((text) => /\b(?:assign|always|endmodule)/.test(text) && /;/.test(text))
    .filter((text) => !text.includes('${'))
    .map((text) => (/module\b/.test(text) ? text : `module top (${PORTS});\n${text}\nendmodule\n`));

const bookshelf = (part: string, read: read.Reader): Format => ({
  name: `Bookshelf ${part}`,
  file: `chip.${part}`,
  weight: 1,
  read,
});

export const formats: readonly Format[] = [
  { name: 'Verilog', file: 'input.v', weight: 18, read: read.design },
  {
    name: 'SystemVerilog',
    file: 'input.sv',
    weight: 38,
    read: read.design,
    inTests: verilogInTests,
  },
  { name: '$readmemh data', file: 'table.hex', weight: 1, read: read.memoryData },
  { name: 'BLIF', file: 'input.blif', weight: 6, read: read.design },
  { name: 'Extended BLIF', file: 'input.eblif', weight: 4, read: read.design },
  { name: 'PLA', file: 'input.pla', weight: 4, read: read.design },
  { name: 'KISS2', file: 'input.kiss2', weight: 3, read: read.design },
  { name: 'Binary AIGER', file: 'input.aig', weight: 2, read: read.design },
  { name: 'ASCII AIGER', file: 'input.aag', weight: 3, read: read.design },
  { name: 'bench', file: 'input.bench', weight: 3, read: read.design },
  { name: 'genlib', file: 'input.genlib', weight: 3, read: read.library },
  {
    name: 'Liberty',
    file: 'input.lib',
    weight: 3,
    read: read.library,
    excerptsOf: cellByCell(/(?=^\s*cell\s*\()/m, '}\n'),
  },
  { name: 'SDC', file: 'input.sdc', weight: 3, read: read.constraints },
  { name: 'VCD', file: 'input.vcd', weight: 2, read: read.dump },
  {
    name: 'LEF',
    file: 'input.lef',
    weight: 2,
    read: read.lef,
    excerptsOf: cellByCell(/(?=^MACRO )/m, 'END LIBRARY\n'),
  },
  ...['aux', 'nodes', 'nets', 'wts', 'pl', 'scl'].map((part) => bookshelf(part, read.bookshelf)),
  { ...bookshelf('blocks', read.blocks), file: 'input.blocks' },
  { name: 'Fixed pads', file: 'input.pads', weight: 1, read: read.pads },
  { name: 'Channel', file: 'input.channel', weight: 1, read: read.channel },
  { name: 'Fabric', file: 'input.fabric.json', weight: 2, read: read.fabric },
  { name: 'File list', file: 'input.f', weight: 3, read: read.project },
  { name: 'cokernel.json', file: 'cokernel.json', weight: 4, read: read.settings },
];
