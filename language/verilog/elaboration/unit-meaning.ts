import type { ElaborationContext, Overrides } from '../../design';
import { FindingError } from '../../findings/catalogue';
import { ModuleBuilder } from '../../module-builder';
import type { VerilogUnit } from '../unit';
import { Charges } from './charges';
import type { ModuleContext } from './environment';
import { bind } from './expressions';
import { VerilogOverrides } from './overrides';
import type { Meaning } from './scope';
import { run, runBody } from './statements';
import { settledType } from './types';
import { UnitScopes } from './units';
import { Words } from './words';

/** What a name means in a unit's own scope. Undefined if its declaration has an error. */
export function meaningIn(
  unit: VerilogUnit,
  name: string,
  findDefinition: ElaborationContext['findDefinition'],
  given?: Overrides,
): Meaning | undefined {
  const overrides = given instanceof VerilogOverrides ? given : VerilogOverrides.none;
  try {
    const meaning = scopesOf(unit, findDefinition).open(unit, overrides, '').own(name);
    return meaning?.kind === 'constant' ? { ...meaning, type: settledType(meaning.type) } : meaning;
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
    declaredOtherwise: new Set(),
    steps: 0,
    findPackage: (name, at) => scopes.findPackage(name, at),
    bind,
    run,
    runBody,
  };
  const scopes: UnitScopes = new UnitScopes(module, unit);
  return scopes;
}
