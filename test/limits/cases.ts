import { type LimitName, limits } from '../../language/limits';

/** Input past one limit. */
export interface Case {
  /** The words after `cokernel`. A word that starts with `@` is a file of the case's folder. */
  command: string[];
  /** A number is the length of a file of zeros. */
  files?: Record<string, string | number>;
  status: number;
  /** A value to use for a limit on work that takes many seconds to reach. */
  lowered?: number;
}

const list = (count: number, item: (index: number) => string, separator = '\n') =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
const nested = (open: string, inner: string, close: string, depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);

function run(command: string, files: Case['files'], status = 1): Case {
  return { command: command.split(' '), files, status };
}

const top = (items: string) =>
  `module top(input c, input [31:0] a, b, output logic [31:0] y);\n${items}\nendmodule\n`;
const verilog = (items: string, others = '') =>
  run('report @a.sv', { 'a.sv': others + top(items) });
const reading = (name: string, text: string) => run(`check @${name}`, { [name]: text });
const library = (name: string, text: string) => run(`library @${name}`, { [name]: text }, 2);
const gate = top('assign y = a & b;');
const sdc = (text: string) => run('report @a.sv --sdc @a.sdc', { 'a.sv': gate, 'a.sdc': text }, 2);
const dump = (text: string) => run('report @a.sv --vcd @a.vcd', { 'a.sv': gate, 'a.vcd': text });
const placing = (options: string) => run(`place @a.sv ${options}`, { 'a.sv': gate });
const retargeting = (width: number, opcodeBits: number) =>
  run('retarget @a.v', {
    'a.v': `module top(input [${opcodeBits}:1] op, input [${width}:1] a, b, output [${width}:1] y);
      assign y = ^op ? a & b : a | b;
    endmodule\n`,
  });
const fabric = (fields: object) =>
  run('fabric @a.json', { 'a.json': JSON.stringify({ version: 1, kind: 'island', ...fields }) }, 2);
const sitesOf = (length: number) =>
  Array.from({ length }, (_, at) => ({ name: `s${at}`, type: `t${at}`, x: 0, y: 0 }));
const textbook = (text: string): Case => ({ command: ['explain', '--expr', text], status: 2 });
const collapsing = (items: string) => run('convert @a.sv -o @out.pla', { 'a.sv': top(items) });

/** Two to the power of `levels` copies of some items. */
const tree = (levels: number, items: string) =>
  verilog(
    `tree #(${levels}) u(c, y[0]);`,
    `module tree #(N = 0) (input p, output r);
      if (N == 0) begin ${items} end
      else begin wire t; tree #(N - 1) u(p, t), v(t, r); end
    endmodule\n`,
  );

/** True where three to six of its nine inputs are, which leaves a hard choice among 1,680 primes. */
const symmetric = `.i 9\n.o 1\n${list(512, (row) => {
  const bits = row.toString(2).padStart(9, '0');
  const ones = bits.replaceAll('0', '').length;
  return `${bits} ${Number(ones >= 3 && ones <= 6)}`;
})}\n`;
const minimizing = (text: string, option: string, status: number) =>
  run(`optimize @a.pla -o @out.pla${option}`, { 'a.pla': text }, status);

const deep = limits.nestingDepth + 1;
const million = `[${limits.signalBits - 1}:0]`;

/** These count the work on a whole design or the size of a whole file, and so have no one place. */
export const unlocated: readonly string[] = [
  'fileBytes',
  'coverCubes',
  'collapseSteps',
  'espressoSteps',
  'exactPrimes',
  'exactSteps',
  'foldingSteps',
  'coreRows',
  'rowSites',
  'coreSites',
  'floorplanBlocks',
  'fabricBytes',
];

