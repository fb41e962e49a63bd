import type { Overrides } from '../../design';
import { FindingError } from '../../findings/catalogue';
import { textOf } from '../../source';
import { valueOf } from './bound';
import { isKnown, toBigInt, toText } from './constants';
import { type ParameterValue, VerilogOverrides } from './overrides';

/** The parameters that are set, each with its value in a form to read. */
export function overrideTexts(overrides: Overrides | undefined): Record<string, string> {
  const parameters = overrides instanceof VerilogOverrides ? [...overrides.parameters] : [];
  return Object.fromEntries(parameters.map(([name, value]) => [name, valueText(value)]));
}

function valueText(value: ParameterValue): string {
  const written = textOf(value.span).replace(/\s+/g, ' ');
  if (value.type !== undefined || written.startsWith('"')) return written;
  try {
    const bound = value.bind();
    if (bound.real !== undefined) return String(bound.real());
    const bits = valueOf(bound);
    if (!isKnown(bits)) return written;
    const number = toBigInt(bits, bound.type.signed);
    if (number < 2n ** 20n) return String(number);
    // A string that was handed down has lost its quotes.
    if (/^[\w./-]{3,}$/.test(toText(bits)) && !bound.type.signed) return `"${toText(bits)}"`;
    return bound.type.signed ? String(number) : `${bits.length}'h${number.toString(16)}`;
  } catch (error) {
    // A pattern has no value without the type of its parameter.
    if (error instanceof FindingError) return written;
    throw error;
  }
}
