import {
  type Formula,
  operandsOf,
  variable,
  variablesOf,
  withOperands,
} from '../../../engine/boolean/formula';
import type { Atom, Notation } from '../../logic-site';
import {
  isEnclosed,
  isJunction,
  type Junction,
  MUX_PRECEDENCE,
  precedenceOf,
  printFormula,
} from '../../notation';
import { contains, type Span } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';
import { atomOf, bindingOf } from './notation';
import { withoutParentheses } from './reading';
import type { Part } from './selection';
import type { ReadSite } from './sites';

const LINE_BREAK = /[\r\n]/;
/** New text that is longer is broken, if what it replaces was. */
const LONG_LINE = 80;

/** The text of `wanted`, with as much of the site's own text and layout as still applies. */
export function respell(site: ReadSite, wanted: Formula, notation: Notation): string {
  const { formula, root } = site;
  return respellPart(site, { formula, span: spanOf(root), written: root }, wanted, notation).text;
}

/** The same in the place of a part of the site. */
export function respellPart(site: ReadSite, part: Part, wanted: Formula, notation: Notation): Atom {
  return new Respeller(site, part, notation).inPlaceOf(part.formula, wanted);
}

/** An operand's new text, and the position of the written operand whose place it takes. */
interface Placed {
  readonly text: string;
  readonly position: number;
}

class Respeller {
  private readonly keys = new Map<Formula, string>();
  /** The site's atoms, then each operation that it has written, which printing leaves whole. */
  private readonly atoms: Atom[];
  private readonly atomIndices = new Map<string, number>();

  constructor(
    private readonly site: ReadSite,
    private readonly part: Part,
    private readonly notation: Notation,
  ) {
    this.atoms = [...site.atoms];
  }

  inPlaceOf(old: Formula, wanted: Formula): Atom {
    const written = withoutParentheses(this.sourceOf(old));
    if (this.keyOf(old) === this.keyOf(wanted)) return atomOf(written, this.spanOf(old));
    // The `xor` inside a `~^` has no text of its own.
    const isPlain = operandsOf(old).every((operand) => this.site.reading.sources.has(operand));
    const precedence = bindingOf(written);
    if (isJunction(old) && isJunction(wanted)) {
      if (old.kind === wanted.kind) return { text: this.rejoin(old, wanted), precedence };
      const gaps = this.textAround(old).slice(1, -1);
      if (gaps.every((gap) => LINE_BREAK.test(gap))) return this.onePerLine(wanted, gaps[0]);
    } else if (isPlain && old.kind === wanted.kind && operandsOf(old).length > 0) {
      return { text: this.refill(old, wanted), precedence };
    } else if (!isPlain && isXnor(wanted)) {
      return { text: this.refillXnor(old, wanted, precedence), precedence };
    }
    const formula = this.withWrittenParts(wanted);
    const text = printFormula(formula, this.atoms, this.notation);
    const gap = text.length > LONG_LINE ? this.firstBrokenGap(old) : undefined;
    if (gap !== undefined && isJunction(wanted)) return this.onePerLine(wanted, gap);
    return { text, precedence: precedenceOf(formula, this.atoms, this.notation) };
  }

  /** How the author breaks a line at an operator. */
  private firstBrokenGap(old: Formula): string | undefined {
    const isWritten = old === this.part.formula || this.site.reading.sources.has(old);
    const gaps = isJunction(old) && isWritten ? this.textAround(old).slice(1, -1) : [];
    return operandsOf(old).reduce(
      (found, operand) => found ?? this.firstBrokenGap(operand),
      gaps.find((gap) => LINE_BREAK.test(gap)),
    );
  }

  /** A negation or a `?:` with other operands. */
  private refill(old: Formula, wanted: Formula): string {
    const around = this.textAround(old);
    const precedences =
      old.kind === 'not'
        ? [this.notation.not.precedence]
        : [MUX_PRECEDENCE, MUX_PRECEDENCE, MUX_PRECEDENCE - 1];
    const operands = operandsOf(wanted).map((operand, position) =>
      this.replaceOperand(operandsOf(old)[position], operand, precedences[position]),
    );
    return operands.reduce((text, each, index) => join(text + each, around[index + 1]), around[0]);
  }

  private refillXnor(old: Formula, wanted: Formula, precedence: number): string {
    const [before, after] = [old, wanted].map((each) => operandsOf(operandsOf(each)[0]));
    const [left, right] = before.map((operand) => spanOf(this.sourceOf(operand)));
    const texts = before.map((operand, side) =>
      this.replaceOperand(operand, after[side], precedence),
    );
    return join(texts[0], left.file.text.slice(left.end, right.start)) + texts[1];
  }

  /** The operands that stay keep their text and order; new ones stand where theirs came from. */
  private rejoin(old: Junction, wanted: Junction): string {
    const precedence = bindingOf(withoutParentheses(this.sourceOf(old)));
    const missing = new Map(wanted.operands.map((operand) => [this.keyOf(operand), operand]));
    const placed: Placed[] = [];
    const gone: number[] = [];
    for (const [position, operand] of old.operands.entries()) {
      const keys = this.keysUnder(old.kind, operand);
      if (keys.every((key) => missing.has(key))) {
        for (const key of keys) missing.delete(key);
        placed.push({ text: atomOf(this.sourceOf(operand)).text, position });
      } else gone.push(position);
    }
    for (const operand of missing.values()) {
      const [first] = variablesOf(operand);
      const position =
        gone.find((each) => variablesOf(old.operands[each]).includes(first)) ?? gone[0] ?? 0;
      const text =
        gone.length === 1 && missing.size === 1
          ? this.replaceOperand(old.operands[position], operand, precedence)
          : this.newOperand(operand, precedence);
      placed.push({ text, position });
    }
    return joinPlaced(placed, this.textAround(old).slice(1, -1));
  }

