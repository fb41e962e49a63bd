import type { Moves } from '../../annealer';
import { NONE } from '../../netlist/circuit';
import type { Random } from '../../random';
import { isBetter, type Objective, type Verdict, WIRE_COST } from './objective';
import type { Sizing } from './sizing';
import type { SlicingTree } from './slicing-tree';

/** A move is not expected to save more wire than this many blocks have, so its die alone can rule it out. */
const MOST_BLOCKS_SAVED = 2;

type Edit = 'swap' | 'move' | 'flip' | 'turn' | 'mirror';

/** Each as often as it is listed. A mirror image has the same area, so only wires need those. */
const AREA_EDITS: readonly Edit[] = [...Array<Edit>(6).fill('swap'), 'move', 'flip', 'turn'];
const WIRE_EDITS: readonly Edit[] = [...AREA_EDITS, 'mirror'];

/**
 * The edits of a slicing tree: two parts swap, one moves beside another, a cut flips its direction, a
 * part turns with all its cuts, or the sides of a cut are mirrored. `range` counts levels of the tree.
 */
export class TreeMoves implements Moves {
  readonly best: SlicingTree;
  private bestVerdict: Verdict;
  private readonly tree: SlicingTree;
  private readonly edits: readonly Edit[];
  private readonly mostSaved: number;
  private cost: number;
  private wireCost: number;
  /** The last edit: its nodes, and for a move the side and direction of the cut that it left. */
  private node = NONE;
  private other = NONE;
  private side = 0;
  private wasVertical = 0;

  constructor(
    private readonly sizing: Sizing,
    private readonly objective: Objective,
    hasWires: boolean,
  ) {
    this.tree = sizing.tree;
    this.best = this.tree.clone();
    this.bestVerdict = objective.judge(sizing);
    this.cost = this.bestVerdict.cost;
    this.wireCost = objective.wireCostOf(sizing, this.bestVerdict.shape);
    this.edits = hasWires ? WIRE_EDITS : AREA_EDITS;
    this.mostSaved = hasWires ? (WIRE_COST * MOST_BLOCKS_SAVED) / this.tree.blockCount : 0;
  }

  attempt(range: number, allowance: number, random: Random): boolean {
    const edit = this.edits[random.below(this.edits.length)];
    if (!this.make(edit, range, random)) return false;
    this.sizing.update();
    if (this.accepts(this.cost + allowance)) return true;
    this.takeBack(edit);
    this.sizing.undo();
    return false;
  }

  private accepts(mostCost: number): boolean {
    const { sizing, objective, tree } = this;
    const die = sizing.functionOf(tree.root);
    const shape = objective.bestShapeOf(die);
    const dieCost = objective.dieCostOf(die, shape);
    if (dieCost + this.wireCost - this.mostSaved >= mostCost) return false;
    const wireCost = objective.wireCostOf(sizing, shape);
    if (dieCost + wireCost >= mostCost) return false;
    this.cost = dieCost + wireCost;
    this.wireCost = wireCost;
    const verdict = { shape, cost: this.cost, fits: objective.fits(die, shape) };
    if (isBetter(verdict, this.bestVerdict)) {
      this.bestVerdict = verdict;
      this.best.copy(tree);
    }
    return true;
  }

  private make(edit: Edit, range: number, random: Random): boolean {
    const { tree, sizing } = this;
    if (edit === 'swap' || edit === 'move') {
      this.node = random.below(tree.nodeCount);
      if (this.node === tree.root) return false;
      this.other = this.partnerOf(this.node, range, random);
      return edit === 'swap' ? this.swap() : this.move(random);
    }
    const cut = (this.node = tree.blockCount + random.below(tree.blockCount - 1));
    if (edit === 'mirror') tree.swap(tree.parts[2 * cut], tree.parts[2 * cut + 1]);
    else if (edit === 'turn') this.turn(cut, true);
    else {
      tree.isVertical[cut] ^= 1;
      sizing.invalidate(cut);
    }
    return true;
  }

  private takeBack(edit: Edit): void {
    const { tree, node, other } = this;
    if (edit === 'swap') tree.swap(node, other);
    else if (edit === 'mirror') tree.swap(tree.parts[2 * node], tree.parts[2 * node + 1]);
    else if (edit === 'turn') this.turn(node, false);
    else if (edit === 'flip') tree.isVertical[node] ^= 1;
    else {
      tree.move(node, other, this.side);
      tree.isVertical[tree.parents[node]] = this.wasVertical;
    }
  }

  /** A part of like area, across one of the cuts above a node. Neither contains the other. */
  private partnerOf(node: number, range: number, random: Random): number {
    const { tree, sizing } = this;
    const area = sizing.functionOf(node).areaAt(0) * (0.8 + 1.5 * random.fraction());
    let above = node;
    for (let levels = random.below(range); levels > 0; levels--) {
      if (tree.parents[above] === tree.root) break;
      above = tree.parents[above];
    }
    let partner = tree.parts[tree.slotOf(above) ^ 1];
    const sibling = above === node ? partner : NONE;
    while (partner >= tree.blockCount) {
      if (partner !== sibling && sizing.functionOf(partner).areaAt(0) <= area) break;
      const first = sizing.functionOf(tree.parts[2 * partner]).areaAt(0);
      const second = sizing.functionOf(tree.parts[2 * partner + 1]).areaAt(0);
      partner = tree.parts[2 * partner + Number(random.fraction() * (first + second) >= first)];
    }
    return partner;
  }

  private swap(): boolean {
    const { tree, sizing, node, other } = this;
    if (tree.parents[node] === tree.parents[other]) return false;
    tree.swap(node, other);
    sizing.invalidate(tree.parents[node]);
    sizing.invalidate(tree.parents[other]);
    return true;
  }

  private move(random: Random): boolean {
    const { tree, sizing, node, other: target } = this;
    const cut = tree.parents[node];
    if (cut === tree.parents[target]) return false;
    const slot = tree.slotOf(node);
    const sibling = (this.other = tree.parts[slot ^ 1]);
    this.side = slot & 1;
    this.wasVertical = tree.isVertical[cut];
    tree.move(node, target, random.below(2));
    tree.isVertical[cut] = random.below(2);
    sizing.invalidate(cut);
    sizing.invalidate(tree.parents[sibling]);
    return true;
  }

  private turn(node: number, invalidates: boolean): void {
    const { tree } = this;
    if (node < tree.blockCount) return;
    tree.isVertical[node] ^= 1;
    if (invalidates) this.sizing.invalidate(node);
    this.turn(tree.parts[2 * node], invalidates);
    this.turn(tree.parts[2 * node + 1], invalidates);
  }
}
