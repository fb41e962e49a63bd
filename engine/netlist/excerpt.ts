import { operandsOfBit } from './logic-lowerer';
import { type Bit, FIRST_NET, type Module, type NetlistNode, type Port } from './netlist';

const SUMS = new Set<NetlistNode['kind']>(['add', 'subtract', 'multiply']);

/** Some nodes of a module, taken out of their surroundings. */
export class NetlistExcerpt {
  /** The nets of its logic that something else reads, directly or through its wires. */
  readonly results: Bit[] = [];
  /** The nets that the results depend on, and the results. */
  readonly needed = new Set<Bit>();
  private readonly drivers = new Map<Bit, { node: NetlistNode; position: number }>();
  private readonly readers = new Map<Bit, NetlistNode[]>();

  constructor(
    private readonly whole: Module,
    readonly nodes: readonly NetlistNode[],
  ) {
    for (const node of nodes) {
      for (const [first] of node.inputs) {
        if (!this.readers.has(first)) this.readers.set(first, []);
        this.readers.get(first)!.push(node);
      }
      for (const word of node.outputs) {
        word.forEach(
          (net, position) => net >= FIRST_NET && this.drivers.set(net, { node, position }),
        );
      }
    }
    const read = this.netsReadOutside();
    for (const net of read) {
      const driver = this.drivers.get(net);
      if (driver?.node.kind === 'buffer') read.add(driver.node.inputs[0][driver.position]);
      else if (driver !== undefined) this.results.push(net);
    }
    for (const net of this.results) this.needed.add(net);
    const expanded = new Set<NetlistNode>();
    for (const net of this.needed) {
      for (const operand of this.operandsOf(net, expanded)) this.needed.add(operand);
    }
  }

  driverOf(net: Bit): NetlistNode | undefined {
    return this.drivers.get(net)?.node;
  }

  /** Those of its nodes that have a word which starts with a net. */
  readersOf(net: Bit): readonly NetlistNode[] {
    return this.readers.get(net) ?? [];
  }

  /** A module of these nodes alone, in which all that they read is a free input. */
  get module(): Module {
    const read = new Set(this.nodes.flatMap(({ inputs }) => inputs.flat()));
    const inputs = [...read].filter((net) => net >= FIRST_NET && !this.drivers.has(net));
    const ports: Port[] = [
      { name: 'inputs', direction: 'input', bits: inputs },
      { name: 'results', direction: 'output', bits: this.results },
    ];
    const { name, netCount } = this.whole;
    return { name, netCount, ports, wires: ports, nodes: this.nodes };
  }

  private netsReadOutside(): Set<Bit> {
    const own = new Set(this.nodes);
    const read = new Set<Bit>();
    const note = (word: readonly Bit[]): void => {
      for (const net of word) if (this.drivers.has(net)) read.add(net);
    };
    for (const { bits } of [...this.whole.ports, ...this.whole.wires]) note(bits);
    for (const node of this.whole.nodes) if (!own.has(node)) node.inputs.forEach(note);
    return read;
  }

  /** A bit of a sum or product reads no higher bit. A shift's or a quotient's all read the same. */
  private operandsOf(net: Bit, expanded: Set<NetlistNode>): Bit[] {
    const driver = this.drivers.get(net);
    if (driver === undefined || expanded.has(driver.node)) return [];
    const { node, position } = driver;
    if (/^(?:shift|divide|remainder)/.test(node.kind)) expanded.add(node);
    if (SUMS.has(node.kind)) return node.inputs.flatMap((word) => word.slice(0, position + 1));
    return operandsOfBit(node, position);
  }
}