  private onePerLine({ kind, operands }: Junction, gap: string): Atom {
    const { symbol, precedence } = this.notation[kind];
    const texts = operands.map((operand) => this.newOperand(operand, precedence));
    const separator = gap.replace(/\S+/, () => symbol);
    return { text: texts.reduce((text, each) => join(text, separator) + each), precedence };
  }

  private replaceOperand(old: Formula, wanted: Formula, outer: number): string {
    const written = this.sourceOf(old);
    if (this.keyOf(old) === this.keyOf(wanted)) return atomOf(written).text;
    const { text, precedence } = this.inPlaceOf(old, wanted);
    const isTight = precedence === Infinity || (wanted.kind === 'not' && old.kind !== 'not');
    const keepsParentheses = written !== withoutParentheses(written) && !isTight;
    const isLiked = isEnclosed(wanted, outer, this.atoms, this.notation);
    return keepsParentheses || isLiked || precedence <= outer ? `(${text})` : text;
  }

  private newOperand(wanted: Formula, outer: number): string {
    const formula = this.withWrittenParts(wanted);
    const text = printFormula(formula, this.atoms, this.notation);
    return isEnclosed(formula, outer, this.atoms, this.notation) ? `(${text})` : text;
  }

  /** Turns each operation that the site has written somewhere into an atom with that text. */
  private withWrittenParts(formula: Formula): Formula {
    if (operandsOf(formula).length === 0) return formula;
    if (this.atomIndices.size === 0) this.indexWrittenParts();
    const index = this.atomIndices.get(this.keyOf(formula));
    if (index !== undefined) return variable(index);
    const operands = operandsOf(formula).map((operand) => this.withWrittenParts(operand));
    return withOperands(formula, operands);
  }

  private indexWrittenParts(): void {
    for (const [part, written] of this.site.reading.sources) {
      if (operandsOf(part).length === 0 || this.atomIndices.has(this.keyOf(part))) continue;
      const inner = withoutParentheses(written);
      if (!contains(this.part.span, spanOf(inner))) continue;
      const atom = { ...atomOf(inner), isEnclosed: inner !== written };
      this.atomIndices.set(this.keyOf(part), this.atoms.push(atom) - 1);
    }
  }

  /** The text before, between and after the operands of a written operation. */
  private textAround(old: Formula): string[] {
    const { file, start, end } = this.spanOf(old);
    const spans = operandsOf(old).map((operand) => spanOf(this.sourceOf(operand)));
    return [...spans, { start: end }].map((next, index) =>
      file.text.slice(spans[index - 1]?.end ?? start, next.start),
    );
  }

  private sourceOf(old: Formula): Expression {
    return old === this.part.formula ? this.part.written : this.site.reading.sources.get(old)!;
  }

  private spanOf(old: Formula): Span {
    return old === this.part.formula
      ? this.part.span
      : spanOf(withoutParentheses(this.sourceOf(old)));
  }

  /** Equal for formulas that differ only in the order and grouping of a junction's operands. */
  private keyOf(formula: Formula): string {
    if (formula.kind === 'variable') return String(formula.index);
    if (formula.kind === 'constant') return String(formula.value);
    let key = this.keys.get(formula);
    if (key === undefined) {
      const operands = isJunction(formula)
        ? this.keysUnder(formula.kind, formula).sort()
        : operandsOf(formula).map((operand) => this.keyOf(operand));
      this.keys.set(formula, (key = `${formula.kind}(${operands.join()})`));
    }
    return key;
  }

  private keysUnder(kind: Junction['kind'], formula: Formula): string[] {
    if (formula.kind !== kind) return [this.keyOf(formula)];
    return operandsOf(formula).flatMap((operand) => this.keysUnder(kind, operand));
  }
}

function isXnor(formula: Formula): boolean {
  return (
    formula.kind === 'not' &&
    formula.operand.kind === 'xor' &&
    formula.operand.operands.length === 2
  );
}

/** Between two operands stands a gap that the author had between their places: a line break first. */
function joinPlaced(placed: readonly Placed[], gaps: readonly string[]): string {
  const ordered = placed.toSorted((first, second) => first.position - second.position);
  return ordered.reduce((joined, { text, position }, index) => {
    if (index === 0) return text;
    const from = Math.min(ordered[index - 1].position, gaps.length - 1);
    const between = gaps.slice(from, Math.max(position, from + 1));
    return join(joined, between.findLast((gap) => LINE_BREAK.test(gap)) ?? between[0]) + text;
  }, '');
}

/** The space that ends an escaped name is not doubled. */
function join(text: string, gap: string): string {
  return (/^\s/.test(gap) ? text.trimEnd() : text) + gap;
}
