import { type Bdd, BDD_FALSE, BDD_TRUE, type BddManager } from '../../boolean/bdd';

/** The search for a cut ends where more functions than this cross it. */
const WIDEST_CUT_SEARCHED = 24;

/** A level above which the variables only choose between two functions. */
export interface Cut {
  readonly level: number;
  readonly whenFalse: Bdd;
  readonly whenTrue: Bdd;
}

/**
 * The cuts of a diagram, from the top down; the first lies just under the root. Each gives a
 * disjoint decomposition, which is an AND, OR or XOR if a side is constant or the other's complement
 * (Yang and Ciesielski, "BDS: a BDD-based logic optimization system").
 */
export function findCuts(bdds: BddManager, root: Bdd): Cut[] {
  const cuts: Cut[] = [];
  let crossing = [root];
  for (let level = bdds.level(root); crossing.length <= WIDEST_CUT_SEARCHED;) {
    const next: Bdd[] = [];
    for (const bdd of crossing) {
      const [low, high] = [bdds.low(bdd, level), bdds.high(bdd, level)];
      if (!next.includes(low)) next.push(low);
      if (!next.includes(high)) next.push(high);
    }
    bdds.spend(next.length / 2);
    crossing = next;
    level = topLevel(bdds, crossing);
    if (level >= bdds.order.length) break;
    if (crossing.length === 2) cuts.push({ level, whenFalse: crossing[0], whenTrue: crossing[1] });
  }
  return cuts;
}

/** The function of the variables above a cut that chooses between its sides. */
export function selectorOf(bdds: BddManager, root: Bdd, { level, whenTrue }: Cut): Bdd {
  const known = new Map<Bdd, Bdd>();
  function above(bdd: Bdd): Bdd {
    const top = bdds.level(bdd);
    if (top >= level) return bdd === whenTrue ? BDD_TRUE : BDD_FALSE;
    let result = known.get(bdd);
    if (result === undefined) {
      bdds.spend(1);
      known.set(
        bdd,
        (result = bdds.node(top, above(bdds.low(bdd, top)), above(bdds.high(bdd, top)))),
      );
    }
    return result;
  }
  return above(root);
}

/** The top variables of a diagram, which matter only by how many of some literals are 1. */
export interface Symmetry {
  /** Twice a level, plus 1 if its variable counts when it is 0. */
  readonly literals: readonly number[];
  /** What is left of the function for each count. */
  readonly cofactors: readonly Bdd[];
  /** The nodes that the diagram has at those levels. */
  readonly nodeCount: number;
}

/** Where either phase of a variable would do, as in a parity, it is the one in `favouredPhases`. */
export function findSymmetry(bdds: BddManager, root: Bdd, favouredPhases: Uint8Array): Symmetry {
  const literals: number[] = [];
  let cofactors = [root];
  let nodeCount = 0;
  for (let level; (level = topLevel(bdds, cofactors)) < bdds.order.length;) {
    const lows = cofactors.map((bdd) => bdds.low(bdd, level));
    const highs = cofactors.map((bdd) => bdds.high(bdd, level));
    const sides = [lows, highs];
    const phase = [favouredPhases[level], 1 - favouredPhases[level]].find((off) =>
      sides[off].every((bdd, count) => count === 0 || bdd === sides[1 - off][count - 1]),
    );
    if (phase === undefined) break;
    bdds.spend(cofactors.length);
    nodeCount += new Set(
      cofactors.filter((bdd) => bdds.level(bdd) === level).map((bdd) => bdd >> 1),
    ).size;
    literals.push(2 * level + phase);
    cofactors = [sides[phase][0], ...sides[1 - phase]];
  }
  return { literals, cofactors, nodeCount };
}

/** A function between two bounds with a small diagram: a variable is dropped wherever it can be. */
export function settle(bdds: BddManager, lowerBound: Bdd, upperBound: Bdd): Bdd {
  const known = new Map<number, Bdd>();
  const implies = (first: Bdd, second: Bdd): boolean => bdds.and(first, second ^ 1) === BDD_FALSE;
  function between(lower: Bdd, upper: Bdd): Bdd {
    if (lower === BDD_FALSE || lower === upper) return lower;
    if (upper === BDD_TRUE) return upper;
    const key = lower * 2 ** 26 + upper;
    let result = known.get(key);
    if (result === undefined) known.set(key, (result = split(lower, upper)));
    return result;
  }
  function split(lower: Bdd, upper: Bdd): Bdd {
    const level = Math.min(bdds.level(lower), bdds.level(upper));
    const [lowerOff, lowerOn] = [bdds.low(lower, level), bdds.high(lower, level)];
    const [upperOff, upperOn] = [bdds.low(upper, level), bdds.high(upper, level)];
    bdds.spend(1);
    return implies(lowerOff, upperOn) && implies(lowerOn, upperOff)
      ? between(bdds.or(lowerOff, lowerOn), bdds.and(upperOff, upperOn))
      : bdds.node(level, between(lowerOff, upperOff), between(lowerOn, upperOn));
  }
  return between(lowerBound, upperBound);
}

function topLevel(bdds: BddManager, functions: readonly Bdd[]): number {
  let level = bdds.level(BDD_FALSE);
  for (const bdd of functions) level = Math.min(level, bdds.level(bdd));
  return level;
}
