import type { Signal } from '../../../engine/netlist/netlist';
import type { Definition, ElaborationContext } from '../../design';
import { FindingError } from '../../findings/catalogue';
import { ModuleBuilder } from '../../module-builder';
import { Charges } from '../elaboration/charges';
import { bitsToReal, isKnown, toBigInt } from '../elaboration/constants';
import type { ModuleContext } from '../elaboration/environment';
import { bind } from '../elaboration/expressions';
import { VerilogOverrides } from '../elaboration/overrides';
import { run, runBody } from '../elaboration/statements';
import type { Type } from '../elaboration/types';
import { UnitScopes } from '../elaboration/units';
import { Words } from '../elaboration/words';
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
  try {
    const meaning = scopesOf(unit, findDefinition).open(unit, VerilogOverrides.none, '').own(name);
    return meaning?.kind === 'constant' ? literalOf(meaning.bits, meaning.type) : undefined;
  } catch (error) {
    if (error instanceof FindingError) return undefined;
    throw error;
  }
}

function scopesOf(
  unit: VerilogUnit,
  findDefinition: ElaborationContext['findDefinition'],
): UnitScopes {
  const builder = new ModuleBuilder(unit);
  const words = new Words(builder);
  const module: ModuleContext = {
    project: {
      findDefinition,
      findCell: () => undefined,
      findFile: () => undefined,
      instantiate: (_, use) => {
        throw new FindingError('invalid', use, 'A value holds no instances');
      },
    },
    builder,
    charges: new Charges(builder, () => []),
    words,
    constantWords: words,
    variables: [],
    plainArrays: new Set(),
    atEnd: [],
    cuts: [],
    tokens: [],
    steps: 0,
    findPackage: (name, at) => scopes.findPackage(name, at),
    bind,
    run,
    runBody,
  };
  const scopes: UnitScopes = new UnitScopes(module, unit);
  return scopes;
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
