import { type Formula, not, variable } from '../../../engine/boolean/formula';
import type { Control, Storage } from '../../../engine/library/library';
import { Unusable } from './context';
import { readFunction } from './function';
import type { Statement } from './syntax';
import { find, type Values } from './values';

/** The functions of one cell, over its inputs and then its stored bit. */
export class CellLogic {
  private readonly known = new Map<string, Formula>();
  private readonly open = new Set<string>();
  /** The name of the stored bit's complement, and the pins whose functions read it. */
  private readonly complements = new Set<string>();

  constructor(
    private readonly values: Values,
    readonly inputs: readonly string[],
    /** The output and internal pins, which a function may read too. */
    private readonly driven: ReadonlyMap<string, Statement>,
    /** An `ff` or `latch` group. */
    private readonly register: Statement | undefined,
  ) {
    if (register !== undefined) {
      const [stored, complement] = values.words(register);
      this.known.set(stored, variable(inputs.length));
      this.known.set(complement, not(variable(inputs.length)));
      this.complements.add(complement);
    }
    inputs.forEach((name, input) => this.known.set(name, variable(input)));
  }

  formulaIn(group: Statement, attribute: string): Formula | undefined {
    const statement = find(group, attribute);
    return statement && readFunction(this.values.spanOf(statement), (name) => this.named(name));
  }

  /** Of an output or an internal pin. */
  formulaOfPin(name: string): Formula {
    const pin = this.driven.get(name)!;
    const statement = find(pin, 'function') ?? find(pin, 'state_function');
    if (statement === undefined) throw new Unusable('has an output without a function');
    if (this.open.has(name)) throw new Unusable('has an output that depends on itself');
    this.open.add(name);
    const formula = readFunction(this.values.spanOf(statement), (read) => {
      const found = this.named(read);
      if (this.complements.has(read)) this.complements.add(name);
      return found;
    });
    this.open.delete(name);
    if (!this.known.has(name)) this.known.set(name, formula);
    return formula;
  }

  /** Needs the formulas of `outputs` to have been read. */
  storage(outputs: readonly string[]): Storage | undefined {
    const { register } = this;
    if (register === undefined) return undefined;
    if (find(register, 'clocked_on_also') ?? find(register, 'enable_also')) {
      throw new Unusable('has two clocks');
    }
    const isLatch = register.name === 'latch';
    const clock = this.control(register, isLatch ? 'enable' : 'clocked_on');
    const nextState = this.formulaIn(register, isLatch ? 'data_in' : 'next_state');
    if (clock === undefined || nextState === undefined)
      throw new Unusable('has no clock or no data');
    const [set, reset] = [this.control(register, 'preset'), this.control(register, 'clear')];
    const controls = [clock, set, reset].flatMap((control) => control?.input ?? []);
    if (new Set(controls).size < controls.length)
      throw new Unusable('has one pin for two controls');
    const whileBoth = set && reset && outputs.map((name) => this.stateWhileBoth(register, name));
    return { kind: isLatch ? 'latch' : 'flipFlop', nextState, clock, set, reset, whileBoth };
  }

  private named(name: string): Formula | undefined {
    return this.known.get(name) ?? (this.driven.has(name) ? this.formulaOfPin(name) : undefined);
  }

  private control(register: Statement, attribute: string): Control | undefined {
    const formula = this.formulaIn(register, attribute);
    if (formula === undefined) return undefined;
    const pin = formula.kind === 'not' ? formula.operand : formula;
    if (pin.kind !== 'variable' || pin.index === this.inputs.length) {
      throw new Unusable('has logic before its clock, set or reset');
    }
    return { input: pin.index, inverted: pin !== formula };
  }

  private stateWhileBoth(register: Statement, output: string): 'set' | 'reset' | 'unknown' {
    const second = this.complements.has(output);
    const level = this.values.textIn(register, `clear_preset_var${second ? 2 : 1}`);
    if (level !== 'H' && level !== 'L') return 'unknown';
    return (level === 'H') === second ? 'reset' : 'set';
  }
}
