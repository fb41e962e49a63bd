import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openFiles, topOfRun } from '../../analysis/open-files';
import { NO_RTL, rtlDesigns, yosysRead } from '../../bench/rtl-designs';
import { compareBySimulation } from './comparison';
import { ICE40_MODELS, ice40Netlist } from './ice40-netlist';
import { run, scratch, yosys } from './programs';
import { newestYosys, writeStepped } from './stepped-netlist';

const designs = rtlDesigns() ?? [];
/** Random instructions soon lead a processor into what its source leaves open. */
const MOST_UNKNOWN = 0.8;
const CYCLES = 1000;
/** The model of a block RAM has a write port for each bit, which would each get their own gates. */
const JOIN_WRITES =
  'proc; select *SB_RAM40_4K*; opt -keepdc; memory_share -nosat; opt -keepdc; select -clear';

if (designs.length === 0) console.warn(`The RTL designs are not checked on iCE40. ${NO_RTL}`);

function elaborated({ files, top, includeDirs }) {
  const snapshot = openFiles(files, { top, includeFolders: includeDirs });
  return snapshot.elaborate(topOfRun(snapshot).definition).netlist;
}

test.runIf(designs.length > 0).for(designs.map((design) => [design.name, design]))(
  "the iCE40 netlist of %s matches its source in Yosys's models",
  { timeout: 1_800_000 },
  async ([, design], context) => {
    const path = scratch(context);
    const [reference, tested] = [path('reference.blif'), path('tested.blif')];
    writeFileSync(path('netlist.v'), ice40Netlist(elaborated(design)));
    await writeStepped(yosysRead(design), design.top, reference).catch(() =>
      writeStepped(yosysRead(design, 'read_slang'), design.top, reference),
    );
    const read = `read_verilog -defer ${ICE40_MODELS}; read_verilog ${path('netlist.v')}`;
    await writeStepped(`${read}; hierarchy -top ${design.top}; ${JOIN_WRITES}`, design.top, tested);
    const { mismatch, unknown } = compareBySimulation(reference, tested, CYCLES);
    expect(mismatch).toBeUndefined();
    expect(unknown).toBeLessThan(MOST_UNKNOWN);
  },
);

/** Behind two shift registers, a design needs only four pins, and keeps all its logic. */
function wrapper({ name, ports }) {
  const widths = { input: 0, output: 0 };
  const pins = ports.map(({ name, direction, bits }) => {
    if (/^(i_)?clk$/.test(name)) return `.${name}(clock)`;
    const first = widths[direction];
    widths[direction] += bits.length;
    return `.${name}(${direction}s[${first} +: ${bits.length}])`;
  });
  return `module wrapped(input clock, load, in, output out);
    reg [${widths.input - 1}:0] inputs;
    reg [${widths.output - 1}:0] held;
    wire [${widths.output - 1}:0] outputs;
    ${name} inner(${pins.join(', ')});
    always @(posedge clock) inputs <= {inputs, in};
    always @(posedge clock) held <= load ? outputs : held >> 1;
    assign out = held[0];
  endmodule`;
}

test.runIf(designs.length > 0).for([
  ['forencich_uart', 0],
  ['serv', 1],
  ['picorv32', 4],
])('nextpnr places and routes %s on an HX8K', async ([name, blockRams], context) => {
  const path = scratch(context);
  const design = designs.find((candidate) => candidate.name === name);
  writeFileSync(path('wrapped.v'), wrapper(elaborated(design)));
  const wrapped = { ...design, top: 'wrapped', files: [...design.files, path('wrapped.v')] };
  writeFileSync(path('netlist.v'), ice40Netlist(elaborated(wrapped)));
  const read = `read_verilog -lib -nowb ${ICE40_MODELS}; blackbox =*; read_verilog ${path('netlist.v')}`;
  await yosys(`${read}; hierarchy -top wrapped; write_json ${path('netlist.json')}`, newestYosys);
  const files = ['--json', path('netlist.json'), '--report', path('report.json')];
  await run(['nextpnr-ice40', '--hx8k', '--package', 'ct256', '--quiet', ...files]);
  const { utilization, fmax } = JSON.parse(readFileSync(path('report.json'), 'utf8'));
  expect(utilization.ICESTORM_RAM.used).toBe(blockRams);
  expect(Object.keys(fmax)).toHaveLength(1);
  const [{ achieved }] = Object.values(fmax);
  console.log(`${name}: ${utilization.ICESTORM_LC.used} logic cells, ${Math.round(achieved)} MHz`);
});

// Random instructions hardly ever bring a word of the register file to an output.
test.runIf(designs.length > 0)(
  "picorv32's netlist runs its testbench's program",
  async (context) => {
    const path = scratch(context);
    const design = designs.find(({ name }) => name === 'picorv32');
    const traceOf = async (...files) => {
      const options = ['-g2012', '-DNO_ICE40_DEFAULT_ASSIGNMENTS', '-s', 'testbench'];
      await run(['iverilog', ...options, '-o', path('bench'), ...design.testbenches, ...files]);
      return run(['vvp', '-n', path('bench')]);
    };
    const traceOfNetlist = (text) => {
      writeFileSync(path('netlist.v'), text);
      return traceOf(ICE40_MODELS, path('netlist.v'));
    };
    const netlist = ice40Netlist(elaborated(design));
    const wanted = await traceOf(...design.files);
    expect(wanted.match(/^write/gm).length).toBeGreaterThan(20);
    expect(await traceOfNetlist(netlist)).toBe(wanted);
    expect(await traceOfNetlist(netlist.replace(".WE(1'b1)", ".WE(1'b0)"))).not.toBe(wanted);
  },
);
