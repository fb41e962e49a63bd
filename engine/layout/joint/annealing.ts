import type { Moves } from '../../annealer';
import type { Random } from '../../random';
import { randomSitesOf } from '../fabric-placement/start';
import type { Arena } from './arena';
import type { Grade, MoveSet } from './joint';
import { JointMoves } from './moves';
import { NetSearch } from './net-search';
import { type Assignment, Ownership } from './ownership';

export interface Score {
  readonly openCount: number;
  /** The sum of the nets' grades. */
  readonly cost: number;
}

export interface ScoredAssignment extends Score, Assignment {}

const isBetter = (one: Score, other: Score): boolean =>
  one.openCount === other.openCount ? one.cost < other.cost : one.openCount < other.openCount;

/**
 * One annealing, from a random placement in which only locked wires have an owner. A move grades again
 * only the nets that it disturbs.
 */
export class JointAnnealing implements Moves, Score {
  openCount = 0;
  cost = 0;
  /** Kept apart, since the least cost may leave a net open that a detour has joined. */
  best: ScoredAssignment;
  private readonly state: Ownership;
  private readonly moves: JointMoves;
  private readonly search: NetSearch;
  /** For each net: its grade, that after the move under trial, and whether it is open. */
  private readonly grades: Float64Array;
  private readonly trialGrades: Float64Array;
  private readonly isOpen: Uint8Array;

  constructor(
    arena: Arena,
    moveSet: MoveSet,
    private readonly grade: Grade,
    readonly foreignCost: number,
    random: Random,
  ) {
    const { graph, nets, problem, unreserved } = arena;
    const sites = randomSitesOf(problem.netlist, unreserved, problem.locked, random);
    this.state = new Ownership(graph, nets, sites);
    this.moves = new JointMoves(arena, this.state, moveSet, random);
    this.search = new NetSearch(graph, nets, this.state);
    this.grades = new Float64Array(nets.netCount);
    this.trialGrades = new Float64Array(nets.netCount);
    this.isOpen = new Uint8Array(nets.netCount);
    for (const { wire, net } of problem.lockedWires ?? []) this.state.lock(wire, net);
    for (const block of sites.keys()) this.moves.seatBlock(block);
    this.accept(this.rise());
    this.best = this.snapshot();
  }

  /** The edges that grading has looked at. */
  get work(): number {
    return this.search.work;
  }

  attempt(_range: number, allowance: number): boolean {
    this.moves.make();
    const rise = this.rise();
    if (rise >= allowance) {
      this.state.undo();
      return false;
    }
    this.accept(rise);
    if (isBetter(this, this.best)) this.best = this.snapshot();
    return true;
  }

  private rise(): number {
    const { search, grade, grades, trialGrades } = this;
    let rise = 0;
    for (const net of this.state.disturbed) {
      trialGrades[net] =
        grade === 'connectedness'
          ? search.countParts(net)
          : search.treeCost(net, grade === 'steiner', this.foreignCost);
      rise += trialGrades[net] - grades[net];
    }
    return rise;
  }

  private accept(rise: number): void {
    for (const net of this.state.disturbed) {
      const isOpen = Number(this.search.countParts(net) > 1);
      this.openCount += isOpen - this.isOpen[net];
      this.isOpen[net] = isOpen;
      this.grades[net] = this.trialGrades[net];
    }
    this.cost += rise;
    this.state.commit();
  }

  private snapshot(): ScoredAssignment {
    return { ...this.state.copy(), openCount: this.openCount, cost: this.cost };
  }
}
