import type { Aig, Literal } from '../../../engine/netlist/aig';
import type { FindingCode } from '../../findings/catalogue';
import type { Header } from './header';
import type { Scanner } from './scanner';

const UNDER_WAY = -1;

/** The variables of an ASCII file, which may be defined in any order and with gaps between them. */
export class AsciiGraph {
  /** For each variable, its place among the definitions, from 1; 0 if it has none. */
  private readonly places: Int32Array;
  /** By place: the two literals that a gate reads, where its line starts, and its node. */
  private readonly operands: Int32Array;
  private readonly offsets: Int32Array;
  private readonly nodes: Int32Array;
  private readonly fanins: Int32Array;
  private readonly inputCount: number;
  private defined = 0;
  private nodeCount: number;

  constructor(
    private readonly scanner: Scanner,
    private readonly header: Header,
  ) {
    this.inputCount = header.inputs + header.latches;
    this.nodeCount = this.inputCount + 1;
    const size = this.nodeCount + header.gates;
    this.places = new Int32Array(header.variables + 1);
    this.operands = new Int32Array(2 * size);
    this.offsets = new Int32Array(size);
    this.nodes = new Int32Array(size);
    this.fanins = new Int32Array(2 * size);
    for (let input = 1; input <= this.inputCount; input++) this.nodes[input] = input;
  }

  /** Reads the literal that starts the line of an input, a latch or a gate. */
  define(what: string): Literal {
    const { scanner, places } = this;
    const literal = readLiteral(scanner, this.header, what);
    if (literal < 2 || literal & 1) {
      throw scanner.fault('invalid', `The literal of ${what} must be even, and not 0`);
    }
    if (places[literal >> 1] !== 0) {
      throw scanner.fault('multiple-drivers', `The literal ${literal} is already defined`);
    }
    places[literal >> 1] = ++this.defined;
    this.offsets[this.defined] = scanner.start;
    return literal;
  }

  readGates(): void {
    const { scanner, header, operands } = this;
    for (let gate = 0; gate < header.gates; gate++) {
      this.define('an AND gate');
      operands[2 * this.defined] = readLiteral(scanner, header, 'an input of the AND gate');
      operands[2 * this.defined + 1] = readLiteral(scanner, header, 'an input of the AND gate');
      scanner.endLine();
    }
  }

  /** Puts each gate after its fanins, and otherwise in the order of the variables, which owes nothing
   * to that of the lines. `offsets` has the place in the text of each root. */
  finish(roots: readonly Literal[], offsets: readonly number[]): Aig {
    const path = new Int32Array(this.header.gates);
    for (let variable = 1; variable <= this.header.variables; variable++) {
      const place = this.places[variable];
      if (place > 0 && this.nodes[place] === 0) this.numberCone(place, path);
    }
    const outputs = Int32Array.from(roots, (root, index) => {
      this.placeOf(root, offsets[index]);
      return this.moved(root);
    });
    return { inputCount: this.inputCount, nodeCount: this.nodeCount, fanins: this.fanins, outputs };
  }

  private numberCone(root: number, path: Int32Array): void {
    const { nodes, operands, fanins } = this;
    path[0] = root;
    for (let last = 0; last >= 0;) {
      const place = path[last];
      nodes[place] = UNDER_WAY;
      const next = this.unnumberedFanin(place, 0) || this.unnumberedFanin(place, 1);
      if (next !== 0) {
        path[++last] = next;
        continue;
      }
      const first = this.moved(operands[2 * place]);
      const second = this.moved(operands[2 * place + 1]);
      const node = (nodes[place] = this.nodeCount++);
      fanins[2 * node] = Math.min(first, second);
      fanins[2 * node + 1] = Math.max(first, second);
      last--;
    }
  }

  private unnumberedFanin(place: number, side: 0 | 1): number {
    const fanin = this.placeOf(this.operands[2 * place + side], this.offsets[place]);
    if (this.nodes[fanin] === UNDER_WAY) {
      const message = 'Combinational loop: this AND gate depends on itself';
      throw this.faultOnLine('combinational-loop', message, this.offsets[place]);
    }
    return this.nodes[fanin] === 0 ? fanin : 0;
  }

  private placeOf(literal: Literal, offset: number): number {
    const place = this.places[literal >> 1];
    if (place > 0 || literal < 2) return place;
    throw this.faultOnLine('undeclared', `Nothing defines the literal ${literal}`, offset);
  }

  private moved(literal: Literal): Literal {
    return 2 * this.nodes[this.places[literal >> 1]] + (literal & 1);
  }

  private faultOnLine(code: FindingCode, message: string, offset: number): Error {
    this.scanner.offset = offset;
    this.scanner.restOfLine();
    return this.scanner.fault(code, message);
  }
}

export function readLiteral(scanner: Scanner, { variables }: Header, what: string): Literal {
  const literal = scanner.number(what);
  if (literal <= 2 * variables + 1) return literal;
  throw scanner.fault('invalid', `The header allows no literal above ${2 * variables + 1}`);
}
