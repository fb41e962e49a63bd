import type { Budget } from '../../budget';
import type { Aig, Descendant, Literal } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';
import { NONE } from '../../netlist/circuit';
import type { Candidates } from './candidates';
import { type PairLimits, PairProver } from './pair-prover';

interface Effort extends PairLimits {
  /** How many undecided pairs a node may be in before it is left alone. */
  readonly attempts: number;
}

export interface SweeperOptions extends Effort {
  /** How many proofs may fail in a row before the effort is lowered. */
  readonly patience: number;
  /** For each node, a level that its replacement may not exceed. */
  readonly requiredLevels?: Int32Array;
  /** Asked before each proof. Once it holds, the rest of the graph is only copied. */
  readonly shouldStop?: () => boolean;
}

const GLANCE_NODES = 48;
const GLANCE_CONFLICTS = 30;

/**
 * Copies a graph from the inputs up, replacing each node that is proved equal to an earlier one, so
 * that each proof makes the next easier (Kuehlmann, "Dynamic transition relation simplification for
 * bounded property checking"; Mishchenko and others, "Improvements to combinational equivalence
 * checking").
 */
export class Sweeper {
  private readonly builder: AigBuilder;
  private readonly prover: PairProver;
  /** By old node. */
  private readonly images: Int32Array;
  /** By new node: the literal that it was proved equal to, or its own. */
  private readonly replacements: Int32Array;
  private readonly levels: Int32Array;
  private readonly phases: Uint8Array;
  /** Rises with each undecided pair, and is halved by each decided one. */
  private failures = 0;
  /** How many nodes in a row have had only a glance. */
  private glances = 0;

  constructor(
    private readonly aig: Aig,
    private readonly candidates: Candidates,
    private readonly options: SweeperOptions,
    private readonly budget: Budget,
  ) {
    this.builder = new AigBuilder(aig.inputCount, aig.nodeCount);
    this.images = new Int32Array(aig.nodeCount);
    this.replacements = new Int32Array(aig.nodeCount);
    this.levels = new Int32Array(aig.nodeCount);
    this.phases = new Uint8Array(aig.nodeCount);
    this.prover = new PairProver(this.builder, budget, (node) => this.phases[node]);
  }

  run(): Descendant {
    return this.builder.finish(this.copyAll());
  }

  /** Sweeps, but keeps the nodes that were replaced. Nothing reads them. */
  classes(): Descendant & { replacements: Int32Array } {
    const { builder, replacements } = this;
    return { ...builder.wholeDescendant(this.copyAll()), replacements };
  }

  /** Returns the outputs. */
  private copyAll(): Int32Array {
    const { aig, images, replacements } = this;
    for (let node = 1; node <= aig.inputCount; node++) images[node] = replacements[node] = 2 * node;
    for (let node = aig.inputCount + 1; node < aig.nodeCount; node++)
      images[node] = this.copy(node);
    return aig.outputs.map((output) => this.imageOf(output));
  }

  private imageOf(literal: Literal): Literal {
    return this.images[literal >> 1] ^ (literal & 1);
  }

  private copy(node: number): Literal {
    const { builder, levels, replacements } = this;
    const { classes } = this.candidates;
    const first = this.imageOf(this.aig.fanins[2 * node]);
    const second = this.imageOf(this.aig.fanins[2 * node + 1]);
    const fresh = builder.nodeCount;
    builder.ancestor = node;
    const literal = builder.and(first, second);
    if (builder.nodeCount > fresh) {
      levels[fresh] = 1 + Math.max(levels[first >> 1], levels[second >> 1]);
      this.phases[fresh] = classes.phases[node];
      replacements[fresh] = this.findEqual(node, literal);
      if (replacements[fresh] !== literal) classes.retire(node);
      return replacements[fresh];
    }
    classes.retire(node);
    const replacement = replacements[literal >> 1] ^ (literal & 1);
    return this.isEarlyEnough(replacement, node) ? replacement : literal;
  }

  private isEarlyEnough(literal: Literal, node: number): boolean {
    const { requiredLevels } = this.options;
    return requiredLevels === undefined || this.levels[literal >> 1] <= requiredLevels[node];
  }

  /** An earlier literal that is proved equal to a node's copy, or else that copy. */
  private findEqual(node: number, copy: Literal): Literal {
    const { candidates, options, prover } = this;
    const { phases } = candidates.classes;
    let member = candidates.next(node);
    if (member === NONE) return copy;
    const effort = this.chooseEffort();
    for (let { attempts } = effort; member !== NONE && attempts > 0;) {
      if (this.budget.exhausted || options.shouldStop?.()) break;
      const other = this.images[member] ^ phases[member] ^ phases[node];
      const isAllowed = this.isEarlyEnough(other, node);
      const answer = isAllowed ? prover.canDiffer(copy, other, effort) : 'undecided';
      if (isAllowed)
        this.failures = answer === 'undecided' ? this.failures + 1 : this.failures >> 1;
      if (answer === 'unsatisfiable') return other;
      if (answer === 'satisfiable') candidates.addCounterexample(prover.writePattern);
      else attempts--;
      member = candidates.next(node, answer === 'satisfiable' ? node : member);
      if (attempts === 1 && member !== NONE) member = candidates.first(node) ?? member;
    }
    return copy;
  }

  /**
   * One pair that stays open tends to keep all above it open. So while proofs keep failing, ever
   * fewer nodes get the full effort, and the others only a glance.
   */
  private chooseEffort(): Effort {
    const { options } = this;
    if (++this.glances * options.patience <= this.failures) {
      return {
        conflictLimit: Math.min(GLANCE_CONFLICTS, options.conflictLimit),
        coneLimit: Math.min(GLANCE_NODES, options.coneLimit),
        attempts: 1,
      };
    }
    this.glances = 0;
    return options;
  }
}
