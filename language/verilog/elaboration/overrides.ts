import type { Overrides } from '../../design';
import type { Span } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Argument } from '../generated/ast';
import type { VerilogUnit } from '../unit';
import { type Bound, valueOf } from './bound';
import type { Environment } from './environment';
import { typeNamedBy } from './resolve-type';
import { settledType, type Type } from './types';

/** A value for a parameter. It is bound where it was written, once the parameter's type is known. */
export interface ParameterValue {
  readonly key: string;
  readonly span: Span;
  readonly type?: Type;
  bind(expected?: Type): Bound;
}

/** Which interface a scope is, and with which parameters. */
export interface InterfaceOrigin {
  readonly unit: VerilogUnit;
  readonly overrides: VerilogOverrides;
  readonly modport?: string;
}

export class VerilogOverrides implements Overrides {
  static readonly none = new VerilogOverrides(new Map());
  readonly key: string;

  /** A name with dots in `parameters` is that of a parameter further down, set by `defparam`. */
  constructor(
    readonly parameters: ReadonlyMap<string, ParameterValue>,
    readonly interfaces: ReadonlyMap<string, InterfaceOrigin> = new Map(),
  ) {
    this.key = [
      ...[...parameters].map(([name, value]) => `${name}=${value.key}`),
      ...[...interfaces].map(
        ([name, { unit, overrides, modport }]) =>
          `${name}:${unit.name}.${modport}(${overrides.key})`,
      ),
    ]
      .sort()
      .join(';');
  }

  get exceedsKey(): boolean {
    return (
      this.interfaces.size > 0 || [...this.parameters.keys()].some((name) => name.includes('.'))
    );
  }
}

export function parameterValue(environment: Environment, argument: Argument): ParameterValue {
  const type = typeNamedBy(environment, argument);
  const bind = (expected?: Type): Bound => environment.bind(argument, expected);
  return { key: keyOf(environment, argument), span: spanOf(argument), type, bind };
}

/** A wider parameter gives an expression a wider context, so its value there is part of the key. */
function keyOf(environment: Environment, argument: Argument): string {
  if (argument.$type === 'Pattern') {
    const entries = argument.entries.map(({ first, value, repeated }) => {
      const isName =
        value !== undefined &&
        first?.$type === 'Reference' &&
        environment.scope.find(first.name)?.kind !== 'constant';
      const key = first === undefined ? 'default' : isName ? first.name : keyOf(environment, first);
      return [key, ...[value ?? [], repeated].flat().map((part) => keyOf(environment, part))].join(
        ':',
      );
    });
    return `{${entries.join()}}`;
  }
  const type = typeNamedBy(environment, argument);
  if (type !== undefined) return JSON.stringify(settledType(type));
  const bound = environment.bind(argument);
  if (bound.real !== undefined) return `${bound.real()}r`;
  const wide = bound.evaluate(2 * bound.type.width + 64, bound.type.signed);
  const bits = environment.requireConstant(valueOf(bound), argument);
  return `${JSON.stringify(settledType(bound.type))}${bits.join('')}/${wide.join('')}`;
}
