import { VARIABLE_WORDS } from '../../boolean/truth-word';
import { NONE } from '../../netlist/circuit';
import type { EditableNetwork } from './editable-network';
import type { LutFunction } from './lut-function';

/** Each counts LUTs. */
export interface WindowLimits {
  /** Below the pivot. */
  readonly cone: number;
  /** Beside it, reading only its cone and each other. */
  readonly siblings: number;
  /** Above it. They give the observability don't cares. */
  readonly readers: number;
}

/** Of a node's readers, only this many are looked at. */
const MOST_FANOUTS = 30;
/** How many LUTs below the readers are taken, for each reader. */
const CONE_PER_READER = 2;

/**
 * The logic around one LUT, the pivot, as a small circuit of *slots* in topological order. The
 * pivot's readers are there twice, and their copies read its complement. Its value matters only
 * where some root differs from its copy.
 */
export class LutWindow {
  slotCount = 0;
  /** By slot. A leaf has no function: it is free. */
  readonly functions: (LutFunction | undefined)[] = [];
  readonly nodes: number[] = [];
  /** Those of slot `s`, from `k * s` on. */
  readonly fanins: number[] = [];
  pivot = 0;
  /** The slots of each root and its copy, in turn. Without any, the pivot always matters. */
  readonly roots: number[] = [];
  /** The nodes that do not depend on the pivot, and so could be its fanins. */
  readonly divisors: number[] = [];
  /** By node. */
  readonly slots: Int32Array;
  private readonly copies: Int32Array;
  /** By node: the last window that held it, that held its fanins too, and that it was a reader in. */
  private readonly held: Int32Array;
  private readonly opened: Int32Array;
  private readonly reading: Int32Array;
  private visit = 0;
  private readonly members: number[] = [];

  constructor(
    private readonly editable: EditableNetwork,
    private readonly limits: WindowLimits,
  ) {
    const byNode = (): Int32Array => new Int32Array(editable.network.nodeCount);
    [this.slots, this.copies] = [byNode(), byNode()];
    [this.held, this.opened, this.reading] = [byNode(), byNode(), byNode()];
  }

  build(pivot: number): void {
    const { members, divisors } = this;
    this.visit++;
    this.slotCount = members.length = divisors.length = this.roots.length = 0;
    this.hold(pivot);
    this.openFrom(0, this.limits.cone + 1);
    this.addSiblings(pivot);
    for (let index = 1; index < members.length; index++) divisors.push(members[index]);
    const { readers, roots } = this.findReaders(pivot);
    const start = members.length;
    for (const reader of readers) this.hold(reader);
    this.openFrom(start, (1 + CONE_PER_READER) * readers.length);
    for (const node of members) this.slots[node] = this.copies[node] = NONE;
    for (const node of members) this.place(node);
    this.pivot = this.slots[pivot];
    if (readers.length === 0) return;
    const inverter = this.editable.functions.of(1, Int32Array.of(~VARIABLE_WORDS[0]));
    this.copies[pivot] = this.addSlot(pivot, inverter);
    this.fanins[this.editable.network.k * this.copies[pivot]] = this.pivot;
    for (const root of roots) this.roots.push(this.slots[root], this.placeCopy(root));
  }

  private hold(node: number): void {
    if (this.held[node] === this.visit) return;
    this.held[node] = this.visit;
    this.members.push(node);
  }

  /** Breadth first. Past the limit, it still opens the LUTs that bring no new node. */
  private openFrom(start: number, limit: number): void {
    const { k, sizes, fanins, inputCount } = this.editable.network;
    for (let index = start, count = 0; index < this.members.length; index++) {
      const node = this.members[index];
      if (node <= inputCount || (count++ >= limit && !this.readsOnlyHeld(node, NONE))) continue;
      this.opened[node] = this.visit;
      for (let edge = k * node; edge < k * node + sizes[node]; edge++) this.hold(fanins[edge]);
    }
  }

  private readsOnlyHeld(node: number, except: number): boolean {
    const { k, sizes, fanins } = this.editable.network;
    for (let edge = k * node; edge < k * node + sizes[node]; edge++) {
      if (this.held[fanins[edge]] !== this.visit || fanins[edge] === except) return false;
    }
    return true;
  }

  private addSiblings(pivot: number): void {
    const { members, editable } = this;
    const most = members.length + this.limits.siblings;
    for (let index = 1; index < members.length; index++) {
      const fanouts = editable.fanouts[members[index]];
      // Each window starts elsewhere in a long list.
      for (let step = 0; step < Math.min(fanouts.length, MOST_FANOUTS); step++) {
        const node = fanouts[(step + MOST_FANOUTS * this.visit) % fanouts.length];
        if (members.length === most) return;
        if (this.held[node] === this.visit || !this.readsOnlyHeld(node, pivot)) continue;
        this.hold(node);
        this.opened[node] = this.visit;
        editable.updateLevel(node);
      }
    }
  }

  /** Every path from the pivot to an output passes a root. */
  private findReaders(pivot: number): { readers: number[]; roots: number[] } {
    const { fanouts, isOutput } = this.editable;
    const found = [pivot];
    const roots: number[] = [];
    for (const node of found) {
      if (isOutput[node] || found.length - 1 + fanouts[node].length > this.limits.readers) {
        roots.push(node);
        continue;
      }
      for (const reader of fanouts[node]) {
        if (this.reading[reader] !== this.visit) found.push(reader);
        this.reading[reader] = this.visit;
      }
    }
    return { readers: found.slice(1), roots };
  }

  // These two recurse no deeper than the window is large.

  private place(node: number): number {
    if (this.slots[node] !== NONE) return this.slots[node];
    if (this.opened[node] !== this.visit) return (this.slots[node] = this.addSlot(node, undefined));
    const { k, sizes, fanins } = this.editable.network;
    for (let pin = 0; pin < sizes[node]; pin++) this.place(fanins[k * node + pin]);
    const slot = this.addSlot(node, this.editable.functionOf(node));
    for (let pin = 0; pin < sizes[node]; pin++)
      this.fanins[k * slot + pin] = this.slots[fanins[k * node + pin]];
    return (this.slots[node] = slot);
  }

  private placeCopy(node: number): number {
    if (this.copies[node] !== NONE) return this.copies[node];
    if (this.reading[node] !== this.visit) return this.slots[node];
    const { k, sizes, fanins } = this.editable.network;
    for (let pin = 0; pin < sizes[node]; pin++) this.placeCopy(fanins[k * node + pin]);
    const slot = this.addSlot(node, this.editable.functionOf(node));
    for (let pin = 0; pin < sizes[node]; pin++)
      this.fanins[k * slot + pin] = this.placeCopy(fanins[k * node + pin]);
    return (this.copies[node] = slot);
  }

  private addSlot(node: number, logic: LutFunction | undefined): number {
    this.nodes[this.slotCount] = node;
    this.functions[this.slotCount] = logic;
    while (this.fanins.length < this.editable.network.k * (this.slotCount + 1)) this.fanins.push(0);
    return this.slotCount++;
  }
}
