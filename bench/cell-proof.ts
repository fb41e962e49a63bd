import { readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { abc, corpusPath, outputOf, yosys } from './commands';

/** The corpus's libraries that can build any logic, each with the files that make it up. */
export const cellLibraries: Readonly<Record<string, readonly string[]>> = {
  '44-1': ['44-1.genlib'],
  '44-3': ['44-3.genlib'],
  asap7: ['asap7.genlib'],
  lib2: ['lib2.genlib', 'lib2_latch.genlib'],
  mcnc: ['mcnc.genlib', 'mcnc_latch.genlib'],
  mcnc_sis: ['mcnc_sis.genlib'],
  minimal: ['minimal.genlib'],
  multioutput: ['multioutput.genlib'],
  synch: ['synch.genlib'],
  osu018: ['osu018_stdcells.lib'],
  sky130: ['sky130hd_tt.lib.gz'],
};

export const filesOfLibrary = (name: string): string[] =>
  cellLibraries[name].map((file) => corpusPath('cells', file));

export const libraryFlags = (name: string): string[] =>
  filesOfLibrary(name).flatMap((file) => ['--lib', file]);

/** A library's first file as the peers can read it, unpacked to `copy` if need be. */
export function unpacked(name: string, copy: string): string {
  const [file] = filesOfLibrary(name);
  if (!file.endsWith('.gz')) return file;
  writeFileSync(copy, gunzipSync(readFileSync(file)));
  return copy;
}

/** The Yosys command that gives a library's cells their functions. It may write files at `stem`. */
export function readCells(name: string, stem: string): string {
  const files = filesOfLibrary(name);
  if (!files[0].endsWith('.genlib'))
    return `read_liberty -ignore_miss_func "${unpacked(name, `${stem}.lib`)}"`;
  writeFileSync(
    `${stem}.v`,
    genlibAsVerilog(files.map((file) => readFileSync(file, 'utf8')).join('\n')),
  );
  return `read_verilog -defer "${stem}.v"`;
}

/** Neither peer reads all of genlib. This shares no code with our reader, so that it can judge it. */
function genlibAsVerilog(text: string): string {
  const modules = new Map<string, { inputs: Set<string>; outputs: Map<string, string> }>();
  const escaped = (name: string): string => `\\${name} `;
  for (const entry of text.replace(/#.*/g, '').split(/(?=\b(?:GATE|LATCH)\s)/)) {
    const head = /^\w+\s+"?([^\s"]+)"?\s+\S+\s+(\w+)\s*=([^;]*);/.exec(entry);
    if (head === null) continue;
    const [, cell, output, formula] = head;
    const [, state, trigger, clock] =
      /SEQ\s+\S+\s+(\S+)\s+(\S+)\s+CONTROL\s+(\S+)/.exec(entry) ?? [];
    const module = modules.get(cell) ?? { inputs: new Set(), outputs: new Map<string, string>() };
    modules.set(cell, module);
    const value = formula
      .replace(/\w+/g, (name) => {
        if (/^CONST[01]$/.test(name)) return `1'b${name.at(-1)}`;
        if (name !== state) module.inputs.add(name);
        return escaped(name === state ? output : name);
      })
      .replace(/[!*+]/g, (symbol) => '~&|'['!*+'.indexOf(symbol)]);
    const [q, c] = [escaped(output), escaped(clock)];
    const statements: Record<string, string> = {
      RISING_EDGE: `reg ${q}; always @(posedge ${c}) ${q} <= ${value};`,
      FALLING_EDGE: `reg ${q}; always @(negedge ${c}) ${q} <= ${value};`,
      ACTIVE_HIGH: `reg ${q}; always @* if (${c}) ${q} <= ${value};`,
      ACTIVE_LOW: `reg ${q}; always @* if (!${c}) ${q} <= ${value};`,
    };
    if (clock !== undefined) module.inputs.add(clock);
    module.outputs.set(output, statements[trigger] ?? `assign ${q} = ${value};`);
  }
  return [...modules]
    .map(([cell, { inputs, outputs }]) => {
      const ports = [...inputs, ...outputs.keys()].map(escaped);
      const directions = ports.map(
        (port, index) => `${index < inputs.size ? 'input' : 'output'} ${port};`,
      );
      return `module ${escaped(cell)}(${ports.join(', ')}); ${[...directions, ...outputs.values()].join(' ')} endmodule\n`;
    })
    .join('');
}

/**
 * Whether a mapped netlist, in Verilog or BLIF, does what a BLIF circuit does, cycle by cycle from
 * the initial state. Yosys expands the cells and drops the added clock input; ABC gives the proof,
 * without retiming, which would hide the registers that correspond.
 */
export function isProvedEqual(source: string, netlist: string, library: string): boolean {
  const [flat, circuit] = [`${netlist}.flat.blif`, readFileSync(source, 'utf8')];
  const isSequential = /^\.latch/m.test(circuit);
  expandCells(netlist, library, flat, ...(isSequential ? ['delete -port i:clock'] : []));
  // `cec` pairs ports by order: Verilog must rename an output that has an input's name, and Yosys
  // escapes a name that starts with a digit.
  return /^Networks are equivalent/m.test(
    outputOf(abc(`${isSequential ? 'dsec -r -m -T 300' : 'cec -n'} "${source}" "${flat}"`)),
  );
}

/** The same for two netlists of a library's cells. Registers without an initial value start at 0. */
export function areCellsProvedEqual(
  first: string,
  second: string,
  library: string,
  stem: string,
): boolean {
  const [one, other] = [first, second].map((netlist, index) => {
    const flat = `${stem}.${index}.blif`;
    expandCells(netlist, library, flat);
    writeFileSync(flat, readFileSync(flat, 'utf8').replace(/^(\.latch .*) [23]$/gm, '$1 0'));
    return flat;
  });
  const command = /^\.latch/m.test(readFileSync(one, 'utf8')) ? 'dsec -r -m' : 'cec';
  return /^Networks are equivalent/m.test(outputOf(abc(`${command} -T 300 "${one}" "${other}"`)));
}

/** Has Yosys write a netlist, in Verilog or BLIF, as plain BLIF at `flat`. */
function expandCells(netlist: string, library: string, flat: string, ...lastSteps: string[]): void {
  const top = /^(?:module \\?|\.model )([^\s(]+)/m.exec(readFileSync(netlist, 'utf8'))?.[1];
  const script = [
    readCells(library, `${flat}.cells`),
    `${netlist.endsWith('.v') ? 'read_verilog' : 'read_blif'} "${netlist}"`,
    `hierarchy -check -top \\${top}; proc; flatten; techmap; opt_clean`,
    ...lastSteps,
    `write_blif "${flat}"`,
  ];
  outputOf(yosys(script.join('; ')));
}
