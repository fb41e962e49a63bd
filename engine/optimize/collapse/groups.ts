import type { Budget } from '../../budget';
import type { Aig, Literal } from '../../netlist/aig';

/** An output is compared with this many of the latest groups that read each of its inputs. */
const GROUPS_TRIED_PER_INPUT = 4;

/** Input nodes in ascending order; undefined where there are too many. */
type Support = readonly number[] | undefined;

/**
 * Sorts outputs into groups that read much the same inputs, at most `mostInputs` of them. Each
 * output is given by the literals that describe it. A group lists its widest outputs first. Outputs
 * that are too wide, or that have no logic, are in no group.
 */
export function groupOutputs(
  aig: Aig,
  outputs: readonly (readonly Literal[])[],
  mostInputs: number,
  budget: Budget,
): number[][] {
  const nodeSupports = findSupports(aig, mostInputs, budget);
  const candidates = outputs.flatMap((literals, output) => {
    const support = literals
      .map((literal) => nodeSupports[literal >> 1])
      .reduce((all, next) => unite(all, next, mostInputs));
    return support === undefined || literals[0] >> 1 <= aig.inputCount ? [] : [{ output, support }];
  });
  candidates.sort((first, second) => second.support.length - first.support.length);

  const groups: { outputs: number[]; inputs: Set<number> }[] = [];
  const groupsOfInput = Array.from({ length: aig.inputCount + 1 }, (): number[] => []);
  for (const { output, support } of candidates) {
    let best = groups.length;
    let bestShared = support.length / 2;
    for (const group of new Set(
      support.flatMap((input) => groupsOfInput[input].slice(-GROUPS_TRIED_PER_INPUT)),
    )) {
      const { inputs } = groups[group];
      const shared = support.filter((input) => inputs.has(input)).length;
      budget.spend(support.length / 4);
      if (shared > bestShared && inputs.size + support.length - shared <= mostInputs)
        [best, bestShared] = [group, shared];
    }
    const group = (groups[best] ??= { outputs: [], inputs: new Set() });
    group.outputs.push(output);
    for (const input of support) {
      if (!group.inputs.has(input)) groupsOfInput[input].push(best);
      group.inputs.add(input);
    }
  }
  return groups.map((group) => group.outputs);
}

function findSupports(
  { inputCount, nodeCount, fanins }: Aig,
  mostInputs: number,
  budget: Budget,
): Support[] {
  const supports: Support[] = [[]];
  for (let node = 1; node <= inputCount; node++) supports.push([node]);
  for (let node = inputCount + 1; node < nodeCount; node++) {
    supports.push(
      unite(supports[fanins[2 * node] >> 1], supports[fanins[2 * node + 1] >> 1], mostInputs),
    );
  }
  budget.spend(nodeCount);
  return supports;
}

/** Answers with one of the two where it can, so that most nodes share their support's array. */
function unite(first: Support, second: Support, mostInputs: number): Support {
  if (first === undefined || second === undefined) return undefined;
  if (first === second) return first;
  const union: number[] = [];
  for (let left = 0, right = 0; left < first.length || right < second.length;) {
    const least = Math.min(
      left < first.length ? first[left] : Infinity,
      right < second.length ? second[right] : Infinity,
    );
    if (first[left] === least) left++;
    if (second[right] === least) right++;
    union.push(least);
  }
  if (union.length > mostInputs) return undefined;
  return union.length === first.length ? first : union.length === second.length ? second : union;
}
