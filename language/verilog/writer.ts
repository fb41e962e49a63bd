import type { Family } from '../../engine/fpga/family';
import type { Library } from '../../engine/library/library';
import type { MappedCircuit } from '../../engine/mapping/mapped-circuit';
import { NONE } from '../../engine/netlist/circuit';
import type { Lowering } from '../../engine/netlist/lowering';
import { nameOfBit, ONE, type Port, UNKNOWN, ZERO } from '../../engine/netlist/netlist';
import type { Atom, Notation } from '../logic-site';
import { printFormula } from '../notation';
import type { Writer } from '../writer';
import { netlistOfLogic } from '../written/from-logic';
import { initialNetOf, netlistOfMapped } from '../written/from-mapped';
import { netlistOfTarget } from '../written/from-target';
import { NameTable } from '../written/name-table';
import { wrap } from '../written/wrap';
import type {
  BoxUse,
  CellUse,
  Gate,
  Net,
  Register,
  WrittenNetlist,
} from '../written/written-netlist';
import { identifier, legal } from './writer-names';

/** A built-in library's cells are written as assignments, so that no module's name can clash. */
export const verilogWriter: Writer = {
  writeLogic: (lowering) => new VerilogText(netlistOfLogic(lowering)).write(),
  writeMapped: (lowering, mapped, library) =>
    new VerilogText(netlistOfMapped(lowering, mapped, library, () => library.builtIn)).write(),
};

/** Writes a circuit that was lowered for a family, and mapped to LUTs, with the vendor's primitives. */
export function writePrimitives(
  lowering: Lowering,
  mapped: MappedCircuit,
  library: Library,
  family: Family,
): string {
  return new VerilogText(netlistOfTarget(lowering, mapped, library, family)).write();
}

export const notation: Notation = {
  or: { symbol: '|', precedence: 1 },
  xor: { symbol: '^', precedence: 2 },
  and: { symbol: '&', precedence: 3 },
  not: { symbol: '~', precedence: 4 },
  zero: "1'b0",
  one: "1'b1",
};

const KEEP = '(* keep *) ';

const constantText = (bit: number): string => (bit === ONE ? notation.one : notation.zero);

/** Words with commas between them, on as many lines as they need. */
function list(opening: string, items: readonly string[], closing: string): string {
  if (items.length === 0) return opening + closing;
  const words = items.map((item, index) => item + (index < items.length - 1 ? ',' : closing));
  words[0] = opening + words[0];
  return wrap(words, '\n    ');
}

class VerilogText {
  private readonly table = new NameTable();
  private readonly portNames: ReadonlyMap<Port, string>;
  private readonly instanceNames: ReadonlyMap<BoxUse, string>;
  private readonly sourceNames: ReadonlyMap<Net, string>;
  /** The text that reads each net. */
  private readonly texts = new Map<Net, string>([ZERO, ONE].map((bit) => [bit, constantText(bit)]));
  private readonly registerNets: ReadonlySet<Net>;
  /** The ports whose bits are all registers. */
  private readonly registerPorts = new Set<Port>();
  private readonly keptPorts = new Set<Port>();
  private readonly initialValues = new Map<Net, number>();
  private readonly wires: string[] = [];
  private readonly declarations: string[] = [];
  private readonly body: string[] = [];
  private implicitClock: string | undefined;

  constructor(private readonly netlist: WrittenNetlist) {
    const { table } = this;
    const { ports, pins, boxes, sourceNames, registers, cells } = netlist;
    this.portNames = table.claimAll(ports.map((port) => [port, legal(port.name)]));
    // Tools that split vectors would confuse a bit with an escaped name of the same spelling.
    for (const port of ports) port.bits.forEach((_, bit) => table.reserve(nameOfBit(port, bit)));
    const names = [...sourceNames].map(([net, name]) => [net, legal(name)] as const);
    this.sourceNames = table.claimAll(names);
    this.instanceNames = table.claimAll(boxes.map((box) => [box, legal(box.name || box.type)]));
    this.registerNets = new Set(registers.map(({ output }) => output));
    for (const port of ports) if (port.direction === 'output') this.registerPorts.add(port);
    for (const [net, { port, position }] of pins) {
      if (!this.registerNets.has(net)) this.registerPorts.delete(port);
      if (netlist.keptNets.has(net)) this.keptPorts.add(port);
      this.texts.set(net, nameOfBit({ ...port, name: this.portName(port) }, position));
    }
    for (const use of cells) {
      const initial = initialNetOf(use);
      if (initial !== undefined) this.initialValues.set(...initial);
    }
  }

  write(): string {
    const { netlist, body } = this;
    for (const register of netlist.registers) this.declareRegister(register);
    for (const gate of netlist.gates) this.addGate(gate);
    for (const use of netlist.cells) this.addCell(use);
    for (const box of netlist.boxes) this.addBox(box);
    const computed = new Set(netlist.gates.map(({ output }) => output));
    for (const { outputs } of netlist.cells) for (const net of outputs) computed.add(net);
    for (const register of netlist.registers) this.addRegister(register, computed);
    for (const { input, output } of netlist.copies) {
      body.push(`assign ${this.text(output)} = ${this.text(input)};`);
    }
    const clock = this.implicitClock === undefined ? [] : [this.implicitClock];
    const ports = [...netlist.ports.map((port) => this.portName(port)), ...clock];
    const items = [
      netlist.ports.map((port) => this.portDeclaration(port)),
      clock.map((name) => `input ${name};`),
      this.wires.length === 0 ? [] : [list('wire ', this.wires, ';')],
      this.declarations,
      body,
    ].flat();
    const heading = list(`module ${identifier(legal(netlist.name))}(`, ports, ');');
    return `${[heading, ...items].join('\n  ')}\nendmodule\n`;
  }

