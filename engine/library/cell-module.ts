import { and, type Formula, not, or, substitute, variable } from '../boolean/formula';
import {
  type Bit,
  FIRST_NET,
  FLOATING,
  type Module,
  type NetlistNode,
  ONE,
  type Port,
  UNKNOWN,
  ZERO,
} from '../netlist/netlist';
import type { Control, LibraryCell } from './library';

/** What a cell does, as a module with a one-bit port for each pin: the inputs, then the outputs. */
export function cellModule(cell: LibraryCell): Module {
  let netCount = FIRST_NET;
  const nodes: NetlistNode[] = [];
  const inputs = cell.inputs.map(() => netCount++);
  const variables = cell.storage === undefined ? inputs : [...inputs, netCount++];

  const compute = (formula: Formula): Bit => {
    const outputs = [[netCount]] as const;
    nodes.push({ kind: 'formula', inputs: [variables], outputs, formulas: [formula] });
    return netCount++;
  };
  const activeHigh = (control?: Control): Bit => {
    if (control === undefined) return ZERO;
    return control.inverted ? compute(formulaOf(control)) : inputs[control.input];
  };

  if (cell.storage !== undefined) {
    const { kind, nextState, clock, set, reset } = cell.storage;
    const data = compute(nextState);
    nodes.push({
      kind,
      inputs: [[data], [inputs[clock.input]], [ONE], [activeHigh(set)], [activeHigh(reset)]],
      outputs: [[variables[inputs.length]]],
      invertedClock: clock.inverted,
      initial: [UNKNOWN],
      keep: false,
    });
  }
  /** The register node lets the reset win, and an output may show the set. */
  const shown = (formula: Formula, output: number): Formula => {
    const { set, reset, whileBoth } = cell.storage ?? {};
    if (!set || !reset || whileBoth?.[output] !== 'set') return formula;
    const state = or([variable(inputs.length), and([set, reset].map(formulaOf))]);
    return substitute(formula, (index) => (index === inputs.length ? state : variable(index)));
  };
  const outputs = cell.outputs.map(({ formula, enable }, output) => {
    const value = compute(shown(formula, output));
    if (enable === undefined) return value;
    const drives = compute(enable);
    nodes.push({ kind: 'mux', inputs: [[drives], [value], [FLOATING]], outputs: [[netCount]] });
    return netCount++;
  });

  const ports = [
    ...portsOf(cell.inputs, 'input', inputs),
    ...portsOf(cell.outputs, 'output', outputs),
  ];
  return { name: cell.name, ports, netCount, nodes, wires: ports, isLibraryCell: true };
}

function formulaOf({ input, inverted }: Control): Formula {
  return inverted ? not(variable(input)) : variable(input);
}

function portsOf(
  pins: readonly { name: string }[],
  direction: Port['direction'],
  nets: readonly Bit[],
): Port[] {
  return pins.map(({ name }, pin) => ({ name, direction, bits: [nets[pin]] }));
}
