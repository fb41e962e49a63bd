import { FALSE, type Literal, negate, TRUE } from '../netlist/aig';
import type { AigBuilder } from '../netlist/aig-builder';

/** A literal, or `DONT_CARE`. Selection passes a don't care on, or uses it to save logic. */
export type Value = number;

export const DONT_CARE: Value = -2;

/** Logic that cannot use a don't care reads it as 0. */
export const settled = (value: Value): Literal => (value === DONT_CARE ? FALSE : value);

export function choose(
  aig: AigBuilder,
  condition: Literal,
  whenTrue: Value,
  whenFalse: Value,
): Value {
  if (condition <= TRUE) return condition === TRUE ? whenTrue : whenFalse;
  if (whenTrue === DONT_CARE) return whenFalse;
  if (whenFalse === DONT_CARE) return whenTrue;
  return aig.mux(condition, whenTrue, whenFalse);
}

/** The value at a binary position, by a tree of multiplexers. */
export function valueAt(
  aig: AigBuilder,
  position: readonly Literal[],
  values: readonly Value[],
): Value {
  let level = values;
  for (const bit of position) {
    const next: Value[] = [];
    for (let index = 0; index < level.length; index += 2) {
      next.push(choose(aig, bit, level[index + 1] ?? DONT_CARE, level[index]));
    }
    level = next;
  }
  return level[0] ?? DONT_CARE;
}

/**
 * The value whose condition holds, where no two hold at once, as a sum of products. Conditions that
 * select the same value share a product. The commoner constant needs none: if that is 1, the
 * complement is summed instead.
 */
export function selectOneHot(
  aig: AigBuilder,
  conditions: readonly Literal[],
  values: readonly Value[],
  otherwise: Value,
): Value {
  const groups = new Map<Literal, Literal[]>();
  const add = (condition: Literal, value: Value): void => {
    if (value === DONT_CARE || condition === FALSE) return;
    const group = groups.get(value);
    if (group === undefined) groups.set(value, [condition]);
    else group.push(condition);
  };
  conditions.forEach((condition, index) => add(condition, values[index]));
  if (otherwise !== DONT_CARE) add(negate(aig.tree('or', conditions)), otherwise);
  if (groups.size <= 1) return groups.keys().next().value ?? DONT_CARE;
  const zeros = groups.get(FALSE)?.length ?? 0;
  const ones = groups.get(TRUE)?.length ?? 0;
  const inverted = Number(otherwise === TRUE || (otherwise !== FALSE && ones > zeros));
  const products = [...groups]
    .filter(([value]) => (value ^ inverted) !== FALSE)
    .map(([value, group]) => aig.and(aig.tree('or', group), value ^ inverted));
  return aig.tree('or', products) ^ inverted;
}

/**
 * A barrel shifter. A right shift takes its long steps first, which leaves a plain tree when few
 * result bits are read; a left shift takes them last, which leaves a decoder when few bits go in.
 */
export function shift(
  aig: AigBuilder,
  direction: 'left' | 'right',
  word: readonly Value[],
  distance: readonly Literal[],
  fill: Value,
): Value[] {
  const stageCount = Math.min(distance.length, Math.ceil(Math.log2(word.length)));
  let result = [...word];
  for (let step = 0; step < stageCount; step++) {
    const stage = direction === 'left' ? step : stageCount - 1 - step;
    const offset = (direction === 'left' ? -1 : 1) * 2 ** stage;
    result = result.map((value, bit, before) =>
      choose(aig, distance[stage], before[bit + offset] ?? fill, value),
    );
  }
  const tooFar = aig.tree('or', distance.slice(stageCount));
  return result.map((value) => choose(aig, tooFar, fill, value));
}