  private portName(port: Port): string {
    return identifier(this.portNames.get(port)!);
  }

  private portDeclaration(port: Port): string {
    const range = port.range === undefined ? '' : `[${port.range.left}:${port.range.right}] `;
    const type = this.registerPorts.has(port) ? 'reg ' : '';
    const attribute = type !== '' && this.keptPorts.has(port) ? KEEP : this.initialAttribute(port);
    return `${attribute}${port.direction} ${type}${range}${this.portName(port)};`;
  }

  /** An instance of a cell has no place for an initial value; Yosys takes it from the net. */
  private initialAttribute(port: Port): string {
    const digits = port.bits.map(() => 'x');
    for (const [net, initial] of this.initialValues) {
      const pin = this.netlist.pins.get(net);
      if (pin?.port === port) digits[digits.length - 1 - pin.position] = String(initial);
    }
    const isSet = digits.some((digit) => digit !== 'x');
    return isSet ? `(* init = ${digits.length}'b${digits.join('')} *) ` : '';
  }

  /** Declares a wire when it is first named. `NONE` is the implicit clock, which becomes a port. */
  private text(net: Net): string {
    if (net === NONE) return (this.implicitClock ??= this.table.claim('clock'));
    let text = this.texts.get(net);
    if (text === undefined) {
      this.texts.set(net, (text = this.newName(net)));
      const initial = this.initialValues.get(net);
      if (initial === undefined) this.wires.push(text);
      else this.declarations.push(`(* init = ${constantText(initial)} *) wire ${text};`);
    }
    return text;
  }

  private newName(net: Net): string {
    return identifier(this.sourceNames.get(net) ?? this.table.fresh('n'));
  }

  /** A vector is a variable or a net as a whole, so a register among its wires stands apart. */
  private declareRegister({ output, initial }: Register): void {
    const pin = this.netlist.pins.get(output);
    const value = initial === UNKNOWN ? '' : ` = ${constantText(initial)}`;
    if (pin !== undefined && this.registerPorts.has(pin.port)) {
      if (value !== '') this.body.push(`initial ${this.text(output)}${value};`);
      return;
    }
    let name: string;
    if (pin === undefined) {
      name = this.newName(output);
    } else {
      name = identifier(this.table.claim(`${legal(nameOfBit(pin.port, pin.position))}_reg`));
      this.body.push(`assign ${this.text(output)} = ${name};`);
    }
    this.texts.set(output, name);
    const attribute = this.netlist.keptNets.has(output) ? KEEP : '';
    this.declarations.push(`${attribute}reg ${name}${value};`);
  }

  private addGate({ formula, inputs, output, enable, cellName }: Gate): void {
    if (enable === ZERO && this.netlist.pins.get(output)?.port.direction === 'inout') return;
    const atoms = inputs.map((net): Atom => ({ text: this.text(net), precedence: Infinity }));
    let value = printFormula(formula, atoms, notation);
    if (enable === ZERO) value = "1'bz";
    else if (enable !== undefined) value = `${this.text(enable)} ? ${value} : 1'bz`;
    this.body.push(`assign ${this.text(output)} = ${value};${remark(cellName)}`);
  }

  /** A latch whose controls come through gates waits until those have settled. */
  private addRegister(register: Register, computed: ReadonlySet<Net>): void {
    const { kind, invertedClock, data, clock, set, reset, output, cellName } = register;
    const store = (value: Net): string => `${this.text(output)} <= ${this.text(value)};`;
    const controls = [reset, set].filter((net) => net !== NONE);
    const branches = [reset, set].flatMap((net, value) =>
      net === NONE ? [] : `if (${this.text(net)}) ${store(value)}`,
    );
    let trigger: string;
    if (kind === 'latch') {
      trigger = [clock, ...controls].some((net) => computed.has(net)) ? '@* #0' : '@*';
      branches.push(`if (${invertedClock ? '!' : ''}${this.text(clock)}) ${store(data)}`);
    } else {
      const edges = controls.map((net) => ` or posedge ${this.text(net)}`);
      trigger = `@(${invertedClock ? 'negedge' : 'posedge'} ${this.text(clock)}${edges.join('')})`;
      branches.push(store(data));
    }
    this.body.push(`always ${trigger} ${branches.join(' else ')}${remark(cellName)}`);
  }

  private addCell({ cell, inputs, outputs }: CellUse): void {
    const pins = [
      ...cell.inputs.map(({ name }, pin) => connection(name, this.text(inputs[pin]))),
      ...cell.outputs.map(({ name }, pin) =>
        connection(name, outputs[pin] === NONE ? '' : this.text(outputs[pin])),
      ),
    ];
    this.body.push(list(`${identifier(legal(cell.name))} ${this.table.fresh('g')} (`, pins, ');'));
  }

  private addBox(box: BoxUse): void {
    const pins = box.pins.map(({ name, nets }) => {
      const bits = nets.map((net) => this.text(net)).reverse();
      return connection(name, bits.length > 1 ? list('{', bits, '}') : bits.join(''));
    });
    const values = box.parameters.map(({ name, value }) => connection(name, value));
    const parameters = values.length === 0 ? '' : list('#(', values, ') ');
    const name = identifier(this.instanceNames.get(box)!);
    this.body.push(list(`${identifier(legal(box.type))} ${parameters}${name} (`, pins, ');'));
  }
}

/** Without a name, it goes by position. */
function connection(name: string, value: string): string {
  return name === '' ? value : `.${identifier(legal(name))}(${value})`;
}

const remark = (cellName?: string): string => (cellName === undefined ? '' : ` // ${cellName}`);
