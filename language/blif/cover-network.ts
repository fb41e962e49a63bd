import type { Formula } from '../../engine/boolean/formula';

export interface NamedCover {
  readonly inputs: readonly string[];
  readonly output: string;
  readonly rows: readonly string[];
  readonly complemented: boolean;
}

/**
 * Which set the output's cover lists; the others list their on-sets. In a `mixed` network each
 * lists whichever takes fewer literals, as an off-set can hold a product of sums.
 */
export type CoverStyle = 'on-set' | 'off-set' | 'mixed';

export interface NetworkOptions {
  /** The name of each variable. */
  readonly inputs: readonly string[];
  readonly output: string;
  readonly isTaken: (name: string) => boolean;
  readonly style: CoverStyle;
}

/** Spells a formula as two-level covers, each after those it reads, with the output's last. */
export function coverNetwork(formula: Formula, options: NetworkOptions): NamedCover[] {
  const network = new CoverNetwork(options);
  const complemented = options.style === 'off-set';
  network.addCover(network.normalize(formula, complemented), complemented, options.output);
  return network.covers;
}

/** Only literals are negated, and sums and products alternate. An empty gate is a constant. */
type Term = Literal | Gate;

interface Literal {
  readonly kind: 'literal';
  readonly signal: string;
  readonly negated: boolean;
}

interface Gate {
  readonly kind: 'and' | 'or';
  readonly operands: readonly Term[];
}

function gate(kind: Gate['kind'], terms: readonly Term[]): Term {
  const operands = terms.flatMap((term) => (term.kind === kind ? term.operands : [term]));
  const dominant = operands.find((term) => term.kind !== 'literal' && term.operands.length === 0);
  return dominant ?? (operands.length === 1 ? operands[0] : { kind, operands });
}

const operandsOf = (term: Term, kind: Gate['kind']): readonly Term[] =>
  term.kind === kind ? term.operands : [term];

const opposite = (literal: Literal): Literal => ({ ...literal, negated: !literal.negated });

function complement(term: Term): Term {
  if (term.kind === 'literal') return opposite(term);
  return { kind: term.kind === 'and' ? 'or' : 'and', operands: term.operands.map(complement) };
}

class CoverNetwork {
  readonly covers: NamedCover[] = [];
  private readonly costs = new Map<Term, number>();
  private nameCount = 0;

  constructor(private readonly options: NetworkOptions) {}

  normalize(formula: Formula, negated: boolean): Term {
    switch (formula.kind) {
      case 'constant':
        return { kind: formula.value !== negated ? 'and' : 'or', operands: [] };
      case 'variable':
        return { kind: 'literal', signal: this.options.inputs[formula.index], negated };
      case 'not':
        return this.normalize(formula.operand, !negated);
      case 'and':
      case 'or': {
        const operands = formula.operands.map((operand) => this.normalize(operand, negated));
        return gate((formula.kind === 'and') !== negated ? 'and' : 'or', operands);
      }
      case 'xor':
        return formula.operands.reduce(
          (parity: Term, operand) => {
            const select = this.literalFor(this.normalize(operand, false));
            const isConstant = parity.kind !== 'literal' && parity.operands.length === 0;
            const other = isConstant ? parity : this.literalFor(parity);
            return choice(select, complement(other), other);
          },
          this.normalize({ kind: 'constant', value: false }, negated),
        );
      case 'mux':
        return choice(
          this.literalFor(this.normalize(formula.condition, false)),
          this.normalize(formula.whenTrue, negated),
          this.normalize(formula.whenFalse, negated),
        );
    }
  }

  /** Adds a cover that drives `term`, or its complement, onto a signal; by default a new one. */
  addCover(term: Term, complemented: boolean, name?: string): string {
    if (this.options.style === 'mixed' && term.kind === 'and' && !isPlain(term)) {
      return this.addCover(complement(term), !complemented, name);
    }
    const cubes = operandsOf(term, 'or').map((product) => {
      const isApart = this.options.style === 'mixed' && this.isBetterApart(product);
      return (isApart ? [product] : operandsOf(product, 'and')).map((factor) =>
        this.literalFor(factor),
      );
    });
    const used = new Set(cubes.flat().map(({ signal }) => signal));
    const inputs = [
      ...new Set([...this.options.inputs.filter((input) => used.has(input)), ...used]),
    ];
    const rows = cubes.flatMap((cube) => rowOf(cube, inputs) ?? []);
    const output = name ?? this.freshName();
    // A cover without rows is 0, whichever set it was meant to list.
    const isOne = complemented && rows.length === 0;
    this.covers.push(
      isOne
        ? { inputs: [], output, rows: [''], complemented: false }
        : { inputs, output, rows, complemented },
    );
    return output;
  }

  private literalFor(term: Term): Literal {
    if (term.kind === 'literal') return term;
    return { kind: 'literal', signal: this.addCover(term, false), negated: false };
  }

  private isBetterApart(term: Term): boolean {
    return term.kind !== 'literal' && this.costApart(term) < this.costAsRow(term);
  }

  /** The literals that a term takes as one signal, with those of the covers that drive it. */
  private costApart(term: Term): number {
    if (term.kind === 'literal') return 1;
    let cost = this.costs.get(term);
    if (cost === undefined) {
      const rows = term.operands.map((row) => Math.min(this.costApart(row), this.costAsRow(row)));
      this.costs.set(term, (cost = rows.reduce((sum, row) => sum + row, 1)));
    }
    return cost;
  }

  private costAsRow(term: Term): number {
    if (term.kind === 'literal') return 1;
    return term.operands.reduce((sum, factor) => sum + this.costApart(factor), 0);
  }

  private freshName(): string {
    for (;;) {
      const name = `${this.options.output}_${++this.nameCount}`;
      if (!this.options.isTaken(name)) return name;
    }
  }
}

const isPlain = ({ operands }: Gate): boolean => operands.every(({ kind }) => kind === 'literal');

function choice(select: Literal, whenTrue: Term, whenFalse: Term): Term {
  return gate('or', [gate('and', [select, whenTrue]), gate('and', [opposite(select), whenFalse])]);
}

/** A cube that holds a signal and its complement has no row. */
function rowOf(cube: readonly Literal[], inputs: readonly string[]): string | undefined {
  const values = new Map<string, string>();
  for (const { signal, negated } of cube) {
    if (values.get(signal) === (negated ? '1' : '0')) return undefined;
    values.set(signal, negated ? '0' : '1');
  }
  return inputs.map((input) => values.get(input) ?? '-').join('');
}
