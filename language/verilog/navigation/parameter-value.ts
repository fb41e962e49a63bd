import type { Signal } from '../../../engine/netlist/netlist';
import type { Definition, ElaborationContext } from '../../design';
import { bitsToReal, isKnown, toBigInt } from '../elaboration/constants';
import type { Type } from '../elaboration/types';
import { meaningIn } from '../elaboration/unit-meaning';
import { VerilogUnit } from '../unit';

const WIDEST_SHOWN = 256;

/**
 * The value of a unit's parameter or enum member under its default parameters, as a literal.
 * Only the declarations that it depends on are worked out.
 */
export function parameterValue(
  unit: Definition,
  name: string,
  findDefinition: ElaborationContext['findDefinition'],
): string | undefined {
  if (!(unit instanceof VerilogUnit)) return undefined;
  const meaning = meaningIn(unit, name, findDefinition);
  return meaning?.kind === 'constant' ? literalOf(meaning.bits, meaning.type) : undefined;
}

function literalOf(bits: Signal, { kind, width, signed }: Type): string | undefined {
  if (kind === 'real') return String(bitsToReal(bits));
  if (width > WIDEST_SHOWN) return undefined;
  if (!isKnown(bits))
    return `${width}'b${bits
      .map((bit) => '01xz'[bit])
      .reverse()
      .join('')}`;
  return `${toBigInt(bits, signed)} (${width}'h${toBigInt(bits, false).toString(16)})`;
}
