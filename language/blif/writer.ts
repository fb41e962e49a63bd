import { coverToRows } from '../../engine/boolean/cover';
import { constant, type Formula, substitute, variable } from '../../engine/boolean/formula';
import { multiplyOut } from '../../engine/boolean/multiply-out';
import { Budget } from '../../engine/budget';
import type { LibraryCell } from '../../engine/library/library';
import { NONE } from '../../engine/netlist/circuit';
import { type Bit, nameOfBit, ONE, UNKNOWN, ZERO } from '../../engine/netlist/netlist';
import type { Writer } from '../writer';
import { netlistOfLogic } from '../written/from-logic';
import { netlistOfMapped } from '../written/from-mapped';
import { NameTable } from '../written/name-table';
import { IDENTITY } from '../written/netlist-collector';
import { UnwritableError } from '../written/unwritable';
import { wrap } from '../written/wrap';
import type {
  BoxUse,
  CellUse,
  Copy,
  Gate,
  Net,
  Register,
  WrittenNetlist,
} from '../written/written-netlist';
import { parameterToBlif } from './parameters';
import { isPlainRegister, withExplicitClock } from './register-cells';
import { findWiringCells, type WiringCells, withoutTies, withOwnDataNets } from './wiring-cells';

export const blifWriter: Writer = {
  writeLogic: (lowering) => new BlifText(netlistOfLogic(lowering), {}).write(),
  writeMapped(lowering, mapped, library) {
    const isSpelledOut = (cell: LibraryCell): boolean => library.builtIn || isPlainRegister(cell);
    const written = netlistOfMapped(lowering, mapped, library, isSpelledOut);
    // Only SIS reads `.mlatch`, and it reads no Liberty.
    const registerStyle = library.format === 'Liberty' ? '.gate' : '.mlatch';
    const netlist = registerStyle === '.gate' ? withoutTies(withExplicitClock(written)) : written;
    const cells = library.builtIn ? {} : findWiringCells(library);
    const lacksBuffer = cells.inverter !== undefined && cells.buffer === undefined;
    return new BlifText(
      lacksBuffer ? withOwnDataNets(netlist) : netlist,
      cells,
      registerStyle,
    ).write();
  },
};

