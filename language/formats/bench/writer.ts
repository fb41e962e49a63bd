import { type Aig, FALSE, type Literal, negate, TRUE } from '../../../engine/netlist/aig';
import type { Lowering } from '../../../engine/netlist/lowering';
import { UNKNOWN } from '../../../engine/netlist/netlist';
import type { Writer } from '../../writer';
import {
  refuseCells,
  type SynchronousBoundary,
  synchronousBoundary,
  type SynchronousFormat,
} from '../../written/synchronous';
import { namingComment } from '../module-name';

const brackets: Readonly<Record<string, string>> = { '(': '[', ')': ']' };

const format: SynchronousFormat = {
  name: 'bench',
  legal: (name) => name.replace(/[\s\p{Cc}(),=#]/gu, (sign) => brackets[sign] ?? '?'),
};

export const benchWriter: Writer = {
  writeLogic: (lowering) => new BenchText(lowering).write(),
  writeMapped: () => refuseCells(format),
};

/** A gate of two inputs for each AND node, and an inverter where both of a node's phases are read. */
class BenchText {
  private readonly aig: Aig;
  private readonly boundary: SynchronousBoundary;
  private readonly lines: string[];
  /** By literal. */
  private readonly names: (string | undefined)[];
  private readonly isRead: Uint8Array;

  constructor(lowering: Lowering) {
    this.aig = lowering.circuit.aig;
    this.boundary = synchronousBoundary(lowering, format);
    this.lines = [`# ${namingComment(lowering.flat.module.name)}`];
    this.names = new Array<string | undefined>(2 * this.aig.nodeCount);
    this.isRead = this.findReadLiterals();
  }

  write(): string {
    const { aig, lines, names, isRead } = this;
    const { inputs, outputs, states } = this.boundary;
    for (const { name, literal } of [...inputs, ...states, ...outputs]) names[literal] ??= name;
    for (const { name } of inputs) lines.push(`INPUT(${name})`);
    for (const { name } of outputs) lines.push(`OUTPUT(${name})`);
    for (const { name, next, initial } of states)
      lines.push(`${name} = DFF${initial === UNKNOWN ? '' : initial}(${this.name(next)})`);
    if (isRead[FALSE]) lines.push(`${this.name(FALSE)} = gnd`);
    if (isRead[TRUE]) lines.push(`${this.name(TRUE)} = vdd`);
    for (let node = 1; node < aig.nodeCount; node++) this.addNode(node);
    for (const { name, literal } of outputs) {
      if (names[literal] !== name) lines.push(`${name} = BUFF(${names[literal]})`);
    }
    return `${lines.join('\n')}\n`;
  }

  private findReadLiterals(): Uint8Array {
    const { inputCount, nodeCount, fanins } = this.aig;
    const isRead = new Uint8Array(2 * nodeCount);
    for (const { literal } of this.boundary.outputs) isRead[literal] = 1;
    for (const { next } of this.boundary.states) isRead[next] = 1;
    for (let node = inputCount + 1; node < nodeCount; node++) {
      const isNor = fanins[2 * node] & fanins[2 * node + 1] & 1;
      isRead[fanins[2 * node] ^ isNor] = isRead[fanins[2 * node + 1] ^ isNor] = 1;
    }
    return isRead;
  }

  private addNode(node: number): void {
    const { aig, lines, isRead } = this;
    const [plain, complement] = [2 * node, negate(2 * node)];
    if (node > aig.inputCount) {
      const [first, second] = [aig.fanins[2 * node], aig.fanins[2 * node + 1]];
      const isNor = first & second & 1;
      const operands = `(${this.name(first ^ isNor)}, ${this.name(second ^ isNor)})`;
      if (isRead[complement] && !isRead[plain]) {
        lines.push(`${this.name(complement)} = ${isNor ? 'OR' : 'NAND'}${operands}`);
        return;
      }
      lines.push(`${this.name(plain)} = ${isNor ? 'NOR' : 'AND'}${operands}`);
    }
    if (isRead[complement]) lines.push(`${this.name(complement)} = NOT(${this.name(plain)})`);
  }

  private name(literal: Literal): string {
    return (this.names[literal] ??= this.boundary.names.fresh('n'));
  }
}
