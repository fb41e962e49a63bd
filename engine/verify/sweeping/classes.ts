import { NONE } from '../../netlist/circuit';

/**
 * Sets of nodes that no pattern has told apart, up to complement. A node with no peer is in none.
 * Patterns are folded into a hash, so two nodes of a class may, rarely, have differed.
 */
export class CandidateClasses {
  /** The first node of each member's class. */
  readonly leaders: Int32Array;
  /** The members, ascending. */
  members: Int32Array;
  /** The member of the same class before each, or `NONE`. */
  private readonly previous: Int32Array;
  private readonly signatures: Int32Array;
  private readonly retired: Uint8Array;
  private readonly table: Int32Array;

  /** All of `members` start as one class. `phases` has each node's value under one pattern. */
  constructor(
    readonly phases: Uint8Array,
    members: Int32Array = new Int32Array(phases.length).map((_, node) => node),
  ) {
    this.members = members;
    this.leaders = new Int32Array(phases.length).fill(members[0]);
    this.previous = new Int32Array(phases.length).fill(NONE);
    this.signatures = new Int32Array(phases.length);
    this.retired = new Uint8Array(phases.length);
    this.table = new Int32Array(tableSize(members.length));
  }

  /** The nearest earlier member of a node's class, or `NONE`. */
  before(node: number): number {
    let member = this.previous[node];
    while (member !== NONE && this.retired[member]) member = this.previous[member];
    this.previous[node] = member;
    return member;
  }

  retire(node: number): void {
    this.retired[node] = 1;
  }

  /** Takes note of a word for each node. It has effect at the next `refine`. */
  observe(values: Int32Array): void {
    const { members, signatures, phases } = this;
    for (let index = 0; index < members.length; index++) {
      const node = members[index];
      const mixed = Math.imul(signatures[node] ^ values[node] ^ -phases[node], 0x9e3779b1);
      signatures[node] = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 19);
    }
  }

  /** Splits the classes by what was observed, and returns how many classes split off. */
  refine(): number {
    const { members, leaders, previous, retired } = this;
    const table = this.table.subarray(0, tableSize(members.length)).fill(NONE);
    for (let index = 0; index < members.length; index++) {
      const node = members[index];
      if (retired[node]) continue;
      const slot = this.slotOf(node, table);
      previous[node] = table[slot];
      table[slot] = node;
    }
    let splits = 0;
    for (let index = 0; index < members.length; index++) {
      const node = members[index];
      if (retired[node]) continue;
      if (previous[node] === NONE && leaders[node] !== node) splits++;
      leaders[node] = previous[node] === NONE ? node : leaders[previous[node]];
    }
    this.dropLoners();
    return splits;
  }

  private slotOf(node: number, table: Int32Array): number {
    const { leaders, signatures } = this;
    const mask = table.length - 1;
    const hash = signatures[node] + Math.imul(leaders[node], 0x9e3779b1);
    for (let slot = (hash ^ (hash >>> 16)) & mask; ; slot = (slot + 1) & mask) {
      const other = table[slot];
      if (other === NONE) return slot;
      if (signatures[other] === signatures[node] && leaders[other] === leaders[node]) return slot;
    }
  }

  /** Also clears the signatures, which serve meanwhile to mark the leaders that have a follower. */
  private dropLoners(): void {
    const { members, leaders, signatures, retired } = this;
    for (let index = 0; index < members.length; index++) {
      const node = members[index];
      signatures[node] = 0;
      if (!retired[node] && leaders[node] !== node)
        signatures[node] = signatures[leaders[node]] = 1;
    }
    let count = 0;
    for (let index = 0; index < members.length; index++) {
      const node = members[index];
      if (signatures[node] === 1) members[count++] = node;
      signatures[node] = 0;
    }
    this.members = members.subarray(0, count);
  }
}

const tableSize = (entries: number): number => 2 ** Math.ceil(Math.log2(2 * entries + 2));
