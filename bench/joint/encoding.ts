import type { FabricGraph } from '../../engine/layout/fabric/fabric';
import type { JointProblem } from '../../engine/layout/joint/joint';
import { Solver } from '../../engine/verify/sat/solver';
import { blocksOfNet, graphOf, headsOf, type Solution } from './checker';

const FALSE = 0;
const not = (literal: number): number => literal ^ 1;

/** Whether a problem has a solution, exactly, and one of them. */
export function solveExactly(
  problem: JointProblem,
  conflictLimit: number = Infinity,
): Solution | 'unsatisfiable' | 'undecided' {
  const encoding = new Encoding(problem);
  const answer = encoding.solver.solve([], conflictLimit);
  return answer === 'satisfiable' ? encoding.solution() : answer;
}

/**
 * Each reader has a path of its own from its net's one output pin. The path's first node is entered by
 * none of its edges and every other by at most one, and each node is left by one unless it is a pin of
 * the reader. So a walk from the first node never returns to a node, and must end at the reader. A cycle
 * elsewhere satisfies the clauses but takes no part in that walk: it can only waste wires.
 */
class Encoding {
  readonly solver = new Solver();
  private readonly graph: FabricGraph;
  /** Literals: by block and site, and by net and node. */
  private readonly placed: number[][];
  private readonly owns: number[][];
  /** All nodes but the sources and sinks. */
  private readonly resources: number[];

  constructor(private readonly problem: JointProblem) {
    const graph = (this.graph = graphOf(problem));
    this.solver.addUnit(not(this.literal()));
    const ends = new Set([...graph.sources, ...graph.sinks]);
    const nodes = [...graph.capacities.keys()];
    this.resources = nodes.filter((node) => !ends.has(node));
    this.placed = [...problem.netlist.types.keys()].map((block) => this.placeBlock(block));
    for (const site of graph.sources.keys()) this.atMostOne(this.placed.map((row) => row[site]));
    const locks = new Map(problem.lockedWires?.map(({ wire, net }) => [wire, net]));
    this.owns = Array.from({ length: problem.netlist.graph.netCount }, (_, net) =>
      nodes.map((node) =>
        ends.has(node) || (locks.get(node) ?? net) !== net ? FALSE : this.literal(),
      ),
    );
    for (const node of this.resources) this.atMostOne(this.owns.map((row) => row[node]));
    for (const net of this.owns.keys()) {
      const [driver, ...readers] = blocksOfNet(problem, net);
      const roots = this.choosePin(driver, graph.outputPins);
      for (const reader of readers)
        this.addPath(net, roots, this.choosePin(reader, graph.inputPins));
    }
  }

  solution(): Solution {
    const holds = (literal: number): boolean => this.solver.valueOf(literal >> 1);
    return {
      sites: this.placed.map((row) => row.findIndex(holds)),
      nodes: this.owns.map((row) => this.resources.filter((node) => holds(row[node]))),
    };
  }

  private literal(): number {
    return 2 * this.solver.addVariable();
  }

  private atMostOne(literals: readonly number[]): void {
    const possible = literals.filter((literal) => literal !== FALSE);
    possible.forEach((one, index) => {
      for (const other of possible.slice(0, index)) this.solver.addBinary(not(one), not(other));
    });
  }

  private exactlyOne(literals: readonly number[]): void {
    this.solver.addClause(literals);
    this.atMostOne(literals);
  }

  private placeBlock(block: number): number[] {
    const { fabric, netlist, locked, reservedSites = [] } = this.problem;
    const lock = locked?.[block] ?? -1;
    const row = [...fabric.types].map((type, site) => {
      const isAllowed = lock < 0 ? !reservedSites.includes(site) : site === lock;
      return isAllowed && type === netlist.types[block] ? this.literal() : FALSE;
    });
    this.exactlyOne(row);
    return row;
  }

  /** For each node, whether it is the one chosen among the pins of the block's site. */
  private choosePin(block: number, { start, nodes }: FabricGraph['inputPins']): number[] {
    const chosen = new Array<number>(this.graph.nodeCount).fill(FALSE);
    this.placed[block].forEach((isHere, site) => {
      if (isHere === FALSE) return;
      const pins = [...nodes.subarray(start[site], start[site + 1])];
      const literals = pins.map((pin) => (chosen[pin] = this.literal()));
      for (const literal of literals) this.solver.addBinary(not(literal), isHere);
      this.solver.addClause([not(isHere), ...literals]);
      this.atMostOne(literals);
    });
    return chosen;
  }

  private addPath(net: number, firsts: readonly number[], lasts: readonly number[]): void {
    const owns = this.owns[net];
    const entries = firsts.map((first) => [first]);
    const exits = lasts.map((last) => [last]);
    for (const node of this.resources) {
      for (const head of headsOf(this.graph, node).filter((each) => owns[each] !== FALSE)) {
        const isUsed = this.literal();
        exits[node].push(isUsed);
        entries[head].push(isUsed);
      }
    }
    for (const node of this.resources) {
      const isOnPath = this.literal();
      this.solver.addBinary(not(isOnPath), owns[node]);
      for (const side of [entries[node], exits[node]]) {
        for (const literal of side) this.solver.addBinary(not(literal), isOnPath);
        this.exactlyOne([not(isOnPath), ...side]);
      }
    }
  }
}
