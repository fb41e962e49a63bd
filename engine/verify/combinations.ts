import type { TruthTable } from '../boolean/truth-table';
import { wordCountOf } from '../boolean/truth-table';
import type { Budget } from '../budget';
import { type Aig, inputLiteral, type Literal, negate } from '../netlist/aig';
import { AigBuilder } from '../netlist/aig-builder';
import { Random } from '../random';
import { CircuitSolver } from './circuit-solver';
import { simulateNodes, valueOf } from './simulate';

/** Some literals whose values count only where `when` holds. */
export interface Occasion {
  readonly literals: readonly Literal[];
  readonly when: Literal;
}

const CONFLICTS_PER_COMBINATION = 500;
const SIMULATED_WORDS = 16;

/** The cones of some literals as a graph of their own, whose outputs they are. */
export function conesOf(builder: AigBuilder, roots: readonly Literal[]): Aig {
  const copy = new AigBuilder();
  const images = new Map<number, Literal>([[0, 0]]);
  const imageOf = (literal: Literal): Literal => images.get(literal >> 1)! ^ (literal & 1);
  const met = new Set(roots.map((root) => root >> 1));
  for (const node of met) {
    if (!builder.isAnd(node)) continue;
    met.add(builder.fanin(node, 0) >> 1).add(builder.fanin(node, 1) >> 1);
  }
  for (const node of Int32Array.from(met).sort()) {
    if (node === 0) continue;
    const image = builder.isAnd(node)
      ? copy.and(imageOf(builder.fanin(node, 0)), imageOf(builder.fanin(node, 1)))
      : copy.addInput();
    images.set(node, image);
  }
  return copy.finish(roots.map(imageOf)).aig;
}

/** A builder that holds a finished graph, which has no two equal nodes, with the same literals. */
export function builderOf(aig: Aig): AigBuilder {
  const builder = new AigBuilder(aig.inputCount, aig.nodeCount);
  builder.graph(
    aig,
    Array.from({ length: aig.inputCount }, (_, input) => inputLiteral(input)),
  );
  return builder;
}

/**
 * The combinations of values that some literals take on none of the occasions; literal `i` is bit
 * `i` of a minterm. Simulation shows most of those that occur, and SAT decides the others. One
 * that stays undecided counts as occurring.
 */
export function absentCombinations(
  source: AigBuilder,
  occasions: readonly Occasion[],
  variableCount: number,
  budget: Budget,
): TruthTable {
  const aig = conesOf(
    source,
    occasions.flatMap(({ literals, when }) => [...literals, when]),
  );
  const rows = occasions.map((_, index) => [
    ...aig.outputs.subarray(index * (variableCount + 1), (index + 1) * (variableCount + 1)),
  ]);
  const absent = new Uint8Array(2 ** variableCount).fill(1);
  const strikeOut = (inputs: Int32Array): void => {
    const values = simulateNodes(aig, inputs);
    for (const row of rows) {
      const words = row.map((literal) => valueOf(values, literal));
      for (let lane = 0; lane < 32; lane++) {
        if (((words[variableCount] >>> lane) & 1) === 0) continue;
        let minterm = 0;
        for (let at = 0; at < variableCount; at++) minterm |= ((words[at] >>> lane) & 1) << at;
        absent[minterm] = 0;
      }
    }
  };
  const random = new Random(1);
  const patterns = (): Int32Array => new Int32Array(aig.inputCount).map(() => random.word());
  for (let word = 0; word < SIMULATED_WORDS; word++) strikeOut(patterns());
  const solver = new CircuitSolver(builderOf(aig), budget);
  for (const row of absent.includes(1) ? rows : []) {
    solver.open(row);
    solver.widen(Infinity);
    for (let minterm = 0; minterm < absent.length; minterm++) {
      if (absent[minterm] === 0) continue;
      const wanted = row.map((literal, at) =>
        at === variableCount || (minterm >> at) & 1 ? literal : negate(literal),
      );
      const answer = budget.exhausted
        ? 'undecided'
        : solver.solve(wanted, CONFLICTS_PER_COMBINATION);
      if (answer !== 'unsatisfiable') absent[minterm] = 0;
    }
  }
  const words = new Int32Array(wordCountOf(variableCount));
  for (let bit = 0; bit < 32 * words.length; bit++)
    words[bit >> 5] |= absent[bit % absent.length] << (bit & 31);
  return { variableCount, words };
}
