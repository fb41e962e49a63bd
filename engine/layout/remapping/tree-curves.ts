import { VARIABLE_WORDS, WORD_VARIABLES, wordDependsOn } from '../../boolean/truth-word';
import { type MatchTable, matchTableOf } from '../../mapping/match-table';
import { growth, softMax } from '../../mapping/sizing/flows';
import { TRUE } from '../../netlist/aig';
import { NONE } from '../../netlist/circuit';
import { simulateFormula } from '../../verify/simulate';
import { distanceBetween, type Spot } from './draft';
import type { Process } from './process';
import type { Solution, SubjectNode } from './subject';

/** A node keeps what is best under each of these multiples of its present load. */
const LOADS = [0.35, 1, 2.5];
const MOST_CUTS = 10;

interface Cut {
  readonly leaves: readonly SubjectNode[];
  /** The cells of the present mapping that it swallows. */
  readonly swallowed: number;
}

/** For a node and for its complement. */
type Curves = readonly [readonly Solution[], readonly Solution[]];

/**
 * Maps a tree and places it in one dynamic program (Lou, Salek and Pedram). Each node gets the
 * points of its curve of area, delay and drive that are best at a price of area. If `isLinear`,
 * the cells of each solution form a row, whose order gives the wires' lengths. Otherwise a cell
 * lies where the gate at its output lies now.
 */
export class TreeMapper {
  private readonly table: MatchTable;
  private readonly curves = new Map<SubjectNode, Curves>();
  private readonly cuts = new Map<SubjectNode, Cut[]>();

  /** The price is in temperatures, for a unit of bulk. */
  constructor(
    private readonly process: Process,
    private readonly temperature: number,
    private readonly price: number,
    private readonly isLinear: boolean,
  ) {
    this.table = matchTableOf(process.library);
  }

  /** The best for the root's load, unless no usable cells cover the tree. */
  solve(root: SubjectNode): Solution | undefined {
    this.curves.clear();
    this.cuts.clear();
    return this.cheapest(this.curvesOf(root)[0], root, root.load, 0);
  }

  /** Of a solution that drives a load at some spot, with `remaining` time after it. */
  costOf(solution: Solution, to: Spot, load: number, remaining: number): number {
    const length = this.isLinear ? 0 : distanceBetween(solution, to);
    const flow = growth(this.arrivalAt(solution, length, load) + remaining);
    return this.price * solution.bulk + this.burdenAt(solution, length, load) + flow;
  }

  arrivalAt({ arrival, drive }: Solution, length: number, load: number): number {
    const { process, temperature } = this;
    const wire = process.wireDelay(length, load) / temperature;
    return arrival + drive * (load + process.capacitance * length) + wire;
  }

  private burdenAt({ burden, othersFlow, drive }: Solution, length: number, load: number): number {
    if (othersFlow === 0) return burden;
    return burden + othersFlow * (growth(drive * (load + this.process.capacitance * length)) - 1);
  }

  private cheapest(
    solutions: readonly Solution[],
    to: Spot,
    load: number,
    remaining: number,
  ): Solution | undefined {
    if (solutions.length < 2) return solutions[0];
    let [best, least] = [solutions[0], Infinity];
    for (const solution of solutions) {
      const cost = this.costOf(solution, to, load, remaining);
      if (cost >= least) continue;
      best = solution;
      least = cost;
    }
    return best;
  }

  private prune(solutions: readonly Solution[], node: SubjectNode): Solution[] {
    const kept: Solution[] = [];
    for (const share of LOADS) {
      const best = this.cheapest(solutions, node, share * node.load, node.remaining);
      if (best !== undefined && !kept.includes(best)) kept.push(best);
    }
    return kept;
  }

  private curvesOf(node: SubjectNode): Curves {
    const known = this.curves.get(node);
    if (known !== undefined) return known;
    const found: [Solution[], Solution[]] = [node.leaf ? [node.leaf] : [], []];
    for (const cut of this.cutsOf(node)) this.matchCut(node, cut, found);
    const direct = found.map((solutions) => this.prune(solutions, node));
    const { buffers, inverters } = this.process;
    const [own, complement] = direct.map((solutions, phase) => {
      const repeated = [
        ...buffers.map((type) => this.repeat(type, solutions, node)),
        ...inverters.map((type) => this.repeat(type, direct[phase ^ 1], node)),
      ];
      return this.prune([...solutions, ...repeated.filter((each) => each !== undefined)], node);
    });
    this.curves.set(node, [own, complement]);
    return [own, complement];
  }

