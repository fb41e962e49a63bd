import { quickFactorCover } from '../algebra/factor';
import type { Cover } from '../boolean/cover';
import type { Formula } from '../boolean/formula';
import { isop } from '../boolean/isop';
import { complementTable, type TruthTable } from '../boolean/truth-table';
import type { Budget } from '../budget';
import { type Aig, type Descendant, FALSE, TRUE } from '../netlist/aig';
import { EditableAig } from './editable-aig';
import type { LevelBounds } from './level-bounds';
import { type Operand, Recipe } from './recipe';
import { Window } from './window';

export interface RefactoringOptions {
  readonly bounds: LevelBounds;
  /** The most inputs of a cone that is collapsed. */
  readonly leaves: number;
  /** Also makes changes that save nothing, which may open the way for others. */
  readonly zeroGain?: boolean;
}

/** Rewriting does as well on smaller cones. */
const LEAST_FREED = 4;
/** A cover with more cubes for each freed node does not factor to fewer nodes. */
const MOST_CUBES_PER_NODE = 2;
const MOST_KNOWN_FUNCTIONS = 4096;

interface Form {
  readonly cover: Cover;
  factored?: Formula;
}

/** Collapses the cone that only each node reads, and factors its cover in either polarity. */
export function refactor(aig: Aig, options: RefactoringOptions, budget: Budget): Descendant {
  const graph = new EditableAig(aig, options.bounds);
  const refactorer = new Refactorer(graph, options, budget);
  for (let node = aig.inputCount + 1; node < aig.nodeCount && budget.spend(); node++) {
    if (!graph.isAnd(node)) continue;
    graph.refreshLevel(node);
    if (graph.freesFanin(node)) refactorer.visit(node);
  }
  return graph.finish();
}

class Refactorer {
  private readonly window: Window;
  private readonly trial: Recipe;
  /** The bits of a word mostly have one function. */
  private readonly known = new Map<string, Form[]>();

  constructor(
    private readonly graph: EditableAig,
    private readonly options: RefactoringOptions,
    private readonly budget: Budget,
  ) {
    this.window = new Window(graph, options.leaves);
    this.trial = new Recipe(graph);
  }

  visit(root: number): void {
    const { graph, window, trial } = this;
    const saved = window.encloseFreed(root);
    // A cone that reads each leaf once has the fewest nodes already.
    if (saved < LEAST_FREED || saved < window.leafCount) return;
    const forms = this.formsOf(window.simulate(root));
    const mostLevel = Math.max(graph.required[root], graph.levels[root]);
    const limit = this.options.zeroGain ? saved + 1 : saved;
    let bestCost = limit;
    for (let sign = 0; sign < 2; sign++) {
      const form = forms[sign];
      if (form.cover.cubeCount > MOST_CUBES_PER_NODE * saved) continue;
      form.factored ??= quickFactorCover(form.cover, this.budget);
      trial.clear();
      trial.result = this.build(form.factored) ^ sign;
      const cost = trial.levelOf(trial.result) > mostLevel ? Infinity : trial.cost();
      if (cost >= bestCost) continue;
      bestCost = cost;
      trial.keep();
    }
    if (bestCost < limit) trial.replaceByKept(root);
  }

  /** That of the function, and that of its complement. */
  private formsOf(table: TruthTable): Form[] {
    const key = `${table.variableCount} ${table.words.join()}`;
    let forms = this.known.get(key);
    if (forms === undefined) {
      if (this.known.size === MOST_KNOWN_FUNCTIONS) this.known.clear();
      forms = [{ cover: isop(table) }, { cover: isop(complementTable(table)) }];
      this.known.set(key, forms);
    }
    return forms;
  }

  private build(formula: Formula): Operand {
    if (formula.kind === 'constant') return formula.value ? TRUE : FALSE;
    if (formula.kind === 'variable') return 2 * this.window.leaves[formula.index];
    if (formula.kind === 'not') return this.build(formula.operand) ^ 1;
    if (formula.kind !== 'and' && formula.kind !== 'or')
      throw new TypeError(`A factored form has no '${formula.kind}'.`);
    const sign = formula.kind === 'or' ? 1 : 0;
    return this.trial.product(formula.operands.map((each) => this.build(each) ^ sign)) ^ sign;
  }
}
