import { TRUE } from '../netlist/aig';
import { FIRST_GATE, MOST_GATES } from './assembly/constants';
import { type Code, integersAt } from './compiled';
import type { EditableAig } from './editable-aig';

export { MOST_GATES };

/** A literal of the graph, or from `FIRST_GATE` on a literal of one of a recipe's gates. */
export type Operand = number;

/** A few AND gates over nodes of a graph, which may come to replace another of its nodes. A graph has one. */
export class Recipe {
  private readonly code: Code;
  readonly operands: Int32Array;

  constructor({ code }: EditableAig) {
    this.code = code;
    this.operands = integersAt(code.operandsAddress(), 2 * MOST_GATES);
  }

  /** Beyond `MOST_GATES`, the recipe is void. */
  get gateCount(): number {
    return this.code.gateCount();
  }

  get result(): Operand {
    return this.code.result();
  }

  set result(operand: Operand) {
    this.code.setResult(operand);
  }

  clear(): void {
    this.code.clearRecipe();
  }

  /** Puts a recipe that is not void aside, while others are tried. */
  keep(): void {
    this.code.keepRecipe();
  }

  replaceByKept(root: number): void {
    this.code.takeKeptRecipe();
    this.replace(root);
  }

  and(first: Operand, second: Operand): Operand {
    return this.code.addGate(first, second);
  }

  /** Like `and`, but takes a gate that the recipe has already. */
  sharedAnd(first: Operand, second: Operand): Operand {
    return this.code.addSharedGate(first, second);
  }

  /** The AND of some operands with the least level. Uses up the list. */
  product(operands: Operand[]): Operand {
    while (operands.length > 1) {
      const first = this.takeEarliest(operands);
      operands.push(this.sharedAnd(first, this.takeEarliest(operands)));
    }
    return operands[0] ?? TRUE;
  }

  private takeEarliest(operands: Operand[]): Operand {
    let earliest = 0;
    for (let index = 1; index < operands.length; index++) {
      if (this.levelOf(operands[index]) < this.levelOf(operands[earliest])) earliest = index;
    }
    const operand = operands[earliest];
    for (let index = earliest + 1; index < operands.length; index++)
      operands[index - 1] = operands[index];
    operands.pop();
    return operand;
  }

  /** Negative for a literal of the graph. */
  gateOf(operand: Operand): number {
    return (operand - FIRST_GATE) >> 1;
  }

  levelOf(operand: Operand): number {
    return this.code.levelOf(operand);
  }

  /** The gates that the graph lacks or would have freed. Infinite if one is the freed cone's root. */
  cost(): number {
    const cost = this.code.recipeCost();
    return cost < 0 ? Infinity : cost;
  }

  /** After `cost`, whether it counted a gate. */
  adds(gate: number): boolean {
    return Boolean(this.code.addsGate(gate));
  }

  /** Builds the gates in place of a node, unless one of them is that node. */
  replace(root: number): boolean {
    return Boolean(this.code.replaceByRecipe(root));
  }
}
