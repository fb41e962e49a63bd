import type { Library } from '../../library/library';
import {
  type Aig,
  FALSE,
  inputLiteral,
  type Literal,
  negate,
  nodeOf,
  TRUE,
} from '../../netlist/aig';
import { type Boundary, NONE } from '../../netlist/circuit';
import type { ChoiceGraph } from '../../optimize/choices';
import { registerTypesOf } from './register-types';

/**
 * A register's reset wins over its set. Where a cell's may not, a gate holds the set back. The gates
 * go after all other nodes, which keep their numbers.
 */
export function withResetWinning(
  graph: ChoiceGraph,
  { registers }: Boundary,
  library: Library,
): ChoiceGraph {
  const doubtful = registerTypesOf(library)
    .filter(({ storage }) => storage.whileBoth?.some((state) => state !== 'reset'))
    .map(({ storage }) => storage.kind);
  const contested = registers.filter(
    ({ kind, set, reset }) => set !== NONE && reset !== NONE && doubtful.includes(kind),
  );
  if (contested.length === 0) return graph;
  const { aig } = graph;
  const outputs = aig.outputs.slice();
  const fanins = Array.from(aig.fanins.subarray(0, 2 * aig.nodeCount));
  const ancestors = Array.from(graph.ancestors);
  const gates = new Map<string, Literal>();
  for (const { set, reset, source } of contested) {
    const pair = [outputs[set], negate(outputs[reset])].sort((first, second) => first - second);
    let gate = knownAnd(aig, pair[0], pair[1]) ?? gates.get(pair.join());
    if (gate === undefined) {
      gates.set(pair.join(), (gate = fanins.length));
      fanins.push(...pair);
      ancestors.push(nodeOf(inputLiteral(source)));
    }
    outputs[set] = gate;
  }
  const nodeCount = fanins.length / 2;
  const alternatives = new Int32Array(nodeCount).fill(NONE);
  alternatives.set(graph.alternatives);
  return {
    aig: { ...aig, nodeCount, fanins: Int32Array.from(fanins), outputs },
    ancestors: Int32Array.from(ancestors),
    alternatives,
  };
}

/** The AND of two literals in rising order, if it needs no new node. */
function knownAnd(
  { inputCount, fanins }: Aig,
  first: Literal,
  second: Literal,
): Literal | undefined {
  if (first === FALSE || first === negate(second)) return FALSE;
  const isAnd = (second & 1) === 0 && nodeOf(second) > inputCount;
  const isFactor = isAnd && (fanins[second] === first || fanins[second + 1] === first);
  return first === TRUE || first === second || isFactor ? second : undefined;
}
