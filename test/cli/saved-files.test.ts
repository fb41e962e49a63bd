import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { design as dumped, dump } from '../analysis/activities/samples';
import { encodings, spacings } from '../analysis/savings';
import { folderWith } from '../analysis/scratch';
import { cokernel } from './command';
import { gates, genlib, lef, nets, nodes, places, row } from './placeable';

type Files = Record<string, string | Buffer>;

const verilog = `// café
\`include "données é/both.vh"
\`define PICK(s, p, q) \\
  ((s) ? (p) : \\
  (q)) // é
module m(input [1:0] a, input s, output [3:0] y);
  reg [3:0] rom [0:3];
  initial $readmemh("données é/rom.hex", rom); /* é
  */
  assign y = \`PICK(s, rom[a], \`BOTH(a));
endmodule
`;
const design = {
  'm.v': verilog,
  'données é/both.vh': '`ifndef BOTH // é\n`define BOTH(x) \\\n  {x, x}\n`endif\n',
  'données é/rom.hex': '// é\n3 a\n@2\n5 /* é */\nc\n',
};
const nand = 'module m(input a, b, output y);\n  assign y = ~(a & b);\nendmodule\n';
const liberty = `/* é */
library (cells) {
  time_unit : "1ns" // é
  lu_table_template (t) { variable_1 : total_output_net_capacitance; index_1 ("0, 1"); }
  cell (nand) {
    area : 3
    pin (A, B) { direction : input; capacitance : 0.5; }
    pin (Y) { direction : output; function : "!(A \\
      & B)";
      timing () { related_pin : "A B";
        cell_rise (t) { values ("2, \\
          3"); }
        cell_fall (t) { values ( \\
          "2, 3"); }
      }
    }
  }
}
`;
const aiger = 'aag 4 2 1 1 1\n2\n4\n6 8 1\n9\n8 2 6\ni0 café\ni1 b\nl0 q\no0 y\n';
const bookshelf = {
  'm.aux': 'RowBasedPlacement : m.nodes m.nets m.wts m.pl m.scl\n',
  'm.nodes': nodes,
  'm.nets': nets,
  'm.wts': 'UCLA wts 1.0\n# é\nmiddle 3\n',
  'm.pl': places,
  'm.scl': `UCLA scl 1.0\nNumRows : 3\n${row(0, 0, 12)}${row(10, 0, 12)}${row(20, 0, 12)}`,
};
const mapped = { 'g.blif': gates, 'g.genlib': genlib };
const placing = 'place g.blif --lib g.genlib --as-is';
const savedReport = JSON.stringify(
  {
    schema: 1,
    top: 'm',
    partial: false,
    settings: { library: 'generic' },
    units: { area: 'NAND2', delay: 'ns' },
    totals: {
      registers: 0,
      latches: 0,
      literals: { written: 2, factored: 2 },
      aig: { nodes: 1, levels: 1 },
      cells: { count: 1, area: 0.5 },
      delay: 1,
      luts: null,
    },
    memories: [],
  },
  undefined,
  2,
);

interface Format {
  /** The files that are saved in each way. */
  files: Record<string, string>;
  others?: Files;
  command: string;
  /** Part of the clean files' result, which shows that they were read. */
  shows: string;
  isPackable?: boolean;
  /** By way of saving, where the format forbids it. */
  refusals?: Record<string, string>;
}

