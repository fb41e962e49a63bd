import type { ElaborationContext, Overrides, ParameterSetting } from '../../design';
import { firstToken, spanOf } from '../../syntax/tokens';
import type { VerilogUnit } from '../unit';
import { bitsToReal, isKnown, toBigInt, toText } from './constants';
import type { Meaning } from './scope';
import type { Type } from './types';
import { meaningIn } from './unit-meaning';

type Constant = Extract<Meaning, { kind: 'constant' }>;

/** A larger number is an address, a mask or a frequency, and no size. */
const LARGEST_SIZE = 2n ** 20n;

const MOST_ALTERNATIVES = 4;

/** A parameter of 1 with such a name is a size, and with any other a flag. */
const SIZE_NAME =
  /width|depth|size|stages|length|(?:^|_)(?:n|num|[ad]?w|len|bits|count|ways|ports)(?:_|$)/i;

export function settingOf(
  unit: VerilogUnit,
  name: string,
  findDefinition: ElaborationContext['findDefinition'],
  overrides?: Overrides,
): ParameterSetting {
  const meaning = meaningIn(unit, name, findDefinition, overrides);
  const declarator = [
    ...unit.headerParameters.map((parameter) => parameter.declarator),
    ...unit.syntax.items.flatMap((item) => (item.$type === 'Parameters' ? item.declarators : [])),
  ].find((each) => each.name.text === name);
  const span = declarator === undefined ? unit.nameSpan : spanOf(declarator.name);
  if (meaning?.kind !== 'constant' || !isKnown(meaning.bits)) return { span, alternatives: [] };
  const isString =
    declarator?.value !== undefined && firstToken(declarator.value).image.startsWith('"');
  return { span, ...describe(name, meaning, isString) };
}

function describe(
  name: string,
  { bits, type }: Constant,
  isString: boolean,
): Omit<ParameterSetting, 'span'> {
  if (type.kind === 'real') return { value: String(bitsToReal(bits)), alternatives: [] };
  if (isString) return { value: `"${toText(bits)}"`, alternatives: [] };
  const integer = toBigInt(bits, type.signed);
  if (integer > LARGEST_SIZE) {
    const value = type.signed ? String(integer) : `${type.width}'h${integer.toString(16)}`;
    return { value, integer, alternatives: [] };
  }
  const others = othersOf(name, integer, type).filter((other) => other !== integer);
  return {
    value: String(integer),
    integer,
    alternatives: others.slice(0, MOST_ALTERNATIVES).map(String),
  };
}

function othersOf(name: string, value: bigint, type: Type): bigint[] {
  if (type.kind === 'enum') {
    const members = type.memberNames.map((_, member) => type.valueOfMember(member));
    return members.filter(isKnown).map((bits) => toBigInt(bits, type.signed));
  }
  const isNumber = type.kind === 'scalar' || (type.kind === 'array' && type.packed);
  if (!isNumber || value < 0n) return [];
  if (type.width === 1 || value === 0n || (value === 1n && !SIZE_NAME.test(name))) return [0n, 1n];
  const end = 1n << BigInt(type.signed ? type.width - 1 : type.width);
  return [value / 2n, value * 2n].filter((other) => other > 0n && other < end);
}
