import { flipWord } from '../../boolean/truth-word';
import type { Budget } from '../../budget';
import type { Library } from '../../library/library';
import { inputLiteral, nodeOf } from '../../netlist/aig';
import { type BoundaryRegister, type Circuit, NONE } from '../../netlist/circuit';
import type { RegisterCell } from '../boundary-cells';
import { type Covering, TOLERANCE } from '../covering';
import { dataCuts } from './data-cuts';
import { Ledger } from './ledger';
import { MOST_SIGNALS } from './next-state';
import { RegisterSlack } from './register-slack';
import {
  connect,
  lackingLiteral,
  needOf,
  type RegisterOption,
  registerOptions,
} from './register-options';

export interface RegisterMatching {
  readonly circuit: Circuit;
  readonly library: Library;
  readonly inverterArea: number;
  /** Whether a register may store its complement just to save area. */
  readonly invertsStates?: boolean;
}

/**
 * For each register in turn, the cell that leaves the least area with the logic before it and the
 * inverter after it (Krishnamoorthy and Mailhot, "Boolean matching of sequential elements"). Their
 * function of timed variables is matched in its factors: the clock, the set and the reset select
 * the options, and each cut of the data is looked up among their next states.
 */
export function matchRegisters(
  matching: RegisterMatching,
  cells: readonly RegisterCell[],
  covering: Covering,
  budget: Budget,
): RegisterCell[] {
  const matcher = new RegisterMatcher(matching, covering);
  return cells.map((cell, index) => {
    budget.spend();
    return matcher.improve(matching.circuit.boundary.registers[index], cell);
  });
}

class RegisterMatcher {
  private readonly ledger: Ledger;
  private readonly slack: RegisterSlack;
  private readonly optionsByNeed = new Map<string, readonly RegisterOption[]>();

  constructor(
    private readonly matching: RegisterMatching,
    covering: Covering,
  ) {
    this.slack = new RegisterSlack(matching.library, covering);
    this.ledger = new Ledger(covering);
  }

  improve(register: BoundaryRegister, present: RegisterCell): RegisterCell {
    const { ledger } = this;
    const options = this.optionsOf(register, present);
    if (options.length === 1 && options[0].type.dataPins.length === 1) return present;
    const state = inputLiteral(register.source);
    ledger.inputPrices.fill(0, state, state + 2);
    let best = present;
    let bestArea = this.ownArea(register, present);
    for (const cell of this.matchesOf(register, options)) {
      if (!this.slack.allows(state, cell, present)) continue;
      const area = ledger.exchange(present.inputs, cell.inputs) + this.ownArea(register, cell);
      ledger.exchange(cell.inputs, present.inputs);
      if (area < bestArea - TOLERANCE) [best, bestArea] = [cell, area];
    }
    ledger.exchange(present.inputs, best.inputs);
    const lacking = lackingLiteral(state, best);
    if (lacking !== NONE) ledger.inputPrices[lacking] = this.matching.inverterArea;
    return best;
  }

  private optionsOf(
    register: BoundaryRegister,
    { storesComplement }: RegisterCell,
  ): readonly RegisterOption[] {
    const { library, inverterArea, invertsStates } = this.matching;
    const need = needOf(register);
    const options =
      this.optionsByNeed.get(need) ??
      (invertsStates ? [false, true] : [storesComplement]).flatMap((complement) =>
        registerOptions(register, library, inverterArea, complement),
      );
    this.optionsByNeed.set(need, options);
    return options;
  }

  private *matchesOf(
    register: BoundaryRegister,
    options: readonly RegisterOption[],
  ): Iterable<RegisterCell> {
    const { circuit } = this.matching;
    const limit = Math.max(...options.map(({ type }) => type.nextState.signalLimit));
    const state = nodeOf(inputLiteral(register.source));
    for (const { signals, table } of dataCuts(
      circuit.aig,
      circuit.aig.outputs[register.data],
      state,
      limit,
    )) {
      for (const option of options) {
        const stored = option.storesComplement ? ~flipWord(table, MOST_SIGNALS) : table;
        for (const wiring of option.type.nextState.matches(signals.length, stored)) {
          yield connect(circuit, register, option, wiring, signals);
        }
      }
    }
  }

  /** That of the cell, and of an inverter if something reads the polarity that it lacks. */
  private ownArea({ source }: BoundaryRegister, cell: RegisterCell): number {
    const { library, inverterArea } = this.matching;
    const lacking = lackingLiteral(inputLiteral(source), cell);
    const isRead = lacking !== NONE && this.ledger.references[lacking] > 0;
    return library.cells[cell.cell].area + (isRead ? inverterArea : 0);
  }
}
