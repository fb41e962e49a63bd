import { and, type Formula, not, or } from '../../engine/boolean/formula';

/** Where a formula stands: alone, as an operand, or under a complement. */
type Place = 'whole' | 'operand' | 'complemented';

/** As in `ab' + c`. Where a name is a whole word, a dot stands between factors. */
export function printTextbook(formula: Formula, names: readonly string[]): string {
  const times = names.every((name) => /^\p{L}(?:_?\p{N}+)?$/u.test(name)) ? '' : '·';
  const symbols = { or: ' + ', xor: ' ^ ', and: times };
  function print(inner: Formula, place: Place): string {
    switch (inner.kind) {
      case 'constant':
        return inner.value ? '1' : '0';
      case 'variable':
        return names[inner.index];
      case 'not':
        return `${print(inner.operand, 'complemented')}'`;
      case 'mux': {
        const { condition, whenTrue, whenFalse } = inner;
        return print(or([and([condition, whenTrue]), and([not(condition), whenFalse])]), place);
      }
      default: {
        // An exclusive-or inside a sum gets parentheses, since books differ on which binds tighter.
        const text = inner.operands.map((each) => print(each, 'operand')).join(symbols[inner.kind]);
        const isBare = place === 'whole' || (place === 'operand' && inner.kind === 'and');
        return isBare ? text : `(${text})`;
      }
    }
  }
  return print(formula, 'whole');
}
