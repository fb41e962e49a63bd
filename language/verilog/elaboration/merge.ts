import { type Bit, ONE, type Signal, UNKNOWN, ZERO } from '../../../engine/netlist/netlist';
import { filled, isKnown } from './constants';
import type { Assigned, Changes, ProcessState } from './process-state';
import type { Slot } from './variable';

/** Chooses among the sides' words; with `isCondition` these are single bits of `Assigned.when`. */
export type Chooser = (sides: readonly Signal[], isCondition: boolean) => Signal;

export const NO_CHANGES: Changes = new Map();

/** The state after an `if`, relative to the present one. `selector` is the header's statement. */
export function mergeTwo(
  state: ProcessState,
  condition: Bit,
  whenTrue: Changes,
  whenFalse: Changes,
  selector: number,
): Changes {
  const choose: Chooser = ([first, second]) => state.words.mux(condition, first, second);
  const conditions = new Map<string, Bit>();
  const merged: Changes = new Map();
  for (const slot of new Set([...whenTrue.keys(), ...whenFalse.keys()])) {
    const sides = [whenTrue.get(slot), whenFalse.get(slot)];
    const result = mergeSlot(state, slot, sides, choose, conditions, selector);
    result.hasReset =
      sides.filter((side) => side !== undefined && isConstantThroughout(side)).length === 1 &&
      sides.every((side) => side !== undefined || state.current.has(slot));
    merged.set(slot, result);
  }
  return merged;
}

function isConstantThroughout({ value, when }: Assigned): boolean {
  return isKnown(value) && when.every((bit) => bit === ONE);
}

export interface Arm {
  readonly condition: Bit;
  readonly changes: Changes;
}

export interface ExclusiveChoice {
  readonly arms: readonly Arm[];
  /** What happens when no arm is taken. */
  readonly otherwise: Changes;
  /** For which slots it does not matter what happens then. */
  isFull(slot: Slot): boolean;
  /** Builds a word from all arms' constants, if there is a better way than one-hot selection. */
  lookUp?(values: readonly Signal[], otherwise: Signal): Signal;
}

/** The state after a `case` whose arms exclude each other. */
export function mergeExclusive(
  state: ProcessState,
  choice: ExclusiveChoice,
  selector: number,
): Changes {
  const { arms, otherwise } = choice;
  const armsOfSlot = new Map<Slot, Arm[]>([...otherwise.keys()].map((slot) => [slot, []]));
  for (const arm of arms) {
    for (const slot of arm.changes.keys()) {
      if (!armsOfSlot.has(slot)) armsOfSlot.set(slot, []);
      armsOfSlot.get(slot)?.push(arm);
    }
  }
  const merged: Changes = new Map();
  for (const [slot, changing] of armsOfSlot) {
    const taken = otherwise.has(slot) ? arms : changing;
    const isComplete = taken.length === arms.length;
    const isFull = isComplete && choice.isFull(slot);
    const choose: Chooser = (sides, isCondition) => {
      const values = sides.slice(0, -1);
      const rest = isFull ? filled(sides[0].length, UNKNOWN) : sides[values.length];
      const isTable =
        isComplete &&
        !isCondition &&
        [...values, rest].every((word) => word.every((bit) => bit <= UNKNOWN));
      return (
        (isTable ? choice.lookUp?.(values, rest) : undefined) ??
        state.words.select(
          taken.map((arm) => arm.condition),
          values,
          rest,
        )
      );
    };
    const sides = [...taken.map((arm) => arm.changes.get(slot)), otherwise.get(slot)];
    merged.set(slot, mergeSlot(state, slot, sides, choose, new Map(), selector));
  }
  return merged;
}

/** A side that is undefined left the slot as it is. `conditions` shares equal choices among bits. */
function mergeSlot(
  state: ProcessState,
  slot: Slot,
  changed: readonly (Assigned | undefined)[],
  choose: Chooser,
  conditions: Map<string, Bit>,
  selector: number,
): Assigned {
  const result = state.copyOf(slot);
  const present = changed.filter((side) => side !== undefined);
  const sides = changed.map((side) => side ?? result);
  const low = present.reduce((least, side) => Math.min(least, side.low), result.low);
  const high = present.reduce((most, side) => Math.max(most, side.high), 0);
  const value = choose(
    sides.map((side) => side.value.slice(low, high)),
    false,
  );
  const when: Bit[] = [];
  for (let position = low; position < high; position++) {
    const isLikeLast =
      position > low && sides.every((side) => side.when[position] === side.when[position - 1]);
    when.push(
      isLikeLast
        ? when[when.length - 1]
        : chooseCondition(
            sides.map((side) => side.when[position]),
            choose,
            conditions,
          ),
    );
  }
  // Holding a value is the doing of the innermost choice that has a side without an assignment.
  const isUnassigned = (side: Assigned): boolean => side.when.slice(low, high).includes(ZERO);
  const holding = present.find((side) => side.when.slice(low, high).some((bit) => bit !== ONE));
  result.selector = sides.some(isUnassigned) ? selector : (holding ?? result).selector;
  value.forEach((bit, index) => (result.value[low + index] = bit));
  when.forEach((bit, index) => (result.when[low + index] = bit));
  return { ...result, low, high, writer: present[0].writer, hasReset: false };
}

function chooseCondition(sides: Signal, choose: Chooser, known: Map<string, Bit>): Bit {
  const key = sides.join();
  if (!known.has(key))
    known.set(
      key,
      choose(
        sides.map((bit) => [bit]),
        true,
      )[0],
    );
  return known.get(key)!;
}
