import type { FlatEditor } from '../../netlist/flat-editor';
import { type Bit, FIRST_NET, ONE, ZERO } from '../../netlist/netlist';

/** Adds one-bit logic, with constants folded and equal gates shared, so that equal bits show. */
export class Gates {
  private readonly complements = new Map<Bit, Bit>([
    [ZERO, ONE],
    [ONE, ZERO],
  ]);
  private readonly inverters = new Set<Bit>();
  private readonly made = new Map<string, Bit>();

  constructor(private readonly editor: FlatEditor) {}

  readonly not = (bit: Bit): Bit => {
    if (!this.complements.has(bit)) {
      const [complement] = this.editor.operator('not', 1, [bit]);
      this.complements.set(bit, complement).set(complement, bit);
      this.inverters.add(complement);
    }
    return this.complements.get(bit)!;
  };

  /** Whether `not` made this bit. */
  isInverter(bit: Bit): boolean {
    return this.inverters.has(bit);
  }

  areOpposite(first: Bit, second: Bit): boolean {
    return this.complements.get(first) === second;
  }

  xor(first: Bit, second: Bit): Bit {
    if (first > second) return this.xor(second, first);
    if (first === second) return ZERO;
    if (this.areOpposite(first, second)) return ONE;
    if (first < FIRST_NET) return first === ONE ? this.not(second) : second;
    return this.gate('xor', first, second);
  }

  /** The majority of three bits, if it is simply one of them. */
  plainMajority(first: Bit, second: Bit, third: Bit): Bit | undefined {
    if (first === second || first === third || this.areOpposite(second, third)) return first;
    if (second === third || this.areOpposite(first, third)) return second;
    return this.areOpposite(first, second) ? third : undefined;
  }

  majority(first: Bit, second: Bit, third: Bit): Bit {
    return (
      this.plainMajority(first, second, third) ??
      this.gate('mux', this.xor(first, second), third, first)
    );
  }

  private gate(kind: 'xor' | 'mux', ...inputs: Bit[]): Bit {
    const key = `${kind} ${inputs.join()}`;
    if (!this.made.has(key))
      this.made.set(key, this.editor.operator(kind, 1, ...inputs.map((bit) => [bit]))[0]);
    return this.made.get(key)!;
  }
}
