import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openFiles, topOfRun } from '../../analysis/open-files';
import { NO_RTL, rtlDesigns, yosysRead } from '../../bench/rtl-designs';
import { compareBySimulation } from './comparison';
import { ICE40_MODELS, ice40Netlist } from './ice40-netlist';
import { scratch } from './programs';
import { writeStepped } from './stepped-netlist';

const designs = rtlDesigns() ?? [];
/** Random instructions soon lead a processor into what its source leaves open. */
const MOST_UNKNOWN = 0.8;
const CYCLES = 1000;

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
    await writeStepped(read, design.top, tested);
    const { mismatch, unknown } = compareBySimulation(reference, tested, CYCLES);
    expect(mismatch).toBeUndefined();
    expect(unknown).toBeLessThan(MOST_UNKNOWN);
  },
);