/** BLIF has no escapes. What would end a name becomes `?`, as it does in Yosys. */
const legal = (name: string): string => name.replace(/[\s\p{Cc}#]|\\$/gu, '?');
const legalPin = (name: string): string => legal(name).replaceAll('=', '?');

const CONTINUATION = ' \\\n  ';

const initialDigit = (initial: Bit): string => (initial === UNKNOWN ? '2' : String(initial));

/** The names of the signals at a register cell. */
interface StoredBit {
  readonly data: string;
  readonly output: string;
  readonly set?: string;
  readonly reset?: string;
}

class BlifText {
  private readonly lines: string[] = [];
  private readonly table = new NameTable();
  private readonly names = new Map<Net, string>();
  /** The name of each port bit, by port. */
  private readonly portNames: readonly (readonly string[])[];
  /** By the number of inputs. */
  private readonly knownRows: Map<Formula, string>[] = [];

  constructor(
    private readonly netlist: WrittenNetlist,
    private readonly wiringCells: WiringCells,
    private readonly registerStyle: '.mlatch' | '.gate' = '.mlatch',
  ) {
    this.portNames = this.namePorts();
    const wanted = [...netlist.sourceNames].map(([net, name]) => [net, legalPin(name)] as const);
    for (const [net, name] of this.table.claimAll(wanted)) this.names.set(net, name);
  }

  write(): string {
    const { netlist } = this;
    this.lines.push(`.model ${legal(netlist.name)}`);
    this.addPorts();
    for (const register of netlist.registers) this.addRegister(register);
    for (const gate of netlist.gates) this.addGate(gate);
    for (const use of netlist.cells) this.addCell(use);
    const instances = new NameTable().claimAll(
      netlist.boxes.map((box) => [box, legal(box.name || box.type)]),
    );
    for (const box of netlist.boxes) this.addBox(box, instances.get(box)!);
    for (const copy of netlist.copies) this.addCopy(copy);
    for (const bit of [ZERO, ONE])
      if (this.names.has(bit)) this.addCopy({ input: bit, output: bit });
    this.add('.end');
    this.addBoxModels();
    return `${this.lines.join('\n')}\n`;
  }

  /** An output that passes on the input of its own name is that same signal. */
  private namePorts(): string[][] {
    const { ports, pins, copies } = this.netlist;
    const bits = new Map(
      ports.map((port) => [port, port.bits.map((_, bit) => ({ name: nameOfBit(port, bit) }))]),
    );
    const bitAt = (net: Net): { name: string } | undefined => {
      const pin = pins.get(net);
      return pin && bits.get(pin.port)![pin.position];
    };
    for (const { input, output } of copies) {
      const [from, to] = [pins.get(input), pins.get(output)];
      if (from?.port.direction !== 'input' || to?.port.name !== from.port.name) continue;
      bits.get(to.port)![to.position] = bitAt(input)!;
    }
    const distinct = [...new Set([...bits.values()].flat())];
    const names = this.table.claimAll(distinct.map((bit) => [bit, legal(bit.name)]));
    for (const net of pins.keys()) this.names.set(net, names.get(bitAt(net)!)!);
    return ports.map((port) => bits.get(port)!.map((bit) => names.get(bit)!));
  }

  private name(net: Net): string {
    let name = this.names.get(net);
    if (name === undefined) {
      name = net > ONE ? this.table.fresh('n') : this.table.claim(`constant${net}`);
      this.names.set(net, name);
    }
    return name;
  }

  private add(...words: string[]): void {
    this.addWords(words);
  }

  private addWords(words: readonly string[]): void {
    this.lines.push(wrap(words, CONTINUATION));
  }

  /** A new line starts wherever the direction changes, which keeps the ports' order. */
  private addPorts(): void {
    const lists: string[][] = [];
    this.netlist.ports.forEach(({ direction }, index) => {
      for (const keyword of direction === 'inout' ? ['.inputs', '.outputs'] : [`.${direction}s`]) {
        if (lists.at(-1)?.[0] !== keyword) lists.push([keyword]);
        for (const name of this.portNames[index]) lists[lists.length - 1].push(name);
      }
    });
    for (const list of lists) this.addWords(list);
  }

  private addGate({ formula, inputs, output, enable }: Gate): void {
    if (enable === undefined) return this.addCover(formula, inputs, this.name(output));
    const value =
      formula.kind === 'variable' ? this.name(inputs[formula.index]) : this.table.fresh('n');
    if (formula.kind !== 'variable') this.addCover(formula, inputs, value);
    this.add(
      '.subckt',
      '$_TBUF_',
      `A=${value}`,
      `E=${this.name(enable)}`,
      `Y=${this.name(output)}`,
    );
  }

  /** Each signal gets one column, and a constant none. */
  private addCover(formula: Formula, inputs: readonly Net[], output: string): void {
    const columns = inputs.filter((net, index) => net > ONE && inputs.indexOf(net) === index);
    const valueOf = (net: Net): Formula =>
      net > ONE ? variable(columns.indexOf(net)) : constant(net === ONE);
    const isPlain = columns.length === inputs.length;
    const rows = this.rowsOf(
      isPlain ? formula : substitute(formula, (index) => valueOf(inputs[index])),
      columns.length,
    );
    const words = ['.names'];
    if (rows !== '') for (const net of columns) words.push(this.name(net));
    words.push(output);
    this.lines.push(wrap(words, CONTINUATION) + rows);
  }

  /** Each row starts with its line break. */
  private rowsOf(formula: Formula, inputCount: number): string {
    const known = (this.knownRows[inputCount] ??= new Map());
    let rows = known.get(formula);
    if (rows === undefined) {
      const cover = multiplyOut(formula, inputCount, new Budget())!;
      rows = coverToRows(cover)
        .map((row) => `\n${`${row} 1`.trimStart()}`)
        .join('');
      known.set(formula, rows);
    }
    return rows;
  }

  /** ABC reads no `.names` among gates and skips `.conn`, so wires are made of the library's cells. */
  private addCopy({ input, output }: Copy): void {
    const { buffer, inverter } = this.wiringCells;
    const target = this.name(output);
    if (input <= ONE) this.addConstant(input, target);
    else if (this.name(input) === target) return;
    else if (buffer !== undefined) this.addWiringCell(buffer, [this.name(input), target]);
    else if (inverter === undefined) this.addCover(IDENTITY, [input], target);
    else {
      const middle = this.table.fresh('n');
      this.addWiringCell(inverter, [this.name(input), middle]);
      this.addWiringCell(inverter, [middle, target]);
    }
  }

  /** Without a tie cell, a constant is made of an input and its complement. */
  private addConstant(value: Bit, target: string): void {
    const { inverter, constants, contradiction } = this.wiringCells;
    const tie = constants?.[value];
    if (tie !== undefined) return this.addWiringCell(tie, [target]);
    const port = this.netlist.ports.findIndex(({ direction }) => direction === 'input');
    const signal = this.portNames[port]?.[0];
    if (inverter === undefined || contradiction === undefined || signal === undefined)
      return this.addCover(IDENTITY, [value], target);
    const complement = this.table.fresh('n');
    const output = contradiction.value === (value === ONE) ? target : this.table.fresh('n');
    const inputs = contradiction.cell.inputs.map((_, pin) => (pin === 0 ? signal : complement));
    this.addWiringCell(inverter, [signal, complement]);
    this.addWiringCell(contradiction.cell, [...inputs, output]);
    if (output !== target) this.addWiringCell(inverter, [output, target]);
  }

  private addWiringCell({ name, inputs, outputs }: LibraryCell, signals: readonly string[]): void {
    const pins = [...inputs, ...outputs].map((pin, index) => `${pin.name}=${signals[index]}`);
    this.add('.gate', legal(name), ...pins);
  }

  private addCell({ cell, inputs, outputs, initial }: CellUse): void {
    const nets = [...inputs, ...outputs];
    const clock = this.registerStyle === '.mlatch' ? cell.storage?.clock.input : undefined;
    const pins = [...cell.inputs, ...cell.outputs].flatMap(({ name }, pin) =>
      pin === clock || nets[pin] === NONE ? [] : `${legalPin(name)}=${this.name(nets[pin])}`,
    );
    if (clock === undefined) {
      this.add('.gate', legal(cell.name), ...pins);
      if (initial !== UNKNOWN) this.add('.attr', 'init', initialDigit(initial));
      return;
    }
    const control = nets[clock] === NONE ? 'NIL' : this.name(nets[clock]);
    this.add('.mlatch', legal(cell.name), ...pins, control, initialDigit(initial));
  }

  private addRegister(register: Register): void {
    const { kind, invertedClock, clock } = register;
    const control = clock === NONE ? 'NIL' : this.name(clock);
    if (register.set !== NONE || register.reset !== NONE || (clock !== NONE && control === 'NIL')) {
      return this.addYosysRegister(register);
    }
    const trigger = (kind === 'latch' ? ['ah', 'al'] : ['re', 'fe'])[Number(invertedClock)];
    const timing = clock === NONE && !invertedClock ? [] : [trigger, control];
    const signals = [this.name(register.data), this.name(register.output)];
    this.add('.latch', ...signals, ...timing, initialDigit(register.initial));
  }

  private addYosysRegister(register: Register): void {
    const { kind, invertedClock, initial, clock, output } = register;
    if (clock === NONE) {
      const what = `'${this.name(output)}' has an asynchronous set or reset and no clock`;
      throw new UnwritableError(`${what}, which BLIF cannot express`);
    }
    // Yosys ignores a cell's initial value and starts it at 0, so a 1 is stored as its complement.
    const stored = initial === ONE ? this.complemented(register) : this.controlled(register);
    const { set, reset } = stored;
    const family = kind === 'latch' ? 'DLATCH' : 'DFF';
    const edge = invertedClock ? 'N' : 'P';
    const pins: Record<string, string | undefined> = {
      [kind === 'latch' ? 'E' : 'C']: this.name(clock),
      D: stored.data,
    };
    let type = `${family}_${edge}`;
    if (set !== undefined && reset !== undefined) {
      type = `${family}SR_${edge}PP`;
      Object.assign(pins, { S: set, R: reset });
    } else if (set !== undefined || reset !== undefined) {
      type += set === undefined ? 'P0' : 'P1';
      pins.R = set ?? reset;
    }
    const connections = Object.entries({ ...pins, Q: stored.output });
    this.add('.subckt', `$_${type}_`, ...connections.map(([pin, name]) => `${pin}=${name}`));
    if (initial !== UNKNOWN) this.add('.attr', 'init', initialDigit(ZERO));
  }

  private controlled({ data, output, set, reset }: Register): StoredBit {
    const control = (net: Net): string | undefined => (net === NONE ? undefined : this.name(net));
    return {
      data: this.name(data),
      output: this.name(output),
      set: control(set),
      reset: control(reset),
    };
  }

  /** Set and reset change places, and the old reset still wins. */
  private complemented(register: Register): StoredBit {
    const { data, output, set, reset } = this.controlled(register);
    const cover = (inputs: string[], row: string, result = this.table.fresh('n')): string => {
      this.add('.names', ...inputs, result);
      this.lines.push(`${row} 1`);
      return result;
    };
    const stored = this.table.fresh('n');
    cover([stored], '0', output);
    const clears = set !== undefined && reset !== undefined ? cover([set, reset], '10') : set;
    return { data: cover([data], '0'), output: stored, set: reset, reset: clears };
  }

  private addBox(box: BoxUse, instance: string): void {
    const pins = bitPins(box).map(({ name, net }) => `${name}=${this.name(net)}`);
    this.addWords([`.subckt ${legal(box.type)}`, ...pins]);
    this.lines.push(`.cname ${instance}`);
    for (const [index, { name, value }] of box.parameters.entries()) {
      this.lines.push(`.param ${legal(name) || `$${index + 1}`} ${parameterToBlif(value)}`);
    }
  }

  /** Directions that had to be guessed may differ between instances. Then no model is written. */
  private addBoxModels(): void {
    const models = new Map<string, Record<'input' | 'output', Set<string>>>();
    for (const box of this.netlist.boxes) {
      const model = models.get(box.type) ?? { input: new Set(), output: new Set() };
      for (const { name, direction } of bitPins(box)) model[direction].add(name);
      models.set(box.type, model);
    }
    for (const [type, { input, output }] of models) {
      if ([...input].some((pin) => output.has(pin))) continue;
      this.lines.push('', `.model ${legal(type)}`);
      if (input.size > 0) this.addWords(['.inputs', ...input]);
      if (output.size > 0) this.addWords(['.outputs', ...output]);
      this.lines.push('.blackbox', '.end');
    }
  }
}

/** A pin that was connected by position is `$1`, `$2` and so on, as in Yosys. */
function bitPins(box: BoxUse): { name: string; direction: 'input' | 'output'; net: Net }[] {
  return box.pins.flatMap(({ name, direction, nets }, index) => {
    const stem = name === '' ? `$${index + 1}` : legalPin(name);
    return nets.map((net, bit) => ({
      name: nets.length === 1 ? stem : `${stem}[${bit}]`,
      direction,
      net,
    }));
  });
}
