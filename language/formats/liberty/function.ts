import { constant, type Formula, not } from '../../../engine/boolean/formula';
import { FindingError } from '../../findings/catalogue';
import { limits, pastLimit } from '../../limits';
import { type Span, textOf } from '../../source';

/** Gives the formula that a name stands for, or `undefined` if it is unknown. */
export type Scope = (name: string) => Formula | undefined;

/** A name that starts with a digit is written in escaped quotes. */
const TOKEN = /\\"[^"\\]+\\"|[\w$.[\]]+|[^\s"\\]/g;
const NAME = /^[\w$\\]/;

/**
 * Reads a Boolean function. From the tightest: `!` before or `'` after; `^`; `&`, `*` or a space;
 * `|` or `+`. A fault is thrown as a `FindingError`.
 */
export function readFunction(span: Span, scope: Scope): Formula {
  return new FunctionReader(span, scope).whole();
}

class FunctionReader {
  private readonly tokens: readonly string[];
  private next = 0;

  constructor(
    private readonly span: Span,
    private readonly scope: Scope,
  ) {
    this.tokens = textOf(span).match(TOKEN) ?? [];
  }

  whole(): Formula {
    const formula = this.sum(0);
    if (this.next < this.tokens.length) this.expected('an operator');
    return formula;
  }

  private sum(depth: number): Formula {
    if (depth > limits.cellFormulaDepth) {
      const message = pastLimit('cellFormulaDepth', 'The function is nested too deeply');
      throw new FindingError('limit', this.here(), message);
    }
    const operands = [this.product(depth)];
    while (this.acceptOperator('|', '+')) operands.push(this.product(depth));
    return joined('or', operands);
  }

  private product(depth: number): Formula {
    const operands = [this.parity(depth)];
    while (this.acceptOperator('&', '*') || this.startsFactor()) operands.push(this.parity(depth));
    return joined('and', operands);
  }

  private parity(depth: number): Formula {
    const operands = [this.factor(depth)];
    while (this.accept('^')) operands.push(this.factor(depth));
    return joined('xor', operands);
  }

  private factor(depth: number): Formula {
    let inverted = false;
    while (this.accept('!') || this.accept('~')) inverted = !inverted;
    const operand = this.primary(depth);
    while (this.accept("'")) inverted = !inverted;
    return inverted ? not(operand) : operand;
  }

  private primary(depth: number): Formula {
    if (this.accept('(')) {
      const inner = this.sum(depth + 1);
      if (!this.accept(')')) this.expected("')'");
      return inner;
    }
    const token = this.tokens[this.next] ?? '';
    if (!NAME.test(token)) this.expected("a pin's name");
    const name = token.startsWith('\\') ? token.slice(2, -2) : token;
    const formula = token === '0' || token === '1' ? constant(token === '1') : this.scope(name);
    if (formula === undefined) {
      throw new FindingError('invalid', this.here(), `The cell has no pin or state '${name}'`);
    }
    this.next++;
    return formula;
  }

  private startsFactor(): boolean {
    const token = this.tokens[this.next] ?? '';
    return token === '(' || token === '!' || token === '~' || NAME.test(token);
  }

  /** Some tools double the symbol, as in Verilog. */
  private acceptOperator(symbol: string, synonym: string): boolean {
    if (!this.accept(symbol)) return this.accept(synonym);
    this.accept(symbol);
    return true;
  }

  private accept(symbol: string): boolean {
    if (this.tokens[this.next] !== symbol) return false;
    this.next++;
    return true;
  }

  private expected(what: string): never {
    const token = this.tokens[this.next];
    const found = token === undefined ? 'the end of the function' : `'${token}'`;
    throw new FindingError('syntax', this.here(), `Expected ${what}, found ${found}`);
  }

  private here(): Span {
    const { file, start, end } = this.span;
    const token = [...textOf(this.span).matchAll(TOKEN)].at(this.next);
    if (token === undefined) return { file, start: Math.max(start, end - 1), end };
    return { file, start: start + token.index, end: start + token.index + token[0].length };
  }
}

function joined(kind: 'and' | 'or' | 'xor', operands: Formula[]): Formula {
  return operands.length === 1 ? operands[0] : { kind, operands };
}
