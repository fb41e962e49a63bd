import { nodeOf, TRUE } from '../../engine/netlist/aig';
import { NONE } from '../../engine/netlist/circuit';
import type { FlatModule } from '../../engine/netlist/flatten';
import { type Bit, FIRST_NET } from '../../engine/netlist/netlist';
import { topStatementOf } from '../../language/origins';
import type { Costs } from './costs';
import type { FreeReason } from './why-free';

/** A node that became block RAM or hard multipliers, which take in what lies round them. */
interface Host {
  readonly node: number;
  readonly isRam: boolean;
}

const INFERRED_KINDS = ['add', 'subtract', 'less', 'multiply', 'flipFlop', 'latch'];

/** Finds the part of an FPGA that does a statement's work. Nodes are those before inference. */
export class Absorption {
  private readonly hosts = new Map<number, Host>();
  private readonly nodesByStatement: number[][];
  private readonly readers = new Map<Bit, number[]>();
  /** By net, the host whose blocks drive it now. */
  private readonly hostOfNet = new Map<Bit, Host>();

  constructor(
    private readonly costs: Costs,
    private readonly flat: FlatModule,
  ) {
    this.nodesByStatement = costs.module.statements.map(() => []);
    flat.module.nodes.forEach(({ inputs }, node) => {
      this.nodesByStatement[this.statementOf(node)].push(node);
      for (const net of new Set(inputs.flat())) {
        if (!this.readers.has(net)) this.readers.set(net, []);
        this.readers.get(net)!.push(node);
      }
    });
    this.findHosts();
  }

  /** A hard block reads one of several equal nets, which leaves the others without a reader. */
  inEqualNets(statement: number, plain: Int32Array): FreeReason | undefined {
    const { costs } = this;
    const { literals, origins } = costs.mapping.lowering;
    const own = this.nodesByStatement[statement].map((node) => this.flat.module.nodes[node]);
    const lost = own
      .flatMap(({ outputs }) => outputs.flat())
      .filter((net) => this.isLost(net) && plain[net] !== NONE);
    if (lost.length === 0) return undefined;
    const varying = lost.filter((net) => plain[net] > TRUE);
    if (varying.length === 0) return { kind: 'constant' };
    const present = new Map<number, number>();
    plain.forEach((literal, net) => literals[net] !== NONE && present.set(literal, literals[net]));
    if (!varying.every((net) => present.has(plain[net]))) return undefined;
    const made = own.flatMap(({ kind, outputs }) => (kind === 'buffer' ? [] : outputs.flat()));
    const twin = made
      .filter((net) => plain[net] > TRUE && present.has(plain[net]))
      .map((net) => nodeOf(present.get(plain[net])!))
      .find((node) => origins[node] !== NONE);
    if (twin === undefined) return { kind: 'wiring' };
    return { kind: 'shared', with: costs.module.statements[costs.statementOf(origins[twin])] };
  }

  /** Follows values that the circuit no longer has, to the block or the sum that took them in. */
  inBlock(statement: number): FreeReason | undefined {
    const { nodes } = this.flat.module;
    const results = this.costs.module.statements[statement].results.flat();
    const own = this.nodesByStatement[statement];
    const met = new Set([...own, ...this.readersOfLost(results)]);
    for (const node of met) {
      const { kind, outputs } = nodes[node];
      const nets = outputs.flat();
      const isStage = kind === 'flipFlop' || kind === 'add';
      const before = isStage ? nets.map((net) => this.hostOfNet.get(net)).find(Boolean) : undefined;
      if (before) return this.reason(before.isRam ? 'outputRegister' : 'multiplier', before.node);
      if (kind === 'memory') continue;
      const readers = this.readersOfLost(nets);
      const after = readers.map((reader) => this.hostFedBy(reader, nets)).find(Boolean);
      if (after) return this.reason(after.isRam ? 'addressRegister' : 'multiplier', after.node);
      const sum = this.isSum(node) ? readers.find((reader) => this.isLiveSum(reader)) : undefined;
      if (sum !== undefined && this.statementOf(sum) !== statement)
        return this.reason('merged', sum);
      for (const reader of readers) met.add(reader);
    }
    return undefined;
  }

