import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { yosys, yosysPrograms } from './programs';

const powerMap = fileURLToPath(new URL('power-map.v', import.meta.url));

export const newestYosys = yosysPrograms.at(-1)!;

/**
 * Has Yosys flatten a design into gates and registers that all load at each step, with clocks as
 * plain inputs. Nothing is optimized, so each `x` of the source is still there.
 */
export async function writeStepped(read: string, top: string, output: string) {
  const flatten = `hierarchy -top ${top}; proc; flatten; opt_clean; memory_collect; memory_map`;
  const step = 'delete t:$print t:$check t:$scopeinfo; clk2fflogic';
  const lower = `simplemap; techmap -map ${powerMap} -map +/techmap.v; opt_expr -keepdc; opt_clean -purge`;
  await yosys(`${read}; ${flatten}; ${step}; ${lower}; write_blif ${output}`, newestYosys);
}

/** The same, and much faster, for a netlist that is flat and made of gates already. */
export async function writeSteppedGates(netlist: string, output: string) {
  const read = netlist.endsWith('.blif')
    ? `read_blif -sop ${netlist}`
    : `read_verilog -noblackbox -noopt ${netlist}; proc -noopt`;
  await yosys(
    `${read}; clk2fflogic; simplemap t:$sop %n; techmap t:$sop %n; write_blif ${output}`,
    newestYosys,
  );
}

/**
 * Simulates such a netlist on 32 patterns at once, in three values: each net has a word of the
 * patterns where it is surely 1, and one where it is surely 0. Registers without an initial value
 * start at 0, or unknown. It shares no code with the product.
 */
export class SteppedNetlist {
  readonly inputs: string[] = [];
  readonly outputs: string[] = [];
  private readonly nets = new Map<string, number>();
  private readonly latches: { data: number; output: number }[] = [];
  /** For each gate its output and cube count, and for each cube its length and its literals. */
  private readonly program: Int32Array;
  /** `sure[2 * net]` for 1, and `sure[2 * net + 1]` for 0. */
  private readonly sure: Int32Array;
  private next?: Int32Array;

  constructor(file: string, start: 'zero' | 'unknown' = 'zero') {
    const gates = new Map<number, number[][]>();
    const initial: number[] = [];
    for (const directive of readFileSync(file, 'utf8').split(/^\./m).slice(1)) {
      const [[keyword, ...names], ...rows] = directive
        .trim()
        .split('\n')
        .map((line) => line.trim().split(' '));
      const nets = names.map((name) => this.net(name));
      if (keyword === 'inputs' || keyword === 'outputs') this[keyword].push(...names);
      else if (keyword === 'latch') {
        this.latches.push({ data: nets[0], output: nets[1] });
        if (names.at(-1) === '1') initial.push(2 * nets[1]);
        else if (names.at(-1) === '0' || start === 'zero') initial.push(2 * nets[1] + 1);
      } else if (keyword === 'names' && names.at(-1) !== '$undef') {
        const literals = (row: string) =>
          [...row].flatMap((value, column) =>
            value === '-' ? [] : 2 * nets[column] + Number(value === '0'),
          );
        gates.set(
          nets.at(-1)!,
          rows.map((row) => (row.length === 1 ? [] : literals(row[0]))),
        );
      } else if (keyword === 'subckt') throw new Error(`Cannot simulate ${names[0]}`);
    }
    const sorted = inOrder(gates);
    this.program = Int32Array.from(
      sorted.flatMap((net) => [
        net,
        gates.get(net)!.length,
        ...gates.get(net)!.flatMap((cube) => [cube.length, ...cube]),
      ]),
    );
    this.sure = new Int32Array(2 * this.nets.size);
    for (const literal of initial) this.sure[literal] = -1;
  }

  net(name: string) {
    if (!this.nets.has(name)) this.nets.set(name, this.nets.size);
    return this.nets.get(name)!;
  }

  set(net: number, patterns: number) {
    this.sure[2 * net] = patterns;
    this.sure[2 * net + 1] = ~patterns;
  }

  ones = (net: number) => this.sure[2 * net];
  zeros = (net: number) => this.sure[2 * net + 1];

  settle() {
    const { program, sure } = this;
    for (let position = 0; position < program.length;) {
      const output = program[position++];
      let anyHolds = 0;
      let allFail = -1;
      for (let cubes = program[position++]; cubes > 0; cubes--) {
        let holds = -1;
        let fails = 0;
        for (let literals = program[position++]; literals > 0; literals--) {
          const literal = program[position++];
          holds &= sure[literal];
          fails |= sure[literal ^ 1];
        }
        anyHolds |= holds;
        allFail &= fails;
      }
      sure[2 * output] = anyHolds;
      sure[2 * output + 1] = allFail;
    }
  }

  load() {
    const { latches, sure } = this;
    const next = (this.next ??= new Int32Array(2 * latches.length));
    for (let index = 0; index < next.length; index++)
      next[index] = sure[2 * latches[index >> 1].data + (index & 1)];
    for (let index = 0; index < next.length; index++)
      sure[2 * latches[index >> 1].output + (index & 1)] = next[index];
  }
}

/** Gates on a loop see the values of the step before. */
function inOrder(gates: Map<number, number[][]>) {
  const order: number[] = [];
  const seen = new Set<number>();
  const visit = (net: number) => {
    if (seen.has(net) || !gates.has(net)) return;
    seen.add(net);
    for (const literal of gates.get(net)!.flat()) visit(literal >> 1);
    order.push(net);
  };
  for (const net of gates.keys()) visit(net);
  return order;
}
