import { type Cover, literalCounts, literalsOfCube } from '../boolean/cover';
import { divideByLiteral } from '../algebra/division';
import { isop } from '../boolean/isop';
import { complementTable } from '../boolean/truth-table';
import type { Budget } from '../budget';
import { type Aig, depth, type Descendant, FALSE } from '../netlist/aig';
import { EditableAig } from './editable-aig';
import { type Operand, Recipe } from './recipe';
import { Window } from './window';

export interface SpeedUpOptions {
  /** Of the largest cut that is collapsed. */
  readonly leaves: number;
  /** The depth to aim for. Nodes that are early enough for it are left alone. */
  readonly depth: number;
  /** The most nodes that may be added for each level that a node gains. */
  readonly price: number;
}

const MOST_CUBES = 12;
const MOST_FACTORINGS = 3;

/**
 * Makes the late nodes earlier. Each is collapsed along its latest inputs into a sum of products,
 * which is built with the least level (Mishchenko, Brayton, Jang and Kravets, "Delay Optimization
 * Using SOP Balancing") and factored as far as that keeps the level.
 */
export function speedUp(aig: Aig, options: SpeedUpOptions, budget: Budget): Descendant {
  const graph = new EditableAig(aig, { deadlines: depth(aig) }, 6 * aig.nodeCount + 256);
  const advance = depth(aig) - options.depth;
  const deadlines = graph.required.slice(0, aig.nodeCount);
  const accelerator = new Accelerator(graph, options);
  for (let node = aig.inputCount + 1; node < aig.nodeCount && budget.spend(); node++) {
    if (graph.isAnd(node) && graph.refreshLevel(node) > deadlines[node] - advance)
      accelerator.visit(node, deadlines[node] - advance);
  }
  return graph.finish();
}

class Accelerator {
  private readonly window: Window;
  private readonly trial: Recipe;
  private saved = 0;
  private bestMerit = 0;
  private deadline = 0;
  /** How many more literals the form at hand may factor out. */
  private factoringsLeft = 0;

  constructor(
    private readonly graph: EditableAig,
    private readonly options: SpeedUpOptions,
  ) {
    this.window = new Window(graph, options.leaves);
    this.trial = new Recipe(graph);
  }

  visit(root: number, deadline: number): void {
    const { window, graph } = this;
    this.bestMerit = -1;
    this.deadline = deadline;
    window.open(root);
    for (let leaf = window.latestLeaf(); leaf >= 0; leaf = window.latestLeaf()) {
      window.expand(leaf);
      const next = window.latestLeaf();
      if (next >= 0 && window.growthOf(next) <= 0) continue;
      if (this.leastLevel() < graph.levels[root]) this.tryCut(root);
    }
    if (this.bestMerit >= 0) this.trial.replaceByKept(root);
  }

  /** No circuit that reads every leaf is earlier than this (Kraft's inequality). */
  private leastLevel(): number {
    const { leaves, leafCount } = this.window;
    const { levels } = this.graph;
    let latest = 0;
    let sum = 0;
    for (let leaf = 0; leaf < leafCount; leaf++) latest = Math.max(latest, levels[leaves[leaf]]);
    for (let leaf = 0; leaf < leafCount; leaf++) sum += 2 ** (levels[leaves[leaf]] - latest);
    return latest + Math.ceil(Math.log2(sum));
  }

  private tryCut(root: number): void {
    const { window } = this;
    const table = window.simulate(root);
    this.saved = window.measureFreed(root);
    for (let sign = 0; sign < 2; sign++) {
      const cover = isop(sign === 0 ? table : complementTable(table));
      if (cover.cubeCount > MOST_CUBES) continue;
      for (let factorings = 0; this.tryForm(root, cover, sign, factorings); factorings++);
    }
  }

  /** Tells whether factoring further might do better. */
  private tryForm(root: number, cover: Cover, sign: number, factorings: number): boolean {
    const { trial, graph } = this;
    trial.clear();
    this.factoringsLeft = factorings;
    trial.result = this.build(cover) ^ sign;
    const level = trial.levelOf(trial.result);
    const gain = graph.levels[root] - Math.max(level, this.deadline);
    const merit = gain * this.options.price + this.saved - trial.cost();
    if (gain > 0 && merit > this.bestMerit) {
      this.bestMerit = merit;
      trial.keep();
    }
    return this.factoringsLeft === 0 && level <= graph.levels[root] && factorings < MOST_FACTORINGS;
  }

  private build(cover: Cover): Operand {
    const { trial } = this;
    if (cover.cubeCount === 0) return FALSE;
    const terms: Operand[] = [];
    for (let literal; this.factoringsLeft > 0 && (literal = this.latestShared(cover)) >= 0;) {
      this.factoringsLeft--;
      const { quotient, remainder } = divideByLiteral(cover, literal);
      terms.push(trial.sharedAnd(this.operandOf(literal), this.build(quotient)) ^ 1);
      cover = remainder;
    }
    for (let cube = 0; cube < cover.cubeCount; cube++) {
      terms.push(
        trial.product(literalsOfCube(cover, cube).map((each) => this.operandOf(each))) ^ 1,
      );
    }
    return trial.product(terms) ^ 1;
  }

  /** The latest literal that several cubes have, or a negative number. */
  private latestShared(cover: Cover): number {
    const { trial } = this;
    const counts = literalCounts(cover);
    const rankOf = (literal: number): number =>
      MOST_CUBES * trial.levelOf(this.operandOf(literal)) + counts[literal];
    let best = -1;
    for (let literal = 0; literal < counts.length; literal++) {
      if (counts[literal] > 1 && (best < 0 || rankOf(literal) > rankOf(best))) best = literal;
    }
    return best;
  }

  private operandOf(literal: number): Operand {
    return 2 * this.window.leaves[literal >> 1] + (literal & 1);
  }
}
