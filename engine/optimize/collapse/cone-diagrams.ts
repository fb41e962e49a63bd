import { type Bdd, BDD_FALSE, BddManager } from '../../boolean/bdd';
import { type Diagrams, sift } from '../../boolean/sift';
import type { Budget } from '../../budget';
import { type Aig, type Literal, nodeLevels } from '../../netlist/aig';
import { Random } from '../../random';

/** The manager is first tidied when it holds this many nodes. */
const FIRST_TIDYING = 4000;
const SPARE_LIVE_NODES = 600;
const LIVE_NODES_PER_GATE = 4;
const MOST_LIVE_NODES = 6000;
const FINAL_SIFTING_ROUNDS = 3;

/** Diagrams that are larger than this after sifting are given up. */
const mostLiveNodes = (gatesBuilt: number): number =>
  Math.min(MOST_LIVE_NODES, SPARE_LIVE_NODES + LIVE_NODES_PER_GATE * gatesBuilt);

/** The nodes that some literals need, in depth-first order: each after its fanins. */
export interface Cone {
  readonly roots: readonly Literal[];
  readonly inputs: readonly number[];
  readonly gates: readonly number[];
}

/** Builds the binary decision diagrams of cones, in which variable `i` is the cone's input `i`. */
export class ConeDiagrams {
  private readonly levels: Int32Array;
  private readonly visits: Int32Array;
  private visit = 0;
  private readonly functions: Int32Array;
  /** For each node of the cone at hand, the roots and unbuilt gates that still need it. */
  private readonly readers: Int32Array;

  constructor(
    private readonly aig: Aig,
    private readonly seed: number,
  ) {
    this.levels = nodeLevels(aig);
    this.visits = new Int32Array(aig.nodeCount);
    this.functions = new Int32Array(aig.nodeCount);
    this.readers = new Int32Array(aig.nodeCount);
  }

  /** The deeper fanin is entered first, which leaves the inputs in a fair order for a diagram. */
  coneOf(roots: readonly Literal[]): Cone {
    const { aig, levels, visits } = this;
    const visit = ++this.visit;
    const inputs: number[] = [];
    const gates: number[] = [];
    const pending = roots.map((root) => root >> 1).reverse();
    for (let node; (node = pending.pop()) !== undefined;) {
      if (node < 0) gates.push(~node);
      if (node <= 0 || visits[node] === visit) continue;
      visits[node] = visit;
      const [first, second] = [aig.fanins[2 * node] >> 1, aig.fanins[2 * node + 1] >> 1];
      if (node <= aig.inputCount) inputs.push(node);
      else if (levels[first] > levels[second]) pending.push(~node, second, first);
      else pending.push(~node, first, second);
    }
    return { roots, inputs, gates };
  }

  /** The roots' functions under a sifted order; undefined if they grow large or the budget ends. */
  build(cone: Cone, budget: Budget): Diagrams | undefined {
    const { functions, readers } = this;
    const { fanins } = this.aig;
    let bdds = new BddManager(this.firstOrder(cone), budget);
    let [tidyAt, siftAbove] = [FIRST_TIDYING, SPARE_LIVE_NODES];
    this.countReaders(cone);
    cone.inputs.forEach((input, variable) => (functions[input] = bdds.variable(variable)));
    for (let built = 0; built < cone.gates.length;) {
      const manager = bdds;
      const isWithinBudget = manager.attempt(budget, () => {
        for (; built < cone.gates.length && manager.nodeCount < tidyAt; built++) {
          const gate = cone.gates[built];
          functions[gate] = manager.and(
            this.functionOf(fanins[2 * gate]),
            this.functionOf(fanins[2 * gate + 1]),
          );
          readers[fanins[2 * gate] >> 1]--;
          readers[fanins[2 * gate + 1] >> 1]--;
        }
        return true;
      });
      if (!isWithinBudget) return undefined;
      if (built === cone.gates.length) break;
      const live = [...cone.inputs, ...cone.gates.slice(0, built)].filter(
        (node) => readers[node] > 0,
      );
      const mostLive = mostLiveNodes(built);
      bdds = this.tidy(bdds, live, 0, budget);
      if (bdds.nodeCount > Math.min(siftAbove, mostLive)) {
        bdds = this.tidy(bdds, live, 1, budget);
        siftAbove = 2 * bdds.nodeCount;
      }
      if (bdds.nodeCount > mostLive) return undefined;
      tidyAt = FIRST_TIDYING + 2 * bdds.nodeCount;
    }
    const result = sift(
      { bdds, roots: cone.roots.map((root) => this.functionOf(root)) },
      FINAL_SIFTING_ROUNDS,
      budget,
    );
    return result.bdds.nodeCount > mostLiveNodes(cone.gates.length) ? undefined : result;
  }

  /** Seed 0 keeps the depth-first order. Others exchange some neighbours, and odd ones reverse it. */
  private firstOrder({ inputs }: Cone): readonly number[] {
    if (this.seed === 0) return [...inputs.keys()];
    const random = new Random(this.seed);
    const sign = this.seed % 2 === 0 ? 1 : -1;
    const places = inputs.map((_, variable) => sign * variable + 4 * random.fraction());
    return [...inputs.keys()].sort((first, second) => places[first] - places[second]);
  }

  private countReaders({ roots, inputs, gates }: Cone): void {
    const { readers } = this;
    for (const node of [...inputs, ...gates]) readers[node] = 0;
    for (const root of roots) readers[root >> 1]++;
    for (const gate of gates) {
      readers[this.aig.fanins[2 * gate] >> 1]++;
      readers[this.aig.fanins[2 * gate + 1] >> 1]++;
    }
  }

  private tidy(
    bdds: BddManager,
    live: readonly number[],
    rounds: number,
    budget: Budget,
  ): BddManager {
    const tidied = sift({ bdds, roots: live.map((node) => this.functions[node]) }, rounds, budget);
    live.forEach((node, index) => (this.functions[node] = tidied.roots[index]));
    return tidied.bdds;
  }

  private functionOf(literal: Literal): Bdd {
    return (literal > 1 ? this.functions[literal >> 1] : BDD_FALSE) ^ (literal & 1);
  }
}
