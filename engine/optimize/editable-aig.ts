import { type Aig, type Descendant, nodeLevels } from '../netlist/aig';
import { NO_FANIN } from './assembly/constants';
import { type Code, compiledCode, finishedGraph, integersAt } from './compiled';
import { type LevelBounds, requiredLevels } from './level-bounds';

/**
 * An and-inverter graph whose nodes a recipe can replace in place: see assembly/graph.ts. A thread
 * has one at a time, so a pass must `finish` before another starts.
 */
export class EditableAig {
  readonly code: Code = compiledCode();
  readonly inputCount: number;
  readonly outputCount: number;
  readonly capacity: number;
  readonly fanins: Int32Array;
  readonly references: Int32Array;
  /** For each node, a list of the edges that read it, which edge 0 ends. */
  readonly fanouts: { readonly first: Int32Array; readonly next: Int32Array };
  /** Not propagated by a replacement: a pass refreshes the level of each node that it looks at. */
  readonly levels: Int32Array;
  readonly required: Int32Array;

  constructor(
    private readonly original: Aig,
    bounds: LevelBounds,
    spareNodes: number = 2 * original.nodeCount + 256,
  ) {
    const { code } = this;
    const { inputCount, nodeCount, fanins, outputs } = original;
    const capacity = (this.capacity = nodeCount + spareNodes);
    this.inputCount = inputCount;
    this.outputCount = outputs.length;
    code.openGraph(inputCount, outputs.length, nodeCount, spareNodes);
    this.fanins = integersAt(code.faninsAddress(), 2 * capacity);
    this.references = integersAt(code.referencesAddress(), capacity);
    this.fanouts = {
      first: integersAt(code.firstFanoutsAddress(), capacity),
      next: integersAt(code.nextFanoutsAddress(), 2 * capacity),
    };
    this.levels = integersAt(code.levelsAddress(), capacity);
    this.required = integersAt(code.requiredAddress(), capacity);

    const levels = nodeLevels(original, bounds.arrivals);
    this.levels.set(levels);
    this.required.set(requiredLevels(original, bounds, levels));
    this.fanins.set(fanins.subarray(2 * inputCount + 2, 2 * nodeCount), 2 * inputCount + 2);
    integersAt(code.outputsAddress(), outputs.length).set(outputs);
    code.loadGraph(nodeCount);
  }

  get nodeCount(): number {
    return this.code.nodeCount();
  }

  get andCount(): number {
    return this.code.andCount();
  }

  isAnd(node: number): boolean {
    return this.fanins[2 * node] !== NO_FANIN;
  }

  refreshLevel(node: number): number {
    return this.code.refreshLevel(node);
  }

  /** Whether replacing a node can free any node but itself. */
  freesFanin(node: number): boolean {
    return Boolean(this.code.freesFanin(node));
  }

  finish(): Descendant {
    this.code.orderDepthFirst();
    return finishedGraph(this.original);
  }
}
