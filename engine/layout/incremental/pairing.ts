import type { Budget } from '../../budget';
import { mix } from '../../hash';
import { NONE } from '../../netlist/circuit';
import type { LayoutNetlist } from '../problem';
import type { Marks } from './marks';

/** One version of a design. */
export interface MarkedNetlist extends Pick<LayoutNetlist, 'cellCount' | 'graph'> {
  readonly marks: Marks;
}

type Key = (marks: Marks, object: number) => number;

/** The most telling first. A register's signature follows from its origin, and so does a pad's. */
const KEYS: readonly Key[] = [
  ({ origins, signatures, types }, at) => mix(mix(mix(0, origins[at]), signatures[at]), types[at]),
  ({ signatures, types }, at) => mix(mix(0, signatures[at]), types[at]),
  ({ origins, signatures }, at) => mix(mix(0, origins[at]), signatures[at]),
  ({ signatures }, at) => signatures[at],
  ({ signatures }, at) => signatures[at] >> 1,
];

/** The readers of a larger net are too many for their driver to tell them apart. */
const LARGEST_TELLING_NET = 12;
/** A shared neighbour scores this, and an equal origin, signature or type scores 1. */
const NEIGHBOUR_SCORE = 2;
/** Sure pairs come first, since each is evidence for the next. */
const LEAST_SCORES = [7, 5, 4];
const AMBIGUOUS = -2;

/**
 * For each present object, the earlier one that it stands for, or `NONE`. Objects pair by a key
 * that no other has, and then by their paired neighbours: an edit changes the signatures of all
 * the logic that it feeds, but seldom the wiring.
 */
export function pairObjects(
  earlier: MarkedNetlist,
  present: MarkedNetlist,
  budget: Budget,
): Int32Array {
  const pairing = new Pairing(earlier, present, budget);
  for (const key of KEYS) pairing.pairByKey(key);
  for (const leastScore of LEAST_SCORES) pairing.pairByConnections(leastScore);
  return pairing.partners;
}

class Pairing {
  readonly partners: Int32Array;
  /** The same from the earlier objects to the present ones. */
  private readonly heirs: Int32Array;
  private readonly scores: Int32Array;

  constructor(
    private readonly earlier: MarkedNetlist,
    private readonly present: MarkedNetlist,
    private readonly budget: Budget,
  ) {
    this.partners = new Int32Array(present.graph.cellCount).fill(NONE);
    this.heirs = new Int32Array(earlier.graph.cellCount).fill(NONE);
    this.scores = new Int32Array(earlier.graph.cellCount);
  }

  pairByKey(key: Key): void {
    const { earlier, present } = this;
    this.budget.spend(this.partners.length);
    const olds = unpairedByKey(earlier.marks, this.heirs, key);
    unpairedByKey(present.marks, this.partners, key).forEach((object, value) => {
      const old = olds.get(value) ?? AMBIGUOUS;
      if (object === AMBIGUOUS || old === AMBIGUOUS) return;
      if (object < present.cellCount === old < earlier.cellCount) this.pair(object, old);
    });
  }

  pairByConnections(leastScore: number): void {
    const { present, partners } = this;
    const waiting: number[] = [];
    const isWaiting = new Uint8Array(partners.length);
    const enqueue = (object: number): void => {
      if (partners[object] !== NONE || isWaiting[object] === 1) return;
      isWaiting[object] = 1;
      waiting.push(object);
    };
    for (let object = 0; object < partners.length; object++) enqueue(object);
    for (let next = 0; next < waiting.length; next++) {
      const object = waiting[next];
      isWaiting[object] = 0;
      this.budget.spend();
      const old = this.bestConnected(object, leastScore);
      if (old === NONE) continue;
      this.pair(object, old);
      visitNeighbours(present, object, true, enqueue);
      visitNeighbours(present, object, false, enqueue);
    }
  }

  private bestConnected(object: number, leastScore: number): number {
    const { earlier, present, partners, heirs, scores } = this;
    const candidates: number[] = [];
    const vote = (old: number): void => {
      if (heirs[old] !== NONE || old < earlier.cellCount !== object < present.cellCount) return;
      if (scores[old] === 0) candidates.push(old);
      scores[old] += NEIGHBOUR_SCORE;
    };
    for (const toReaders of [true, false]) {
      visitNeighbours(present, object, toReaders, (neighbour) => {
        const partner = partners[neighbour];
        if (partner !== NONE) visitNeighbours(earlier, partner, !toReaders, vote);
      });
    }
    let [best, bestScore] = [NONE, leastScore - 1];
    for (const old of candidates) {
      const score = scores[old] + likenessOf(earlier.marks, old, present.marks, object);
      if (score > bestScore) [best, bestScore] = [old, score];
      scores[old] = 0;
    }
    return best;
  }

  private pair(object: number, old: number): void {
    this.partners[object] = old;
    this.heirs[old] = object;
  }
}

function unpairedByKey(marks: Marks, partners: Int32Array, key: Key): Map<number, number> {
  const objects = new Map<number, number>();
  for (let object = 0; object < partners.length; object++) {
    if (partners[object] !== NONE) continue;
    const value = key(marks, object);
    objects.set(value, objects.has(value) ? AMBIGUOUS : object);
  }
  return objects;
}

/** Visits the objects that read this one's nets, or else those that drive it. */
function visitNeighbours(
  { graph }: MarkedNetlist,
  object: number,
  toReaders: boolean,
  visit: (neighbour: number) => void,
): void {
  const { cellStart, cellNets, netStart, netCells } = graph;
  for (let pin = cellStart[object]; pin < cellStart[object + 1]; pin++) {
    const [first, end] = [netStart[cellNets[pin]], netStart[cellNets[pin] + 1]];
    if ((netCells[first] === object) !== toReaders) continue;
    if (!toReaders) visit(netCells[first]);
    else if (end - first <= LARGEST_TELLING_NET) {
      for (let reader = first + 1; reader < end; reader++) visit(netCells[reader]);
    }
  }
}

const likenessOf = (first: Marks, one: number, second: Marks, other: number): number =>
  Number(first.origins[one] === second.origins[other]) +
  Number(first.signatures[one] === second.signatures[other]) +
  Number(first.types[one] === second.types[other]);