/** A format needs one row here. */
const formats: Record<string, Format> = {
  Verilog: { files: design, command: 'convert m.v -o out.blif', shows: 'y[3]' },
  BLIF: {
    files: {
      'm.blif':
        '# é\n.search sub.blif\n.model m\n.inputs café \\\n b\n.outputs y\n.area 3\n.subckt sub a=café b=b y=d\n.latch d y 1\n.end\n',
      'sub.blif': '.model sub\n.inputs a b\n.outputs y\n.names a b y\n1- 1\n-0 \\\n1\n',
    },
    command: 'convert m.blif -o out.blif',
    shows: 'café',
  },
  PLA: {
    files: { 'm.pla': '# .model named\n.i 2\n.o 1\n.ilb café \\\n b\n.ob y\n.p 2\n1- 1\n-0 1\n' },
    command: 'convert m.pla -o out.blif',
    shows: '.model named',
  },
  KISS2: {
    files: { 'm.kiss2': '# é\n.i 2\n.o 1\n.ilb café \\\n b\n.r on\n1- off on 1\n0- * off 0\n' },
    command: 'convert m.kiss2 -o out.blif',
    shows: 'café',
  },
  AIGER: {
    files: { 'm.aag': aiger },
    command: 'convert m.aag -o out.blif',
    shows: 'café',
    isPackable: true,
    refusals: { 'no final newline': 'The last line has no line break' },
  },
  bench: {
    files: { 'm.bench': '# é\nINPUT(café)\nOUTPUT(q)\nq = DFF(y)\ny = NAND(café,\n q)\n' },
    command: 'convert m.bench -o out.blif',
    shows: 'café',
  },
  genlib: {
    files: { 'c.genlib': `# é\n${genlib}` },
    others: { 'm.v': nand },
    command: 'report m.v --lib c.genlib --json',
    shows: '"nand": 1',
    isPackable: true,
  },
  Liberty: {
    files: { 'c.lib': liberty },
    others: { 'm.v': nand },
    command: 'report m.v --lib c.lib --json',
    shows: '"nand": 1',
    isPackable: true,
  },
  SDC: {
    files: {
      'm.sdc':
        '# é\nset period 7\ncreate_clock -name c \\\n  -period $period\nset_input_delay -clock c 2 [get_ports {a \\\n b}]\nset_output_delay -clock c 1 [all_outputs]\n',
    },
    others: { 'm.v': nand },
    command: 'report m.v --sdc m.sdc --json',
    shows: '"slack": 3.9',
    isPackable: true,
  },
  VCD: {
    files: { 'm.vcd': `$comment é $end\n${dump}` },
    others: { 'm.v': dumped },
    command: 'report m.v --vcd m.vcd --json',
    shows: 'over 4 cycles',
    refusals: { 'no final newline': 'The dump is cut short' },
  },
  LEF: {
    files: { 'c.lef': `# é\n${lef}` },
    others: mapped,
    command: `${placing} --lef c.lef -o out.def`,
    shows: 'MICRONS 2000',
    isPackable: true,
  },
  Bookshelf: { files: bookshelf, command: 'place m.aux -o out.pl', shows: 'west' },
  'a pad file': {
    files: { 'm.pads': '# é\ny left\nq -3 2.5\n' },
    others: mapped,
    command: `${placing} --fixed-pads m.pads -o out.def`,
    shows: '( -3000 2500 )',
  },
  'a channel': {
    files: { 'm.channel': '# é\n1 1 2\n2 0 1\nright 2\n' },
    command: 'route m.channel -o out.svg',
    shows: 'net 2',
  },
  'a fabric': {
    files: {
      'm.fabric.json':
        '// é\n{\n  "version": 1, "kind": "graph", "name": "café", /* é */\n  "wires": ["é", "b",],\n  "switches": [["é", "b"]],\n  "sites": [{ "name": "p", "type": "pad", "x": 0, "y": 0, "wires": "é" }],\n}\n',
    },
    command: 'fabric m.fabric.json',
    shows: '2 wires, 2 switches',
    isPackable: true,
  },
  'a list': {
    files: {
      'm.f': '// é\n+incdir+"données é" \\\n -F lists\\inner.f # é\n+define+WIDTH=3\n',
      'lists/inner.f': '/* é\n*/\n"..\\données é\\m.v"\n',
    },
    others: {
      'données é/m.v': 'module m(input [`WIDTH:0] a, output y);\nassign y = &a;\nendmodule\n',
    },
    command: 'convert -f m.f -o out.blif',
    shows: 'a[3]',
  },
  'cokernel.json': {
    files: {
      'cokernel.json':
        '// é\n{\n  "files": ["données é\\\\m.v",], /* é */\n  "defines": { "WIDTH": "3", }, // é\n}\n',
    },
    others: {
      'données é/m.v': 'module m(input [`WIDTH:0] a, output y);\nassign y = &a;\nendmodule\n',
    },
    command: 'convert -o out.blif',
    shows: 'a[3]',
  },
  'a saved report': {
    files: { 'saved.json': `${savedReport}\n` },
    others: {
      'm.v': nand,
      'cokernel.json':
        '{ "budgets": { "m": { "growth": { "area": 0, "against": "saved.json" } } } }',
    },
    command: 'check m.v',
    shows: '0.5',
    isPackable: true,
  },
};

const mapFiles = (files: Record<string, string>, change): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => change(name, text)));

/** All that a command says and writes, in a folder whose name has a space and an accent. */
async function outcome(files: Files, command: string) {
  const at = folderWith(mapFiles(files as never, (name, text) => [`mon été/${name}`, text]));
  const { status, out, error } = await cokernel(at('mon été'), ...command.split(' '));
  const output = /out\.\w+/.exec(command)?.[0];
  const written = output && status === 0 ? readFileSync(at(`mon été/${output}`), 'utf8') : '';
  return `${status}\n${out}${error}${written}`;
}