  /** Inference builds equal operators or registers once, and leaves the others as connections. */
  inTwin(statement: number): FreeReason | undefined {
    const { costs } = this;
    const { literals, origins } = costs.mapping.lowering;
    for (const node of this.nodesByStatement[statement]) {
      const { kind, inputs, outputs } = this.flat.module.nodes[node];
      if (!INFERRED_KINDS.includes(kind)) continue;
      const operands = new Set(inputs.flat().map((net) => nodeOf(literals[net])));
      const isStored = kind === 'flipFlop' || kind === 'latch';
      const builder = outputs[0]
        .map((net) => nodeOf(literals[net]))
        .filter((made) => made > 0 && (isStored || !operands.has(made)) && origins[made] !== NONE)
        .map((made) => costs.statementOf(origins[made]))
        .find((other) => other !== statement);
      if (builder !== undefined) return { kind: 'shared', with: costs.module.statements[builder] };
    }
    return undefined;
  }

  /** For logic that was built, and that left the graph when the flip-flops took their controls. */
  inControls(statement: number): FreeReason | undefined {
    const { circuit, literals, origins, inversions } = this.costs.mapping.lowering;
    const { aig, boundary } = circuit;
    const { results } = this.costs.module.statements[statement];
    const conditions = new Set(results.flat().map((net) => nodeOf(literals[net])));
    const isPin = (pin: 'enable' | 'clear'): boolean =>
      boundary.registers.some(
        ({ controls }) =>
          controls && controls[pin] !== NONE && conditions.has(nodeOf(aig.outputs[controls[pin]])),
      );
    if (isPin('clear')) return { kind: 'reset' };
    if (isPin('enable')) return { kind: 'enable' };
    const isOwn = (node: number): boolean =>
      node !== NONE && this.costs.statementOf(node) === statement;
    return origins.some(isOwn) || inversions.some(isOwn) ? undefined : { kind: 'controls' };
  }

  private findHosts(): void {
    const keyOf = ({ instanceOfNode, localNode }: FlatModule, node: number): string =>
      `${instanceOfNode[node]} ${localNode[node]}`;
    const present = this.costs.mapping.lowering.flat;
    const usesByOrigin = new Map(
      this.costs.parts
        .filter(({ uses }) => uses.blockRams || uses.multipliers)
        .map(({ node, uses }) => [keyOf(present, node), uses]),
    );
    const byOrigin = new Map<string, Host>();
    this.flat.module.nodes.forEach(({ kind }, node) => {
      const key = keyOf(this.flat, node);
      const uses = kind === 'box' ? undefined : usesByOrigin.get(key);
      if (uses === undefined) return;
      const host = { node, isRam: Boolean(uses.blockRams) };
      this.hosts.set(node, host);
      byOrigin.set(key, host);
    });
    const drive = (nets: readonly Bit[], host?: Host): void => {
      if (host !== undefined) for (const net of nets) this.hostOfNet.set(net, host);
    };
    const { nodes } = present.module;
    nodes.forEach(({ outputs }, node) => drive(outputs.flat(), byOrigin.get(keyOf(present, node))));
    // A stage that a multiplier took in is left as a connection to it.
    const connections = nodes.flatMap(({ kind, inputs, outputs }) => {
      const isConnection = (kind === 'buffer' || kind === 'or') && inputs.length === 1;
      return isConnection ? { nets: outputs[0], host: this.hostOfNet.get(inputs[0][0]) } : [];
    });
    for (const { nets, host } of connections) drive(nets, host);
  }

  private isLost(net: Bit): boolean {
    return net >= FIRST_NET && this.costs.mapping.lowering.literals[net] === NONE;
  }

  private readersOfLost(nets: readonly Bit[]): number[] {
    const lost = nets.filter((net) => this.isLost(net));
    return [...new Set(lost.flatMap((net) => this.readers.get(net) ?? []))];
  }

  /** High bits of an address or a factor may simply be unused, so the lowest one decides. */
  private hostFedBy(node: number, nets: readonly Bit[]): Host | undefined {
    const { kind, inputs, outputs } = this.flat.module.nodes[node];
    const operands = kind === 'multiply' ? inputs : inputs.slice(0, outputs.length);
    const isFed = operands.some(([lowest]) => nets.includes(lowest) && this.isLost(lowest));
    return isFed ? this.hosts.get(node) : undefined;
  }

  private isSum(node: number): boolean {
    return ['add', 'subtract', 'buffer'].includes(this.flat.module.nodes[node].kind);
  }

  private isLiveSum(node: number): boolean {
    const { kind, inputs, outputs } = this.flat.module.nodes[node];
    return (
      (kind === 'add' || kind === 'subtract') &&
      !this.isLost(outputs[0][0]) &&
      inputs.some(([lowest]) => this.isLost(lowest))
    );
  }

  private statementOf(node: number): number {
    return topStatementOf(this.costs.module, this.flat, node);
  }

  private reason(kind: Extract<FreeReason, { with: unknown }>['kind'], node: number): FreeReason {
    return { kind, with: this.costs.module.statements[this.statementOf(node)] };
  }
}
