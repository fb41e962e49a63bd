import { constant, type Formula, substitute, variable } from '../../boolean/formula';
import type { Library, LibraryCell, Storage } from '../../library/library';
import { MOST_DATA_PINS, NextState } from './next-state';

/** A register cell that mapping may choose. */
export interface RegisterType {
  readonly cell: number;
  readonly area: number;
  readonly storage: Storage;
  /** The inputs that are not the clock, the set or the reset. */
  readonly dataPins: readonly number[];
  /** Cells of one function share it. */
  readonly nextState: NextState;
  /** The output that gives the stored bit, and the one that gives its complement. */
  readonly outputs: readonly [number | undefined, number | undefined];
}

const typesByLibrary = new WeakMap<Library, readonly RegisterType[]>();

export function registerTypesOf(library: Library): readonly RegisterType[] {
  let types = typesByLibrary.get(library);
  if (types === undefined) {
    const nextStates = new Map<string, NextState>();
    types = library.cells.flatMap((cell, index) => typeOf(cell, index, nextStates) ?? []);
    typesByLibrary.set(library, types);
  }
  return types;
}

/** The output of a register cell that always gives the stored bit, or else its complement. */
export function outputOfState(
  { inputs, outputs }: LibraryCell,
  inverted: boolean,
): number | undefined {
  const output = outputs.findIndex(({ formula, enable }) => {
    const bit = formula.kind === 'not' ? formula.operand : formula;
    const isState = bit.kind === 'variable' && bit.index === inputs.length;
    return enable === undefined && isState && (bit !== formula) === inverted;
  });
  return output < 0 ? undefined : output;
}

function typeOf(
  cell: LibraryCell,
  index: number,
  nextStates: Map<string, NextState>,
): RegisterType | undefined {
  const { storage, area, dontUse } = cell;
  if (storage === undefined || dontUse) return undefined;
  const controls = [storage.clock, storage.set, storage.reset].map((control) => control?.input);
  const dataPins = [...cell.inputs.keys()].filter((input) => !controls.includes(input));
  const outputs = [outputOfState(cell, false), outputOfState(cell, true)] as const;
  if (dataPins.length > MOST_DATA_PINS || (outputs[0] ?? outputs[1]) === undefined)
    return undefined;
  const formula = whileLoading(storage, dataPins);
  const key = JSON.stringify([formula, dataPins.length]);
  const nextState = nextStates.get(key) ?? new NextState(formula, dataPins.length);
  nextStates.set(key, nextState);
  return { cell: index, area, storage, dataPins, nextState, outputs };
}

/** The next state over the data pins, while the clock acts and neither set nor reset does. */
function whileLoading(
  { nextState, clock, set, reset }: Storage,
  dataPins: readonly number[],
): Formula {
  return substitute(nextState, (input) => {
    if (input === clock.input) return constant(!clock.inverted);
    const idle = [set, reset].find((control) => control?.input === input);
    if (idle !== undefined) return constant(idle.inverted);
    return variable(dataPins.includes(input) ? dataPins.indexOf(input) : dataPins.length);
  });
}