describe.each(Object.entries(formats))('%s', (_, format) => {
  const { files, others, command, shows, refusals = {} } = format;
  const names = Object.keys(files).map((name) => name.replace(/.*\//, ''));
  /** Gives each of the files another name, wherever it is mentioned. */
  const renamed = (rename: (name: string) => string, save = (text): unknown => text) => {
    const inText = (text) => names.reduce((all, name) => all.replaceAll(name, rename(name)), text);
    const saved = mapFiles(files, (name, text) => [inText(name), save(inText(text))]);
    const rest = mapFiles((others ?? {}) as never, (name, text) => [name, inText(text)]);
    return outcome({ ...rest, ...saved }, inText(command));
  };

  test('gives the result of the clean files, however they are saved', async () => {
    const clean = await outcome({ ...others, ...files }, command);
    expect(clean).toContain(shows);
    for (const [way, save] of Object.entries({ ...encodings, ...spacings })) {
      const result = await renamed((name) => name, save);
      if (way in refusals) expect.soft(result, way).toContain(refusals[way]);
      else expect.soft(result, way).toBe(clean);
    }
    if (!('cokernel.json' in files)) {
      const upper = await renamed((name) => name.replace(/\.\w+$/, (end) => end.toUpperCase()));
      expect.soft(upper.toLowerCase(), 'upper case').toBe(clean.toLowerCase());
    }
    if (format.isPackable) {
      const packed = await renamed((name) => `${name}.gz`, gzipSync);
      expect.soft(packed.replaceAll('.gz', ''), 'gzip').toBe(clean);
    }
  });
});

test('binary AIGER is read packed or in upper case, and says when its line ends were changed', async () => {
  const text = 'aig 3 2 0 1 1\n6\n\x02\x02i0 a\n';
  const convert = (name: string, bytes) =>
    outcome({ [name]: bytes }, `convert ${name} -o out.blif`);
  const clean = await convert('m.aig', text);
  expect(clean).toContain('.model m\n');
  expect(await convert('m.AIG', text)).toBe(clean);
  expect(await convert('m.aig.gz', gzipSync(text))).toBe(clean);
  for (const way of ['CRLF', 'CR']) {
    expect(await convert('m.aig', encodings[way](text))).toContain('line ends were changed');
  }
});

test('a string is its bytes in UTF-8, and may name a file in any script', async () => {
  const text = `module m(output [7:0] y);
  localparam NAME = "表😀/rom.hex";
  reg [7:0] rom [0:0];
  initial $readmemh(NAME, rom);
  assign y = "é" == 16'hc3a9 ? rom[0] : 0;
endmodule
`;
  const files = { 'm.v': text, '表😀/rom.hex': 'a5\n' };
  const plain = { 'm.v': "module m(output [7:0] y);\n  assign y = 8'ha5;\nendmodule\n" };
  const command = 'convert m.v -o out.blif';
  expect(await outcome(files, command)).toBe(await outcome(plain, command));
});

test("an empty file of a memory's contents gets a warning", async () => {
  const files = { ...design, 'données é/rom.hex': '' };
  expect(await outcome(files, 'check m.v')).toMatch(/rom\.hex' is empty.*\[missing-data\]/);
});

test('a no-break space in a Liberty file is named', async () => {
  const files = { 'c.lib': liberty.replace('area :', 'area\u00a0:') };
  expect(await outcome(files, 'library c.lib')).toMatch(/c\.lib:6:9: .*the character U\+00A0/);
});

test.for(['m.v', 'm.v.gz'])('a packed design %s is refused as such', async (name) => {
  expect(await outcome({ [name]: gzipSync(nand) }, `report ${name}`)).toMatch(/^2\n.*gzip/);
});

describe.each(Object.entries(encodings))('with %s', (way, save) => {
  const comment = way === 'Latin-1' ? 'éé' : '😀';

  test('columns count UTF-16 units', async () => {
    const text = `// ${comment}\nmodule m(input a, output y);\n/*${comment}*/ assign y = a & lost;\nendmodule\n`;
    const at = folderWith({ 'm.v': save(text) });
    const check = async (format) => (await cokernel(at(), 'check', 'm.v', '--format', format)).out;
    expect(await check('text')).toContain('m.v:3:23: error');
    const end = { endLine: 3, endColumn: 27 };
    expect(JSON.parse(await check('json')).findings).toMatchObject([
      { line: 3, column: 23, ...end },
    ]);
    const [{ columnKind = 'utf16CodeUnits', results }] = JSON.parse(await check('sarif')).runs;
    expect([columnKind, results[0].locations[0].physicalLocation.region]).toMatchObject([
      'utf16CodeUnits',
      { startLine: 3, startColumn: 23, ...end },
    ]);
  });

  test('a fix keeps the encoding and the line ends', async () => {
    const inVerilog = (logic) =>
      `module m(input a, b, c, output y);\n/*${comment}*/ assign y = ${logic}; // é\nendmodule\n`;
    const inBlif = (logic) => `# ${comment}\n.model n\n.inputs a b c d\n.outputs y\n${logic}.end\n`;
    const at = folderWith({
      'm.v': save(inVerilog('a & b | a & c')),
      'n.blif': save(inBlif('.names a b c d y\n111- 1\n11-1 1\n')),
    });
    await cokernel(at(), 'fix', 'm.v', 'n.blif', '--write');
    expect(readFileSync(at('m.v'))).toEqual(Buffer.from(save(inVerilog('a & (b | c)'))));
    const factored = inBlif('.names c d y_1\n1- 1\n-1 1\n.names a b y_1 y\n111 1\n');
    expect(readFileSync(at('n.blif'))).toEqual(Buffer.from(save(factored)));
  });
});
