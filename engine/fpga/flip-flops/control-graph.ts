import { type Literal, nodeOf } from '../../netlist/aig';
import { AigBuilder } from '../../netlist/aig-builder';
import { type Circuit, NONE } from '../../netlist/circuit';
import type { Lowering } from '../../netlist/lowering';
import type { NetlistNode, Signal } from '../../netlist/netlist';

const SHARED = -2;
const Condition = { none: 0, guessed: 1, written: 2 } as const;
/** Logic given bit by bit names no conditions. There, a signal with this many readers is one. */
const READERS_OF_CONDITION = 4;
const BIT_LEVEL: readonly NetlistNode['kind'][] = ['cover', 'formula', 'graph'];

/**
 * A circuit's graph, open to new nodes, with a guess at which signals steer and which are data.
 * The guess decides only which controls are found, never whether they are right.
 */
export class ControlGraph {
  /** It starts with the circuit's nodes, under their own numbers: a lowered graph is hashed. */
  readonly builder: AigBuilder;
  private readonly owners: Int32Array;
  private readonly conditions: Uint8Array;
  private readonly steering: boolean[] = [];

  constructor(lowering: Lowering) {
    const { aig } = lowering.circuit;
    this.builder = new AigBuilder(aig.inputCount, 2 * aig.nodeCount);
    const numbers = new Int32Array(aig.nodeCount).map((_, node) => node);
    this.builder.graph(aig, undefined, numbers);
    this.owners = findOwners(lowering.circuit);
    this.conditions = new Uint8Array(aig.nodeCount);
    markBitLevelConditions(lowering, this.conditions);
    markWrittenConditions(lowering, this.conditions);
  }

  faninsOf(literal: Literal): [Literal, Literal] {
    return [this.builder.fanin(nodeOf(literal), 0), this.builder.fanin(nodeOf(literal), 1)];
  }

  isAnd(literal: Literal): boolean {
    return this.builder.isAnd(nodeOf(literal));
  }

  /** It is a gate that only this sink needs, so that taking it apart duplicates nothing. */
  belongsTo(literal: Literal, sink: number): boolean {
    const node = nodeOf(literal);
    return this.isAnd(literal) && (node >= this.owners.length || this.owners[node] === sink);
  }

  isCondition(literal: Literal): boolean {
    return this.conditions[nodeOf(literal)] > Condition.none;
  }

  isWrittenCondition(literal: Literal): boolean {
    return this.conditions[nodeOf(literal)] === Condition.written;
  }

  /** It is a condition, or made of conditions only. */
  steers(literal: Literal): boolean {
    const { steering, builder } = this;
    for (let node = steering.length; node <= nodeOf(literal); node++) {
      steering.push(
        this.isCondition(2 * node) ||
          (builder.isAnd(node) &&
            steering[nodeOf(builder.fanin(node, 0))] &&
            steering[nodeOf(builder.fanin(node, 1))]),
      );
    }
    return steering[nodeOf(literal)];
  }
}

/** For each node, the one sink that needs it, or `SHARED`. */
function findOwners({ aig }: Circuit): Int32Array {
  const owners = new Int32Array(aig.nodeCount).fill(NONE);
  const claim = (literal: Literal, owner: number): void => {
    const node = nodeOf(literal);
    owners[node] = owners[node] === NONE || owners[node] === owner ? owner : SHARED;
  };
  aig.outputs.forEach((literal, sink) => claim(literal, sink));
  for (let node = aig.nodeCount - 1; node > aig.inputCount; node--) {
    claim(aig.fanins[2 * node], owners[node]);
    claim(aig.fanins[2 * node + 1], owners[node]);
  }
  return owners;
}

function markWrittenConditions({ flat, literals }: Lowering, conditions: Uint8Array): void {
  for (const node of flat.module.nodes) {
    for (const net of conditionsOf(node)) {
      if (nodeOf(literals[net]) > 0) conditions[nodeOf(literals[net])] = Condition.written;
    }
  }
}

function conditionsOf({ kind, inputs }: NetlistNode): Signal {
  if (kind === 'mux' || kind === 'select') return inputs[0];
  if (kind === 'flipFlop') return inputs[2];
  if (kind !== 'and' && kind !== 'or' && kind !== 'not') return [];
  const masks = inputs.filter((word) => word.length > 1 && word.every((net) => net === word[0]));
  return masks.map((word) => word[0]);
}

/** Those read in both polarities, or often. */
function markBitLevelConditions(
  { circuit: { aig }, flat, origins }: Lowering,
  conditions: Uint8Array,
): void {
  const readers = new Int32Array(2 * aig.nodeCount);
  const isBitLevel = flat.module.nodes.map(({ kind }) => BIT_LEVEL.includes(kind));
  for (let node = aig.inputCount + 1; node < aig.nodeCount; node++) {
    if (!isBitLevel[origins[node]]) continue;
    readers[aig.fanins[2 * node]]++;
    readers[aig.fanins[2 * node + 1]]++;
  }
  for (let node = 1; node < aig.nodeCount; node++) {
    const plain = readers[2 * node];
    const negated = readers[2 * node + 1];
    if ((plain > 0 && negated > 0) || plain + negated >= READERS_OF_CONDITION)
      conditions[node] = Condition.guessed;
  }
}
