import type { Budget } from '../../budget';
import { inputLiteral, type Literal, negate, TRUE } from '../../netlist/aig';
import type { Boundary } from '../../netlist/circuit';
import { type Binding, bindingOf } from '../boundary-cells';
import type { Candidates } from '../candidates';
import { type Covering, TOLERANCE } from '../covering';
import { matchRegisters, type RegisterMatching } from './match-registers';

interface Covered {
  readonly binding: Binding;
  readonly covering: Covering;
}

/**
 * Covers the logic between plain registers, matches the registers against that, and covers again
 * for the matches. They are kept if the whole is then smaller.
 */
export function coverWithRegisters(
  matching: RegisterMatching,
  binding: Binding,
  candidates: Candidates,
  cover: (candidates: Candidates, demands: readonly Literal[]) => Covering,
  budget: Budget,
): Covered {
  const { circuit, library } = matching;
  const covered = (binding: Binding): Covered => ({
    binding,
    covering: cover(withOutputsOf(binding, circuit.boundary, candidates), binding.demands),
  });
  const areaOf = ({ binding, covering }: Covered): number =>
    binding.registers.reduce(
      (area, { cell }) => area + library.cells[cell].area,
      covering.countReferences(),
    );
  const plain = covered(binding);
  if (binding.registers.length === 0) return plain;
  const registers = matchRegisters(matching, binding.registers, plain.covering, budget);
  if (registers.every((cell, index) => cell === binding.registers[index])) return plain;
  const matched = covered(bindingOf(circuit, registers, binding.threeStates));
  return areaOf(matched) < areaOf(plain) - TOLERANCE ? matched : plain;
}

/** The candidates with each state given as its cell gives it. A second output is an inverter for free. */
function withOutputsOf(
  { registers }: Binding,
  boundary: Boundary,
  original: Candidates,
): Candidates {
  let candidates = original;
  for (const [index, { inverted, otherOutput }] of registers.entries()) {
    const given = inputLiteral(boundary.registers[index].source) ^ Number(inverted);
    const first = original.start[given];
    const isTurned = original.faninStart[first] < original.faninStart[first + 1];
    if (!isTurned && otherOutput === undefined) continue;
    if (candidates === original) {
      const { cells, areas, faninStart, fanins } = original;
      candidates = {
        ...original,
        cells: cells.slice(),
        areas: areas.slice(),
        faninStart: faninStart.slice(),
        fanins: fanins.slice(),
      };
    }
    if (isTurned) turnInverter(candidates, given);
    if (otherOutput !== undefined) candidates.areas[original.start[negate(given)]] = 0;
  }
  return candidates;
}

/** Swaps the two candidates of an input, which are neighbours, so that `given` needs no cell. */
function turnInverter(
  { start, cells, areas, faninStart, fanins }: Candidates,
  given: Literal,
): void {
  const first = start[given & ~1];
  cells.subarray(first, first + 2).reverse();
  areas.subarray(first, first + 2).reverse();
  faninStart[first + 1] = faninStart[given & 1 ? first + 2 : first];
  for (let pin = faninStart[first]; pin < faninStart[first + 2]; pin++) {
    if (fanins[pin] > TRUE) fanins[pin] = given;
  }
}
