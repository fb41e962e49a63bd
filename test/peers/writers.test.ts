import { writeFileSync } from 'node:fs';
import { describe, test } from 'vitest';
import { corpusPath } from '../../bench/commands';
import { EVERYTHING } from '../language/written/designs';
import { abc, cokernel, scratch, yosys, yosysPrograms } from './programs';
import { simulate } from './simulation';

const GATES = {
  A: 'BUF NOT',
  AB: 'AND NAND OR NOR XOR XNOR ANDNOT ORNOT',
  ABC: 'AOI3 OAI3',
  ABCD: 'AOI4 OAI4',
  ABS: 'MUX NMUX',
  ABCDST: 'MUX4',
  ABCDEFGHSTU: 'MUX8',
  AE: 'TBUF',
};
const REGISTERS = {
  CD: 'DFF_P DFF_N',
  CDE: 'DFFE_PN DFFE_NP',
  CDR: 'DFF_PN0 DFF_NP1 SDFF_PP0 SDFF_NN1',
  CDRE: 'DFFE_PN1P DFFE_NP0N SDFFE_PP1N SDFFE_NN0P SDFFCE_PP1N SDFFCE_NN0P',
  CDSR: 'DFFSR_PNP DFFSR_NPN',
  CDSRE: 'DFFSRE_PPNN',
  ED: 'DLATCH_P DLATCH_N',
  EDR: 'DLATCH_PN0 DLATCH_NP1',
  EDSR: 'DLATCHSR_PNP',
  SR: 'SR_PN',
};

/** One of each of Yosys's cells, with each pin on the input of its name. */
function yosysCells() {
  const uses = Object.entries({ Y: GATES, Q: REGISTERS }).flatMap(([output, table]) =>
    Object.entries(table).flatMap(([pins, types]) =>
      types.split(' ').map((type) => {
        const inputs = [...pins].map((pin) => `${pin}=${pin}`).join(' ');
        return { type, line: `.subckt $_${type}_ ${inputs} ${output}=${type}` };
      }),
    ),
  );
  const ports = { inputs: [...'ABCDEFGHRSTU'], outputs: uses.map(({ type }) => type) };
  const heading = `.model cells\n.inputs ${ports.inputs.join(' ')}\n.outputs ${ports.outputs.join(' ')}`;
  return {
    top: 'cells',
    ports,
    text: [heading, ...uses.map(({ line }) => line), '.end\n'].join('\n'),
  };
}

function everything() {
  const [inputs, outputs] = EVERYTHING.match(/^\.(in|out)puts.*/gm).map((line) =>
    line.split(' ').slice(1),
  );
  const ports = { inputs: inputs.filter((name) => name !== 'io'), outputs };
  return { top: 'odd.top', ports, text: EVERYTHING };
}

describe.each([yosysCells(), everything()])('$top', ({ top, ports, text }) => {
  const outputs = ['convert', 'map'].flatMap((command) => [`${command} .v`, `${command} .blif`]);

  test.concurrent.for(outputs)("%s simulates like Yosys's reading", async (job, context) => {
    const [command, extension] = job.split(' ');
    const path = scratch(context);
    const behaviourOf = async (name: string) => {
      const verilog = name.endsWith('.v') ? path(name) : path(`${name}.v`);
      if (verilog !== path(name)) {
        const expand = 'techmap -map +/simcells.v t:$_MUX?_ t:$_TBUF_ t:$_BUF_; proc';
        await yosys(
          `read_blif -sop "${path(name)}"; ${expand}; techmap t:$sop; write_verilog "${verilog}"`,
        );
      }
      return simulate([verilog], top, ports, path);
    };
    writeFileSync(path('source.blif'), text);
    await cokernel(command, path('source.blif'), '-o', path(`written${extension}`));
    const expected = await behaviourOf('source.blif');
    context.expect(Object.values(expected).filter((values) => /^x+$/.test(values))).toEqual([]);
    context.expect(await behaviourOf(`written${extension}`)).toEqual(expected);
  });
});

test('a latch behind gates takes no data that arrives as it closes', async (context) => {
  const path = scratch(context);
  // The gate is the parity of inputs that `d` is among, so a change of `d` may close the latch.
  const gate = '.names d a t\n10 1\n01 1\n.names t b u\n10 1\n01 1\n.names u c g\n10 1\n01 1';
  const heading = '.model race\n.inputs d a b c\n.outputs g q seen';
  writeFileSync(path('race.blif'), `${heading}\n${gate}\n.latch d q ah g 0\n.conn d seen`);
  await cokernel('convert', path('race.blif'), '-o', path('race.v'));
  const ports = { inputs: ['d', 'a', 'b', 'c'], outputs: ['g', 'q', 'seen'] };
  const { g, q, seen } = await simulate([path('race.v')], 'race', ports, path);
  const expected = [...q].map((now, step) => (g[step] === '1' ? seen[step] : (q[step - 1] ?? now)));
  context.expect(q).toBe(expected.join(''));
});

describe.each(yosysPrograms)('%s', (program) => {
  test.for(['convert', 'map'])('compiles the Verilog of %s', async (command, context) => {
    const path = scratch(context);
    writeFileSync(path('source.blif'), EVERYTHING);
    await cokernel(command, path('source.blif'), '-o', path('written.v'));
    const script = `read_verilog "${path('written.v')}"; hierarchy -check; proc; check -assert`;
    await context.expect(yosys(script, program)).resolves.toBeTypeOf('string');
  });
});

test("Verilog of the user's cells is equivalent to its source", async (context) => {
  const [source, written] = [corpusPath('mcnc', 'C880.blif'), scratch(context)('mapped.v')];
  const library = corpusPath('cells', 'mcnc.genlib');
  await cokernel('map', source, '--lib', library, '-o', written);
  const verdict = await abc(`read_library "${library}"; read -m "${written}"; cec "${source}"`);
  context.expect(verdict).toMatch(/^Networks are equivalent/m);
});
