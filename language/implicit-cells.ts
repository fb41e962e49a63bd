import {
  and,
  constant,
  type Formula,
  mux,
  not,
  or,
  variable,
  xor,
} from '../engine/boolean/formula';
import {
  type Bit,
  FIRST_NET,
  FLOATING,
  type Module,
  type NetlistNode,
  ONE,
  type OperatorKind,
  type Port,
  UNKNOWN,
  ZERO,
} from '../engine/netlist/netlist';

const [a, b, c, d] = [0, 1, 2, 3].map(variable);

/** Chooses among `2 ** level` variables from `first` on; the selects start at `firstSelect`. */
function multiplexer(level: number, firstSelect: number = 2 ** level, first: number = 0): Formula {
  if (level === 0) return variable(first);
  return mux(
    variable(firstSelect + level - 1),
    multiplexer(level - 1, firstSelect, first + 2 ** (level - 1)),
    multiplexer(level - 1, firstSelect, first),
  );
}

/** Each gate's input pins, one letter each, and the function of its output `Y`. */
const gates: ReadonlyMap<string, readonly [pins: string, formula: Formula]> = new Map([
  ['$_BUF_', ['A', a]],
  ['$_NOT_', ['A', not(a)]],
  ['$_AND_', ['AB', and([a, b])]],
  ['$_NAND_', ['AB', not(and([a, b]))]],
  ['$_OR_', ['AB', or([a, b])]],
  ['$_NOR_', ['AB', not(or([a, b]))]],
  ['$_XOR_', ['AB', xor([a, b])]],
  ['$_XNOR_', ['AB', not(xor([a, b]))]],
  ['$_ANDNOT_', ['AB', and([a, not(b)])]],
  ['$_ORNOT_', ['AB', or([a, not(b)])]],
  ['$_MUX_', ['ABS', multiplexer(1)]],
  ['$_NMUX_', ['ABS', not(multiplexer(1))]],
  ['$_MUX4_', ['ABCDST', multiplexer(2)]],
  ['$_MUX8_', ['ABCDEFGHSTU', multiplexer(3)]],
  ['$_MUX16_', ['ABCDEFGHIJKLMNOPSTUV', multiplexer(4)]],
  ['$_AOI3_', ['ABC', not(or([and([a, b]), c]))]],
  ['$_OAI3_', ['ABC', not(and([or([a, b]), c]))]],
  ['$_AOI4_', ['ABCD', not(or([and([a, b]), and([c, d])]))]],
  ['$_OAI4_', ['ABCD', not(and([or([a, b]), or([c, d])]))]],
]);

/**
 * What the letters in a register's name stand for, by family and number of letters: the polarity
 * of the pin of that name, or as `V` the value that `R` resets to.
 */
const registerLetters: ReadonlyMap<string, readonly string[]> = new Map([
  ['FF', ['']],
  ['DFF', ['C', 'CRV']],
  ['DFFE', ['CE', 'CRVE']],
  ['DFFSR', ['CSR']],
  ['DFFSRE', ['CSRE']],
  ['ALDFF', ['CL']],
  ['ALDFFE', ['CLE']],
  ['SDFF', ['CRV']],
  ['SDFFE', ['CRVE']],
  ['SDFFCE', ['CRVE']],
  ['DLATCH', ['E', 'ERV']],
  ['DLATCHSR', ['ESR']],
  ['SR', ['SR']],
]);

/** One of the one-bit cells that Yosys writes and never defines, or one of ABC's two constants. */
export function implicitCell(name: string): Module | undefined {
  const cell = new CellBuilder(name);
  const gate = gates.get(name);
  if (gate !== undefined) {
    const inputs = [...gate[0]].map((pin) => cell.input(pin));
    return cell.finish('Y', cell.compute(gate[1], inputs));
  }
  if (name === '_const0_' || name === '_const1_') {
    return cell.finish('z', cell.compute(constant(name === '_const1_'), []));
  }
  if (name === '$_TBUF_') {
    const value = cell.input('A');
    return cell.finish('Y', cell.operate('mux', cell.input('E'), value, FLOATING));
  }
  const [, family, code = ''] = /^\$_([A-Z]+)_(?:([NP01]+)_)?$/.exec(name) ?? [];
  const letters = registerLetters.get(family)?.find(({ length }) => length === code.length);
  if (letters === undefined) return undefined;
  const options = new Map([...letters].map((letter, index) => [letter, code[index]]));
  const isValid = [...options].every(([letter, value]) => (letter === 'V') === /\d/.test(value));
  return isValid ? cell.finish('Q', buildRegister(cell, family, options)) : undefined;
}

function buildRegister(cell: CellBuilder, family: string, options: Map<string, string>): Bit {
  const control = (pin: string, otherwise: Bit): Bit => {
    if (!options.has(pin)) return otherwise;
    return options.get(pin) === 'P' ? cell.input(pin) : cell.operate('not', cell.input(pin));
  };
  const isLatch = family.startsWith('DLATCH') || family === 'SR';
  const clockPin = isLatch ? 'E' : 'C';
  const clock = options.has(clockPin) ? [cell.input(clockPin)] : isLatch ? [ZERO] : [];
  let data = family === 'SR' ? ZERO : cell.input('D');
  let enable = isLatch ? ONE : control('E', ONE);
  let set = control('S', ZERO);
  let reset = control('R', ZERO);
  if (family.startsWith('SDFF')) {
    data = cell.operate('mux', reset, options.get('V') === '1' ? ONE : ZERO, data);
    if (family === 'SDFFE') enable = cell.operate('or', enable, reset);
    reset = ZERO;
  } else if (options.get('V') === '1') {
    [set, reset] = [reset, ZERO];
  } else if (options.has('L')) {
    const [load, value] = [control('L', ZERO), cell.input('AD')];
    set = cell.operate('and', load, value);
    reset = cell.operate('and', load, cell.operate('not', value));
  }
  return cell.add((output) => ({
    kind: isLatch ? 'latch' : 'flipFlop',
    inputs: [[data], clock, [enable], [set], [reset]],
    outputs: [[output]],
    invertedClock: options.get(clockPin) === 'N',
    initial: [UNKNOWN],
    keep: true,
  }));
}

class CellBuilder {
  private readonly ports: Port[] = [];
  private readonly nodes: NetlistNode[] = [];
  private netCount = FIRST_NET;

  constructor(private readonly name: string) {}

  input(name: string): Bit {
    this.ports.push({ name, direction: 'input', bits: [this.netCount] });
    return this.netCount++;
  }

  add(makeNode: (output: Bit) => NetlistNode): Bit {
    this.nodes.push(makeNode(this.netCount));
    return this.netCount++;
  }

  operate(kind: OperatorKind, ...operands: Bit[]): Bit {
    const inputs = operands.map((bit) => [bit]);
    return this.add((output) => ({ kind, inputs, outputs: [[output]] }));
  }

  compute(formula: Formula, variables: Bit[]): Bit {
    const formulas = [formula];
    return this.add((bit) => ({
      kind: 'formula',
      inputs: [variables],
      outputs: [[bit]],
      formulas,
    }));
  }

  finish(output: string, bit: Bit): Module {
    const { name, ports, nodes, netCount } = this;
    ports.push({ name: output, direction: 'output', bits: [bit] });
    return { name, ports, netCount, nodes, wires: ports };
  }
}
