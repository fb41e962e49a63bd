import type { Budget } from '../../budget';
import type { Aig } from '../../netlist/aig';
import { NONE } from '../../netlist/circuit';
import { simulateNodes, simulateRange } from '../simulate';
import { CandidateClasses } from './classes';
import type { Patterns } from './patterns';

/** Simulating this many nodes counts as one unit of work, which is about one propagation. */
export const NODES_PER_WORK = 16;
const WORDS_PER_BATCH = 16;
const WORK_PER_CONE_NODE = 8;
const NEIGHBOUR_WORDS = 3;

/** Proposes which nodes of a graph may be equal, by simulation, and learns from counterexamples. */
export class Candidates {
  readonly classes: CandidateClasses;
  /** Counterexamples that have not yet refined the classes, in the low bits of random words. */
  private pending: Int32Array;
  private pendingCount = 0;
  /** The nodes' values under the pending patterns, up to `simulatedCount`. */
  private readonly values: Int32Array;
  private simulatedCount = 0;

  /** `inspect` sees the values of all nodes whenever the whole graph has been simulated. */
  constructor(
    private readonly aig: Aig,
    private readonly patterns: Patterns,
    private readonly budget: Budget,
    private readonly inspect?: (values: Int32Array) => void,
  ) {
    this.values = simulateNodes(aig, new Int32Array(aig.inputCount));
    const phases = new Uint8Array(aig.nodeCount);
    for (let node = 0; node < aig.nodeCount; node++) phases[node] = this.values[node] & 1;
    inspect?.(this.values);
    this.classes = new CandidateClasses(phases);
    this.pending = patterns.draw();
  }

  /**
   * Simulates the kept patterns, then random ones for as long as that splits classes more cheaply
   * than the solver would, which looks at up to `coneLimit` nodes for each.
   */
  simulate(mostWords: number, coneLimit: number): void {
    const { nodeCount } = this.aig;
    const workPerSplit = WORK_PER_CONE_NODE * Math.min(coneLimit, nodeCount);
    const workPerBatch = (WORDS_PER_BATCH * nodeCount) / NODES_PER_WORK;
    for (const words of this.patterns.kept) this.observe(words);
    for (let count = 0; count < mostWords; count += WORDS_PER_BATCH) {
      for (let word = 0; word < WORDS_PER_BATCH; word++) this.observe(this.patterns.draw());
      if (this.classes.refine() * workPerSplit < workPerBatch || this.budget.exhausted) break;
    }
  }

  /** The nearest node before `member` that no pattern tells from `node`, or `NONE`. */
  next(node: number, member: number = node): number {
    const { classes } = this;
    do member = classes.before(member);
    while (member !== NONE && this.differ(node, member));
    return member;
  }

  /** The leader of a node's class, such as the constant, unless a pattern tells them apart. */
  first(node: number): number | undefined {
    const leader = this.classes.leaders[node];
    return this.differ(node, leader) ? undefined : leader;
  }

  /** Records a pattern, given by a function that sets one bit of each input's word that matters. */
  addCounterexample(write: (words: Int32Array, bit: number) => void): void {
    write(this.pending, this.pendingCount++);
    this.simulatedCount = 0;
    if (this.pendingCount === 32) this.flush();
  }

  /** Refines the classes by the pending counterexamples. */
  flush(): void {
    if (this.pendingCount === 0) return;
    const { patterns, pending } = this;
    this.observe(pending);
    for (let word = 0; word < NEIGHBOUR_WORDS; word++) this.observe(patterns.neighbours(pending));
    this.classes.refine();
    patterns.keep(pending);
    this.pending = patterns.draw();
    this.pendingCount = this.simulatedCount = 0;
  }

  private differ(node: number, earlier: number): boolean {
    if (this.pendingCount === 0) return false;
    const { aig, values } = this;
    if (this.simulatedCount === 0) {
      values.set(this.pending, 1);
      this.simulatedCount = aig.inputCount + 1;
    }
    if (this.simulatedCount <= node) {
      simulateRange(aig, values, this.simulatedCount, node + 1);
      this.budget.spend((node + 1 - this.simulatedCount) / NODES_PER_WORK);
      this.simulatedCount = node + 1;
    }
    const { phases } = this.classes;
    return (values[node] ^ values[earlier]) !== (-(phases[node] ^ phases[earlier]) | 0);
  }

  private observe(words: Int32Array): void {
    simulateNodes(this.aig, words, this.values);
    this.classes.observe(this.values);
    this.inspect?.(this.values);
    this.budget.spend((this.aig.nodeCount + this.classes.members.length) / NODES_PER_WORK);
  }
}
