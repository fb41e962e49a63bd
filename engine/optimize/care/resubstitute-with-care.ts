import type { Budget } from '../../budget';
import type { Aig, Descendant } from '../../netlist/aig';
import type { Random } from '../../random';
import { drawFrom, type Code } from '../compiled';
import { EditableAig } from '../editable-aig';
import { FreedCone } from '../freed-cone';
import type { LevelBounds } from '../level-bounds';
import { Recipe } from '../recipe';
import { SwitchingMeter, type SwitchingOptions } from '../switching/meter';
import { ReplacementProver } from './replacement-prover';
import { SimulatedGraph } from './simulated-graph';
import type { Stimuli } from './stimuli';

export interface CareOptions {
  readonly bounds: LevelBounds;
  readonly stimuli: Stimuli;
  readonly random: Random;
  /** How many nodes are offered to each node, and how many of its dependents are looked at. */
  readonly divisors: number;
  readonly dependents: number;
  /** Changes are judged by what they switch, and may add a gate. */
  readonly switching?: SwitchingOptions;
}

const MOST_GATES = 5;
/** Each counterexample sharpens the next guess for the same node, up to this many. */
const MOST_GUESSES = 4;
/** What a change that lowers switching may add. */
const SPARE_GATES = 1;
/** Simulating one signal's samples takes as long as looking at this many divisors. */
const METERED_ROW_WORK = 8;

/**
 * Resubstitution under satisfiability and observability don't cares, in random order, which also
 * makes the changes that save nothing. Simulation proposes each replacement, and unless it was
 * exhaustive the solver proves it (Lee, Riener, Mishchenko, Brayton and De Micheli, "A
 * Simulation-Guided Paradigm for Logic Synthesis and Verification"). Each change takes time linear
 * in the graph, so large graphs go through it in parts.
 */
export function resubstituteWithCare(aig: Aig, options: CareOptions, budget: Budget): Descendant {
  const graph = new EditableAig(aig, options.bounds, aig.nodeCount + 64);
  const resubstituter = new CareResubstituter(graph, aig, options);
  const firstAnd = aig.inputCount + 1;
  for (const offset of options.random.permutation(aig.nodeCount - firstAnd)) {
    if (graph.isAnd(firstAnd + offset) && !budget.spend(resubstituter.visit(firstAnd + offset)))
      break;
  }
  return graph.finish();
}

class CareResubstituter {
  private readonly code: Code;
  private readonly simulation: SimulatedGraph;
  private readonly prover: ReplacementProver;
  private readonly freed: FreedCone;
  private readonly recipe: Recipe;
  private readonly meter?: SwitchingMeter;
  private work = 0;

  constructor(
    private readonly graph: EditableAig,
    original: Aig,
    private readonly options: CareOptions,
  ) {
    const { bounds, stimuli, divisors, switching } = options;
    const dependents = Math.min(options.dependents, graph.capacity);
    this.code = graph.code;
    this.simulation = new SimulatedGraph(graph, bounds, stimuli, dependents, MOST_GATES + 2);
    this.prover = new ReplacementProver(graph, this.simulation);
    this.freed = new FreedCone(graph);
    this.recipe = new Recipe(graph);
    this.meter = switching && new SwitchingMeter(graph, original, switching.samples, dependents);
    this.code.setUpGuessing(divisors);
    drawFrom(options.random);
  }

  /** Returns the work done, in units of about one divisor looked at. */
  visit(root: number): number {
    const { code, prover, freed } = this;
    const { random } = this.options;
    this.work = prover.work = 0;
    const metered = this.meter?.work ?? 0;
    this.observe(root);
    this.work += code.findNeighbours(root);
    const size = freed.measureWhole(root);
    const isReplaced = size <= 4 * MOST_GATES && this.tryToReplace(root);
    if (!isReplaced && size > 2) {
      // What the whole cone could not do, its top may, given the rest as divisors.
      const top = 2 + random.below(Math.min(size - 2, MOST_GATES - 1));
      freed.measure(root, freed.nodes.subarray(top, size));
      this.tryToReplace(root);
    }
    this.work += METERED_ROW_WORK * ((this.meter?.work ?? 0) - metered);
    return this.work + code.takeResynthesisWork() + 3 * prover.work;
  }

  private observe(root: number): void {
    const { simulation } = this;
    simulation.observe(root);
    this.work += (simulation.count * this.options.stimuli.wordCount + this.graph.andCount) >> 3;
  }

  private tryToReplace(root: number): boolean {
    const { code } = this;
    const { stimuli } = this.options;
    const mostGates = Math.min(this.freed.size + (this.meter ? SPARE_GATES : 0), MOST_GATES);
    code.offerNeighbours();
    for (let guess = 0; guess < MOST_GUESSES; guess++) {
      if (!code.guessRecipe(root, mostGates) || !this.isWanted()) return false;
      const answer = stimuli.isExhaustive ? 'unsatisfiable' : this.refute(root);
      if (answer === 'unsatisfiable') return this.replace(root);
      if (answer === 'undecided') return false;
      this.simulation.updateWord(stimuli.record((input) => this.prover.inputValue(input)));
      this.observe(root);
    }
    return false;
  }

  private isWanted(): boolean {
    const { recipe, freed, meter } = this;
    if (meter === undefined) return recipe.cost() < Infinity;
    return meter.costOf(recipe, freed, this.simulation) < this.options.switching!.tolerance;
  }

  private refute(root: number): ReturnType<ReplacementProver['refute']> {
    return this.prover.refute(this.recipe, Boolean(this.code.recipeAgreesWith(root)));
  }

  private replace(root: number): boolean {
    const { graph, simulation } = this;
    const firstNew = graph.nodeCount;
    if (!this.recipe.replace(root)) return false;
    simulation.update(firstNew, this.meter);
    this.work += (graph.andCount >> 1) + ((simulation.count * this.options.stimuli.wordCount) >> 3);
    return true;
  }
}
