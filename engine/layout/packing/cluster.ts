import type { Budget } from '../../budget';
import { NONE } from '../../netlist/circuit';
import type { Element } from './elements';
import type { BlockLimits } from './packed-netlist';

/** A net with more elements says little of which belong together, and is slow to walk. */
const MOST_ATTRACTED = 128;
/** How many strangers are tried for a place that no neighbour takes. */
const MOST_STRANGERS = 64;

/**
 * The block of each element, by Betz and Rose's VPack: a block starts from the free element with the
 * most inputs and takes the one that shares the most nets with it, until none fits.
 */
export function clusterElements(
  elements: readonly Element[],
  netCount: number,
  limits: BlockLimits,
  budget: Budget,
): Int32Array {
  if (limits.luts === 1) return Int32Array.from(elements.keys());
  return new Clusterer(elements, netCount, limits, budget).run();
}

class Clusterer {
  private readonly blocks: Int32Array;
  private readonly elementsOfNets: number[][];
  /** The most inputs first. Before `front` and after `back`, all are taken. */
  private readonly order: number[];
  private front = 0;
  private back: number;
  /** Of the open block: its number, the nets that enter it and that it drives, and its clocks. */
  private block = 0;
  private readonly entering = new Set<number>();
  private readonly driven = new Set<number>();
  private readonly clocks = new Set<number>();
  /** For each of its neighbours, the nets that they share. */
  private readonly attractions = new Map<number, number>();

  constructor(
    private readonly elements: readonly Element[],
    netCount: number,
    private readonly limits: BlockLimits,
    private readonly budget: Budget,
  ) {
    this.blocks = new Int32Array(elements.length).fill(NONE);
    this.elementsOfNets = Array.from({ length: netCount }, () => []);
    elements.forEach(({ inputs, output }, element) => {
      for (const net of [...inputs, output]) this.elementsOfNets[net].push(element);
    });
    const sizeOf = (element: number): number => elements[element].inputs.length;
    this.order = [...elements.keys()].sort((one, other) => sizeOf(other) - sizeOf(one));
    this.back = elements.length - 1;
  }

  run(): Int32Array {
    for (; this.front < this.order.length; this.front++) {
      if (this.blocks[this.order[this.front]] === NONE) this.fillBlock(this.order[this.front]);
    }
    return this.blocks;
  }

  private fillBlock(seed: number): void {
    for (const state of [this.entering, this.driven, this.clocks, this.attractions]) state.clear();
    let next: number | undefined = seed;
    while (next !== undefined) {
      this.take(next);
      this.budget.spend(1 + this.attractions.size);
      const isFull = this.driven.size === this.limits.luts;
      next = isFull ? undefined : (this.bestNeighbour() ?? this.fittingStranger());
    }
    this.block++;
  }

  private take(element: number): void {
    const { inputs, output, clock } = this.elements[element];
    this.blocks[element] = this.block;
    this.attractions.delete(element);
    for (const net of [...inputs, output]) if (!this.has(net)) this.attract(net);
    for (const net of inputs) if (!this.driven.has(net)) this.entering.add(net);
    this.entering.delete(output);
    this.driven.add(output);
    if (clock !== NONE) this.clocks.add(clock);
  }

  private has(net: number): boolean {
    return this.entering.has(net) || this.driven.has(net);
  }

  private attract(net: number): void {
    if (this.elementsOfNets[net].length > MOST_ATTRACTED) return;
    for (const element of this.elementsOfNets[net]) {
      if (this.blocks[element] === NONE)
        this.attractions.set(element, (this.attractions.get(element) ?? 0) + 1);
    }
  }

  /** Of two that share as many nets, the one that leaves more inputs free. */
  private bestNeighbour(): number | undefined {
    let best: number | undefined;
    let bestScore = -Infinity;
    for (const [element, shared] of this.attractions) {
      const score = shared - this.inputsWith(element) / (this.limits.inputs + 1);
      if (score > bestScore && this.fits(element)) [best, bestScore] = [element, score];
    }
    return best;
  }

  /** Those with the fewest inputs are the likeliest to fit. */
  private fittingStranger(): number | undefined {
    const { order, blocks } = this;
    while (this.back > this.front && blocks[order[this.back]] !== NONE) this.back--;
    const last = Math.max(this.front, this.back - MOST_STRANGERS);
    for (let place = this.back; place > last; place--) {
      if (blocks[order[place]] === NONE && this.fits(order[place])) return order[place];
    }
    return undefined;
  }

  private inputsWith(element: number): number {
    const { inputs, output } = this.elements[element];
    let count = this.entering.size - Number(this.entering.has(output));
    for (const net of inputs) if (!this.has(net)) count++;
    return count;
  }

  private fits(element: number): boolean {
    const { clock } = this.elements[element];
    const clocks = this.clocks.size + Number(clock !== NONE && !this.clocks.has(clock));
    return clocks <= this.limits.clocks && this.inputsWith(element) <= this.limits.inputs;
  }
}
