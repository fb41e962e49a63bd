import type { Budget } from '../../budget';
import { type Aig, type Descendant, nodeLevels } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';

const MOST_ROUNDS = 4;

/**
 * Takes each output from one of several versions of a graph, whose ancestors are nodes of one old
 * graph, so that few AND nodes are needed in all. From each version in turn, it exchanges single
 * outputs while that gains. For `area` the result is no larger than any version. For `delay` it is
 * first of all as shallow as the versions allow.
 */
export function mixOutputs(
  versions: readonly Descendant[],
  goal: 'area' | 'delay',
  budget: Budget,
): Descendant {
  if (versions.length === 1) return versions[0];
  const { inputCount, outputs } = versions[0].aig;
  const builder = new AigBuilder(inputCount, 2 * versions[0].aig.nodeCount);
  const roots = versions.map(({ aig, ancestors }) => builder.graph(aig, undefined, ancestors));
  const all = builder.finish(roots.flat());
  let choices = Array.from(outputs, (_, output) =>
    versions.map((_, version) => all.aig.outputs[version * outputs.length + output]),
  );
  if (goal === 'delay') choices = withinLeastDepth(all.aig, choices);

  let best: number[] = [];
  let fewest = Infinity;
  for (let version = 0; version < versions.length; version++) {
    const selection = new Selection(
      all.aig,
      choices.map((literals) => literals[version]),
      budget,
    );
    for (let round = 0; round < MOST_ROUNDS && selection.improve(choices); round++);
    if (selection.size < fewest) [best, fewest] = [selection.chosen, selection.size];
  }
  const result = new AigBuilder(inputCount, all.aig.nodeCount);
  return result.finish(
    result.graph({ ...all.aig, outputs: Int32Array.from(best) }, undefined, all.ancestors),
  );
}

/** Puts an output's shallowest version in the place of each that would make the graph deeper. */
function withinLeastDepth(aig: Aig, choices: readonly number[][]): number[][] {
  const levels = nodeLevels(aig);
  const shallowest = choices.map((literals) =>
    literals.reduce((best, literal) => (levels[literal >> 1] < levels[best >> 1] ? literal : best)),
  );
  const depth = shallowest.reduce((deepest, literal) => Math.max(deepest, levels[literal >> 1]), 0);
  return choices.map((literals, output) =>
    literals.map((literal) => (levels[literal >> 1] <= depth ? literal : shallowest[output])),
  );
}

/** A literal for each output, and the number of nodes that they need. */
class Selection {
  size = 0;
  private readonly references: Int32Array;

  constructor(
    private readonly aig: Aig,
    readonly chosen: number[],
    private readonly budget: Budget,
  ) {
    this.references = new Int32Array(aig.nodeCount);
    for (const literal of chosen) this.refer(literal, 1);
  }

  improve(choices: readonly number[][]): boolean {
    const sizeBefore = this.size;
    choices.forEach((literals, output) => {
      for (const literal of new Set(literals)) {
        const [present, size] = [this.chosen[output], this.size];
        if (literal === present || this.budget.exhausted) continue;
        this.choose(output, literal);
        if (this.size >= size) this.choose(output, present);
      }
    });
    return this.size < sizeBefore;
  }

  private choose(output: number, literal: number): void {
    this.refer(literal, 1);
    this.refer(this.chosen[output], -1);
    this.chosen[output] = literal;
  }

  private refer(root: number, change: 1 | -1): void {
    const { references } = this;
    const { inputCount, fanins } = this.aig;
    const sizeBefore = this.size;
    const pending = [root >> 1];
    for (let node; (node = pending.pop()) !== undefined;) {
      if (node <= inputCount || (references[node] += change) !== (change > 0 ? 1 : 0)) continue;
      this.size += change;
      pending.push(fanins[2 * node] >> 1, fanins[2 * node + 1] >> 1);
    }
    this.budget.spend(Math.abs(this.size - sizeBefore) / 4);
  }
}
