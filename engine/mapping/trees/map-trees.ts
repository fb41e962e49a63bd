import type { Budget } from '../../budget';
import type { Library } from '../../library/library';
import { type Aig, inputLiteral } from '../../netlist/aig';
import type { Circuit } from '../../netlist/circuit';
import { assemble } from '../assemble';
import { bindBoundary } from '../boundary-cells';
import { type Candidates, findCandidates } from '../candidates';
import { Covering } from '../covering';
import type { MappedCircuit } from '../mapped-circuit';
import { type MatchTable, matchTableOf } from '../match-table';
import { TreeCover, wired } from './tree-cover';

/** Splits a circuit into trees, and covers each with the cells' patterns in the best way. */
export function mapTrees(
  circuit: Circuit,
  library: Library,
  goal: 'area' | 'delay',
  budget: Budget,
): MappedCircuit {
  const { aig } = circuit;
  const table = matchTableOf(library);
  const binding = bindBoundary(circuit, library, table.inverter.area);
  const invertedInputs = binding.invertedSources;
  const cover = new TreeCover(aig, library, table, goal);
  cover.run(invertedInputs, budget);
  const inputsAlone = { ...aig, nodeCount: aig.inputCount + 1, outputs: new Int32Array(0) };
  const given = findCandidates(inputsAlone, table, { invertedInputs }, budget);
  const covering = new Covering(withMatches(given, aig, library, table, cover), binding.demands);
  choose(covering, cover);
  return assemble(circuit, library, binding, covering);
}

/** Appends, for each literal of an AND node, an inverter and its best match. */
function withMatches(
  given: Candidates,
  { inputCount, nodeCount }: Aig,
  library: Library,
  { inverter }: MatchTable,
  cover: TreeCover,
): Candidates {
  const start = [...given.start];
  const count = start[inputLiteral(inputCount)];
  const cells = [...given.cells.subarray(0, count)];
  const faninStart = [...given.faninStart.subarray(0, count + 1)];
  const fanins = [...given.fanins.subarray(0, faninStart[count])];
  for (let literal = inputLiteral(inputCount); literal < 2 * nodeCount; literal++) {
    const inversion = { cell: inverter.cell, fanins: wired(inverter, [literal ^ 1]) };
    for (const match of [inversion, cover.direct[literal]]) {
      if (match === undefined) continue;
      cells.push(match.cell);
      faninStart.push(fanins.push(...match.fanins));
    }
    start.push(cells.length);
  }
  return {
    ...given,
    nodeCount,
    start: Int32Array.from(start),
    cells: Int32Array.from(cells),
    areas: Float64Array.from(cells, (cell) => library.cells[cell]?.area ?? 0),
    faninStart: Int32Array.from(faninStart),
    fanins: Int32Array.from(fanins),
  };
}

/** A root of which only the dearer phase is read is then built in that phase, if that is better. */
function choose(covering: Covering, cover: TreeCover): void {
  const { choices, references } = covering;
  const { start, inputCount } = covering.candidates;
  for (let literal = inputLiteral(inputCount); literal < choices.length; literal++) {
    choices[literal] = start[literal] + 1 - cover.isInverted[literal];
  }
  covering.countReferences();
  for (let literal = inputLiteral(inputCount); literal < choices.length; literal++) {
    const isAlone = references[literal] > 0 && references[literal ^ 1] === 1;
    if (isAlone && cover.isBestDirect(literal)) choices[literal] = start[literal] + 1;
  }
  covering.countReferences();
}