  private repeat(
    type: number,
    sources: readonly Solution[],
    node: SubjectNode,
  ): Solution | undefined {
    const { pins, drive } = this.process.linesOf(type);
    const remaining = node.remaining + (pins[0].intrinsic + drive * node.load) / this.temperature;
    const source = this.cheapest(sources, node, pins[0].capacitance, remaining);
    return source && this.gate(type, [source], node);
  }

  private cutsOf(node: SubjectNode): Cut[] {
    const known = this.cuts.get(node);
    if (known !== undefined) return known;
    let cuts: Cut[] = node.leaf ? [] : [{ leaves: [], swallowed: 0 }];
    for (const child of node.children) {
      const grown: Cut[] = [];
      for (const { leaves, swallowed } of cuts) {
        if (leaves.length < WORD_VARIABLES) grown.push({ leaves: [...leaves, child], swallowed });
        for (const below of this.cutsOf(child)) {
          if (leaves.length + below.leaves.length > WORD_VARIABLES) continue;
          grown.push({
            leaves: [...leaves, ...below.leaves],
            swallowed: swallowed + below.swallowed + Number(child.isCell),
          });
        }
      }
      cuts = grown;
    }
    cuts = cuts.sort((first, second) => first.swallowed - second.swallowed).slice(0, MOST_CUTS);
    this.cuts.set(node, cuts);
    return cuts;
  }

  private matchCut(node: SubjectNode, { leaves }: Cut, found: readonly Solution[][]): void {
    const word = functionOf(node, leaves);
    if (!leaves.every((_, leaf) => wordDependsOn(word, leaf))) return;
    const curves = leaves.map((leaf) => this.curvesOf(leaf));
    if (leaves.length === 1) {
      const inversion = Number(word !== VARIABLE_WORDS[0]);
      found.forEach((solutions, phase) => solutions.push(...curves[0][phase ^ inversion]));
      return;
    }
    for (const { cell, wiring, inverted } of this.table.matchesOf(leaves.length, word, word)) {
      if (wiring.some((literal) => literal <= TRUE)) continue;
      for (const { type, order } of this.process.variantsOf(cell)) {
        const fanins = this.process.linesOf(type).pins.map(({ capacitance }, pin) => {
          const literal = wiring[order[pin]];
          const leaf = (literal >> 1) - 1;
          return this.cheapest(
            curves[leaf][literal & 1],
            node,
            capacitance,
            leaves[leaf].remaining,
          );
        });
        if (fanins.every((fanin) => fanin !== undefined))
          found[Number(inverted)].push(this.gate(type, fanins, node));
      }
    }
  }

  private gate(type: number, fanins: readonly Solution[], node: SubjectNode): Solution {
    const { process, temperature, isLinear } = this;
    const { pins, drive } = process.linesOf(type);
    const row = isLinear ? inRowOrder(fanins) : fanins;
    let bulk = process.bulks[type];
    let width = process.widths[type];
    let arrival = -Infinity;
    let burden = 0;
    for (let pin = 0; pin < fanins.length; pin++) {
      const fanin = fanins[pin];
      const { capacitance, intrinsic } = pins[pin];
      const length = isLinear ? this.lengthInRow(fanin, row, type) : distanceBetween(fanin, node);
      arrival = softMax(
        arrival,
        this.arrivalAt(fanin, length, capacitance) + intrinsic / temperature,
      );
      burden += this.burdenAt(fanin, length, capacitance);
      bulk += fanin.bulk;
      width += fanin.width;
    }
    const { x, y, ancestor } = node;
    return {
      x,
      y,
      type,
      net: NONE,
      ancestor,
      fanins,
      row,
      bulk,
      width,
      arrival,
      drive: drive / temperature,
      burden,
      othersFlow: 0,
    };
  }

  /** A fanin's cell ends its part of the row. The wires to the leaves are the floorplan's. */
  private lengthInRow(fanin: Solution, row: readonly Solution[], reader: number): number {
    if (fanin.type === NONE) return 0;
    const { widths } = this.process;
    let length = (widths[fanin.type] + widths[reader]) / 2;
    for (let place = row.length - 1; row[place] !== fanin; place--) length += row[place].width;
    return length;
  }
}

/** Smith's rule: the more a subtree's wire costs for its width, the nearer it lies to its reader. */
function inRowOrder(fanins: readonly Solution[]): Solution[] {
  const claimOf = ({ arrival, drive, width }: Solution): number =>
    width === 0 ? 0 : (growth(arrival) * drive) / width;
  return fanins.toSorted((first, second) => claimOf(first) - claimOf(second));
}

function functionOf(node: SubjectNode, leaves: readonly SubjectNode[]): number {
  const leaf = leaves.indexOf(node);
  if (leaf >= 0) return VARIABLE_WORDS[leaf];
  return simulateFormula(
    node.formula,
    node.children.map((child) => functionOf(child, leaves)),
  );
}
