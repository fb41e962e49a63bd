import type { Budget } from '../budget';
import { inputLiteral, type Literal } from '../netlist/aig';
import { type Covering, TOLERANCE } from './covering';

// Without these two bounds, a long chain of cells would take quadratic time.
/** How many levels of the cells that only a node needs are open to change with it. */
const RELEASE_DEPTH = 4;
/** How many cells are counted for a node outside the covering, whose choice changes no area yet. */
const MOST_CELLS_GUESSED = 32;

/**
 * Area recovery: each node in turn takes the candidates that add the least area to the rest of the
 * covering (Mishchenko, Chatterjee and Brayton, "Improvements to technology mapping for LUT-based
 * FPGAs"). A node's two literals are chosen together, since either can be an inverter on the other.
 */
export class ExactArea {
  /** For each literal, its best candidate while its complement is not in the covering. */
  private readonly alone: Int32Array;
  /** Marks the literals that the measurement at hand has counted. */
  private readonly marks: Float64Array;
  private mark = 0;
  private cellLimit = 0;
  private readonly stack: Int32Array;
  /** Literals below `RELEASE_DEPTH`, each owed one release once the node has chosen. */
  private readonly held: Int32Array;
  private heldCount = 0;
  private bestArea = 0;
  private readonly firstAnd: Literal;

  /** Where readers rely on arrivals, a literal keeps its choice as it comes and goes. */
  constructor(
    private readonly covering: Covering,
    private readonly isTimed: boolean = false,
  ) {
    const literalCount = covering.choices.length;
    this.alone = new Int32Array(literalCount);
    this.marks = new Float64Array(literalCount);
    this.stack = new Int32Array(literalCount);
    this.held = new Int32Array(literalCount);
    this.firstAnd = inputLiteral(covering.candidates.inputCount);
  }

  /** Needs the references counted, and keeps them so. */
  run(budget: Budget): void {
    const { inputCount, nodeCount } = this.covering.candidates;
    if (this.mark === 0) this.alone.set(this.covering.choices);
    for (let node = inputCount + 1; node < nodeCount; node++) {
      budget.spend();
      this.revisit(node);
    }
  }

  private revisit(node: number): void {
    const { covering, alone } = this;
    const { references, choices } = covering;
    const { start } = covering.candidates;
    const isIn = references[2 * node] + references[2 * node + 1] > 0;
    const present = isIn || this.isTimed ? choices : alone;
    const follows = present[2 * node] === start[2 * node] || (isIn && references[2 * node] === 0);
    const former = 2 * node + Number(follows);
    this.cellLimit = isIn ? Infinity : MOST_CELLS_GUESSED;

    // An inverter goes first, so that it does not count as a reader of its input.
    const otherReaders = this.detach(former ^ 1);
    const formerReaders = this.detach(former);
    const leading = this.chooseAlone(former, present[former]);
    const leadingReaders = leading === former ? formerReaders : otherReaders;
    const followingReaders = leading === former ? otherReaders : formerReaders;
    if (leadingReaders > 0) this.attach(leading, leadingReaders);
    if (leadingReaders > 0 && (followingReaders > 0 || this.isTimed))
      this.chooseBesideComplement(leading ^ 1);
    if (followingReaders > 0) this.attach(leading ^ 1, followingReaders);
    while (this.heldCount > 0) this.releaseFully(this.held[--this.heldCount]);
  }

  /** Chooses for both literals of a node as if each were the only one read. Returns the cheaper. */
  private chooseAlone(former: Literal, formerChoice: number): Literal {
    const { covering, alone } = this;
    const { start, areas } = covering.candidates;
    const other = former ^ 1;
    const inverterArea = areas[start[former]];
    const direct = this.improve(former, formerChoice, this.measure(formerChoice, Infinity));
    const directArea = this.bestArea;
    covering.choose(former, direct);
    const opposite = this.improve(other, start[other], directArea + inverterArea);
    const oppositeArea = this.bestArea;
    covering.choose(other, opposite);
    const isDirect = opposite !== start[other];
    const leads = isDirect && covering.leads(other, oppositeArea, directArea);
    const followingArea = oppositeArea + inverterArea;
    if (isDirect && covering.beats(former, start[former], followingArea, direct, directArea)) {
      covering.choose(former, start[former]);
    }
    alone[former] = covering.choices[former];
    alone[other] = opposite;
    return leads || alone[former] === start[former] ? other : former;
  }

