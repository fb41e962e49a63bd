import { FIRST_GATE, MOST_FACTORS, MOST_GATES } from './assembly/constants';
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
    this.code.replaceByKept(root);
  }

  and(first: Operand, second: Operand): Operand {
    return this.code.addGate(first, second);
  }

  /** The AND of some operands with the least level. It takes the gates that the recipe has already. */
  product(operands: readonly Operand[]): Operand {
    if (operands.length > MOST_FACTORS) throw new RangeError('A product has too many operands.');
    for (const operand of operands) this.code.pushFactor(operand);
    return this.code.product(operands.length);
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