export const cases: Record<LimitName, [Case, ...Case[]]> = {
  dumpNames: [{ ...dump(list(101, (at) => `$var wire 1 ! s${at} $end`)), lowered: 100 }],
  dumpBits: [dump('$var wire 999999999 ! s $end\n')],
  dumpDepth: [dump('$scope module m $end\n'.repeat(9999))],
  dumpWord: [dump(`$comment ${'x'.repeat(2 * limits.dumpWord)} $end\n`)],
  fileBytes: [run('check @a.v', { 'a.v': limits.fileBytes + 1 }, 2)],
  includeDepth: [reading('a.v', '`include "a.v"')],
  macroDepth: [verilog('assign y = `SELF;', '`define SELF `SELF + 1\n')],
  expandedCharacters: [
    verilog('`D40', `\`define D0\n${list(40, (n) => `\`define D${n + 1} \`D${n} \`D${n}`)}\n`),
  ],
  nestingDepth: [
    verilog(`assign y = ${nested('(', 'a', ')', deep)};`),
    verilog(`assign y = ${nested('~ ', 'a', '', deep)};`),
    verilog(`assign y = ${nested('c ? b : ', 'a', '', deep + 1)};`),
    verilog(`always @* ${nested('if (c) y = b; else ', 'y = a;', '', deep)}`),
    verilog(nested('if (1) begin wire w; ', '', 'end ', deep)),
  ],
  chainedOperators: [verilog(`assign y = a${'^b'.repeat(limits.chainedOperators + 1)};`)],
  signalBits: [
    verilog('wire [1 << 30:0] t; assign y = t;'),
    verilog('assign y = {1 << 30{c}};'),
    verilog(`assign y = ${nested('{1024{', 'a', '}}', 8)};`),
  ],
  multiplierBits: [verilog('assign y = {2000{c}} / a;')],
  loopRounds: [verilog('always @* forever y = a;'), tree(0, 'tree u[1 << 30] (p, r);')],
  variableLoopRounds: [verilog('always @* while (c) y[0] = a;')],
  branchBits: [verilog('logic [65535:0] w; always @* while (c) w = a;')],
  callDepth: [verilog('function automatic f(input p); f = f(p); endfunction assign y = f(c);')],
  elaborationSteps: [
    verilog(`always @* repeat (60000) repeat (60000) begin y = 0; ${';'.repeat(5000)} end`),
    verilog('wire [65535:0] w = {2048{a}}; always @* repeat (60000) y = w;'),
    verilog('for (genvar i = 0; i < 4; i++) for (genvar j = 0; j < 60000; j++) begin end'),
  ],
  moduleNets: [verilog(`wire ${million} ${list(1000, (n) => `w${n}`, ', ')};`)],
  memoryBits: [
    {
      ...verilog('reg [7:0] m [2**24]; always @(posedge c) m[a] <= b; assign y = m[b];'),
      status: 0,
    },
  ],
  hierarchyDepth: [tree(-1, '')],
  flatNodes: [tree(60, 'assign r = ~p;')],
  flatNets: [tree(16, 'wire [9999:0] w = {10000{p}}; assign r = w[7];')],
  loweredNodes: [
    verilog(`logic [1023:0] p; always @* begin p = {32{a}}; repeat (99) p *= p; y = p; end`),
    verilog(`logic [16383:0] p; always @* begin p = a; repeat (999) p <<= b; y = p; end`),
    tree(10, 'wire [511:0] w = {256{p, ~p}}; assign r = ^(w / ~w);'),
    {
      ...verilog(`for (genvar i = 0; i < 32; i++) begin
        reg [31:0] m [4096]; always @(posedge c) m[a] <= b; assign y[i] = ^m[b];
      end`),
      status: 3,
    },
    reading('a.aig', 'aig 999999999 0 0 0 999999999\n'),
  ],
  aigerTerminals: [reading('a.aig', 'aig 2000000 2000000 0 0 0\n')],
  tableInputs: [
    reading('a.bench', `INPUT(a)\nOUTPUT(y)\ny = LUT 0x1 (${list(40, () => 'a', ', ')})\n`),
  ],
  plaColumns: [reading('a.pla', '.i 999999999\n.o 1\n')],
  channelColumns: [run('route @a.channel', { 'a.channel': '1 '.repeat(9999) }, 2)],
  machineStates: [reading('a.kiss2', `.i 1\n.o 1\n${list(9999, (at) => `- s${at} s0 1`, '\n')}\n`)],
  cellFormulaDepth: [library('a.genlib', `GATE g 1 y=${nested('(', 'a', ')', 9999)};\n`)],
  libraryDepth: [library('a.lib', `library (l) {${nested('g () {', '', '}', 9999)}}`)],
  sdcDepth: [sdc(`set a ${nested('[expr ', '1', ']', 9999)}`)],
  sdcValue: [sdc(`set a x\n${'set a "$a$a"\n'.repeat(60)}`)],
  textbookDepth: [textbook(nested('(', 'a', ')', 9999))],
  listVariables: [textbook('m(99999999999)')],
  coverCubes: [collapsing('assign y = {^a[15:0], ^a[16:1], ^a[17:2], ^a[18:3]};')],
  collapseSteps: [collapsing('assign y = ^{a, b};')],
  espressoSteps: [{ ...minimizing(symmetric, '', 0), lowered: 1000 }],
  foldingSteps: [{ ...run('fold @a.pla', { 'a.pla': '.i 2\n.o 1\n1- 1\n' }, 0), lowered: 1 }],
  exactPrimes: [{ ...minimizing(symmetric, ' --exact', 3), lowered: 1000 }],
  exactSteps: [{ ...minimizing(symmetric, ' --exact', 3), lowered: 1000 }],
  aluOpcodeBits: [retargeting(8, 11)],
  aluOperandBits: [retargeting(257, 1)],
  stackLayers: [
    run('place @a.sv', { 'a.sv': gate, 'cokernel.json': '{ "layout": { "stack": 17 } }' }, 2),
  ],
  coreRows: [placing('--width 10 --utilization 1e-5')],
  rowSites: [placing('--width 1e12')],
  floorplanBlocks: [
    run('floorplan @a.blocks', { 'a.blocks': list(2001, (at) => `b${at} softrectangular 1 1 2`) }),
  ],
  fabricSide: [fabric({ size: { columns: 1e9, rows: 1 } })],
  fabricLeaves: [fabric({ kind: 'hierarchy', leaves: 2 ** 40 })],
  fabricSites: [fabric({ kind: 'graph', wires: ['a'], sites: sitesOf(2001) })],
  fabricWires: [fabric({ kind: 'graph', wires: Array(20_001).fill('a') })],
  fabricTypes: [fabric({ kind: 'graph', wires: ['a'], sites: sitesOf(255) })],
  fabricTracks: [fabric({ channelWidth: 1001 })],
  fabricBytes: [run('fabric island --blocks 10000 --channel-width 1000', {})],
  coreSites: [placing('--utilization 1e-12')],
};