  private chooseBesideComplement(literal: Literal): void {
    const { start, areas } = this.covering.candidates;
    this.covering.choose(literal, this.improve(literal, start[literal], areas[start[literal]]));
  }

  /** `best`, or a better candidate other than the inverter. Its area is left in `bestArea`. */
  private improve(literal: Literal, best: number, bestArea: number): number {
    const { covering } = this;
    const { start, areas } = covering.candidates;
    const incumbent = best;
    let isLate = covering.latenessOf(literal, best) > 0;
    for (let candidate = start[literal] + 1; candidate < start[literal + 1]; candidate++) {
      const bound = isLate ? Infinity : bestArea + TOLERANCE;
      if (candidate === incumbent || areas[candidate] > bound) continue;
      if (!isLate && covering.latenessOf(literal, candidate) > 0) continue;
      const area = this.measure(candidate, bound);
      if (!covering.beats(literal, candidate, area, best, bestArea)) continue;
      isLate = covering.latenessOf(literal, candidate) > 0;
      best = candidate;
      bestArea = area;
    }
    this.bestArea = bestArea;
    return best;
  }

  /** The area that a candidate would add to the covering, or anything above `bound` if it is more. */
  private measure(candidate: number, bound: number): number {
    const { stack, marks } = this;
    const { references } = this.covering;
    const { areas, faninStart, fanins } = this.covering.candidates;
    const mark = ++this.mark;
    let area = areas[candidate];
    stack[0] = candidate;
    for (let next = 0, end = 1; next < end && next < this.cellLimit && area <= bound; next++) {
      const lastPin = faninStart[stack[next] + 1];
      for (let pin = faninStart[stack[next]]; pin < lastPin; pin++) {
        const fanin = fanins[pin];
        if (references[fanin] > 0 || marks[fanin] === mark) continue;
        marks[fanin] = mark;
        const choice = this.enter(fanin, references[fanin ^ 1] > 0 || marks[fanin ^ 1] === mark);
        area += areas[choice];
        stack[end++] = choice;
      }
    }
    return area;
  }

  /** Sets the choice of a literal that comes into the covering: an inverter, if that is enough. */
  private enter(literal: Literal, complementIsIn: boolean): number {
    const { choices } = this.covering;
    const { start } = this.covering.candidates;
    if (this.isTimed) return choices[literal];
    const inverts =
      complementIsIn && literal >= this.firstAnd && choices[literal ^ 1] !== start[literal ^ 1];
    return (choices[literal] = inverts ? start[literal] : this.alone[literal]);
  }

  /** Brings a literal into the covering, with all that its choice needs. */
  private attach(literal: Literal, readers: number): void {
    const { stack } = this;
    const { references, choices } = this.covering;
    const { faninStart, fanins } = this.covering.candidates;
    references[literal] += readers;
    stack[0] = choices[literal];
    for (let next = 0, end = 1; next < end; next++) {
      for (let pin = faninStart[stack[next]]; pin < faninStart[stack[next] + 1]; pin++) {
        const fanin = fanins[pin];
        if (references[fanin]++ === 0) stack[end++] = this.enter(fanin, references[fanin ^ 1] > 0);
      }
    }
  }

  /** Takes a literal out of the covering, and returns how many references it had. */
  private detach(literal: Literal): number {
    const { references, choices } = this.covering;
    const readers = references[literal];
    if (readers === 0) return 0;
    references[literal] = 0;
    this.releaseFanins(choices[literal], RELEASE_DEPTH);
    return readers;
  }

  private releaseFanins(choice: number, depth: number): void {
    const { references, choices } = this.covering;
    const { faninStart, fanins } = this.covering.candidates;
    for (let pin = faninStart[choice]; pin < faninStart[choice + 1]; pin++) {
      const fanin = fanins[pin];
      if (depth === 0 && references[fanin] === 1) this.held[this.heldCount++] = fanin;
      else if (--references[fanin] === 0) this.releaseFanins(choices[fanin], depth - 1);
    }
  }

  private releaseFully(literal: Literal): void {
    const { stack } = this;
    const { references, choices } = this.covering;
    const { faninStart, fanins } = this.covering.candidates;
    if (--references[literal] > 0) return;
    stack[0] = choices[literal];
    for (let next = 0, end = 1; next < end; next++) {
      for (let pin = faninStart[stack[next]]; pin < faninStart[stack[next] + 1]; pin++) {
        if (--references[fanins[pin]] === 0) stack[end++] = choices[fanins[pin]];
      }
    }
  }
}
