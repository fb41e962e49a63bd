import type { AstNode } from 'langium';
import { FIRST_NET, ONE, type Signal, ZERO } from '../../../engine/netlist/netlist';
import { textOf } from '../../source';
import { spanOf } from '../../syntax/tokens';
import type { Expression } from '../generated/ast';
import { type Bound, selfDetermined } from './bound';
import { fromInteger, isKnown, toBigInt } from './constants';
import { type Environment, fault } from './environment';
import { bindBinary } from './operators';
import { placeOf } from './selects';
import { INTEGER, isUnpacked } from './types';

/** The bits that an assignment gives its target. Warns if it cuts off bits that matter. */
export function valueForTarget(
  environment: Environment,
  target: Bound,
  value: Bound,
  at: { target: AstNode; value: AstNode },
): Signal {
  const { width } = target.type;
  if (isUnpacked(target.type) && value.type.width !== width && !value.alignsLeft) {
    throw fault(
      'invalid',
      at.value,
      `This has ${value.type.width} bits, and the array it is assigned to has ${width}`,
    );
  }
  const bits = environment.widened(value, target.type, at.value);
  if (target.alignsLeft) return bits.slice(bits.length - width);
  const loss =
    bits.length > width && environment.state.callDepth === 0
      ? describeLoss(bits, width, value, at.value)
      : undefined;
  if (loss !== undefined) {
    environment.warn(
      'width',
      at.value,
      `${loss} the ${width === 1 ? 'one bit' : `${width} bits`} of '${textOf(spanOf(at.target))}'`,
    );
  }
  return bits.slice(0, width);
}

function describeLoss(
  bits: Signal,
  width: number,
  value: Bound,
  syntax: AstNode,
): string | undefined {
  if (value.real !== undefined) return undefined;
  if (isKnown(bits)) {
    const isNamed =
      syntax.$type === 'Literal' || (syntax.$type === 'Reference' && value.variables === undefined);
    const fits = !bits.includes(ONE, width) || !bits.includes(ZERO, width);
    return isNamed && !fits
      ? `The value ${toBigInt(bits, value.type.signed)} does not fit`
      : undefined;
  }
  // Zeros, unknowns and copies of the sign above the target are no loss.
  const used =
    bits
      .slice(0, value.significant)
      .findLastIndex((bit) => bit >= FIRST_NET && bit !== bits[width - 1]) + 1;
  return used > width ? `${used} bits are cut to` : undefined;
}

const STEP = selfDetermined(INTEGER, () => fromInteger(1, 32), 0);

export interface Update {
  readonly target: Expression;
  /** `=`, `<=`, a compound assignment, `++` or `--`. */
  readonly operator: string;
  readonly value?: Expression;
}

/** Runs a procedural assignment. The target's indices are evaluated once. */
export function assign(
  environment: Environment,
  target: Bound,
  update: Update,
): { before?: Signal; after: Signal } {
  const { operator, value: syntax } = update;
  const at = { target: update.target, value: syntax ?? update.target };
  const given = syntax === undefined ? STEP : environment.bind(syntax, target.type);
  if (operator === '=' || operator === '<=') {
    const after = valueForTarget(environment, target, given, at);
    placeOf(target, update.target).write(0, after, undefined, operator === '=');
    return { after };
  }
  const place = placeOf(target, update.target);
  const before = place.read(0, target.type.width);
  const old = target.real ? target : selfDetermined(target.type, () => before, 0);
  const after = valueForTarget(
    environment,
    target,
    bindBinary(environment, operator.slice(0, -1), old, given, at.value),
    at,
  );
  place.write(0, after, undefined, true);
  return { before, after };
}
