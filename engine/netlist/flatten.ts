import { NONE } from './circuit';
import {
  type Bit,
  FIRST_NET,
  type InstanceNode,
  type Module,
  type NetlistNode,
  type Signal,
} from './netlist';

/** A module of the hierarchy at one place. Instance 0 is the top. */
export interface FlatInstance {
  readonly module: Module;
  /** The names from the top down to here, each followed by a dot; empty for the top. */
  readonly prefix: string;
  /** The enclosing instance and the instance node there; both `NONE` for the top. */
  readonly parent: number;
  readonly node: number;
  /** The flat bit for each bit of `module`. The top's bits keep their numbers. */
  readonly bits: Int32Array;
}

/** A module without instance nodes, and where each of its nodes came from. */
export interface FlatModule {
  readonly module: Module;
  readonly instances: readonly FlatInstance[];
  readonly instanceOfNode: readonly number[];
  /** The index of each node among those of its own instance's module. */
  readonly localNode: readonly number[];
}

/** Replaces each instance by the nodes of its module. The hierarchy must be finite. */
export function flatten(top: Module): FlatModule {
  return new Flattener(top).run();
}

class Flattener {
  private readonly nodes: NetlistNode[] = [];
  private readonly instanceOfNode: number[] = [];
  private readonly localNode: number[] = [];
  private readonly instances: FlatInstance[];
  private netCount: number;

  constructor(private readonly top: Module) {
    this.netCount = top.netCount;
    const bits = new Int32Array(top.netCount);
    for (let bit = 0; bit < bits.length; bit++) bits[bit] = bit;
    this.instances = [{ module: top, prefix: '', parent: NONE, node: NONE, bits }];
  }

  run(): FlatModule {
    const { instances, instanceOfNode, localNode, nodes } = this;
    for (let instance = 0; instance < instances.length; instance++) {
      instances[instance].module.nodes.forEach((local, index) => {
        const node = instance === 0 ? local : translate(local, instances[instance]);
        if (node.kind === 'instance') this.enter(node, instance, index);
        else this.add(node, instance, index);
      });
    }
    const module = { ...this.top, nodes, netCount: this.netCount };
    return { module, instances, instanceOfNode, localNode };
  }

  private add(node: NetlistNode, instance: number, index: number): void {
    this.nodes.push(node);
    this.instanceOfNode.push(instance);
    this.localNode.push(index);
  }

  /** A port's nets become the parent's. An output that is a constant or another port needs a wire. */
  private enter(node: InstanceNode, parent: number, index: number): void {
    const { module } = node;
    const bits = new Int32Array(module.netCount).fill(NONE);
    for (let constant = 0; constant < FIRST_NET; constant++) bits[constant] = constant;
    const bind = (inner: Bit, outer: Bit, drives: boolean): void => {
      if (bits[inner] === NONE) bits[inner] = outer;
      else if (drives) {
        this.add({ kind: 'buffer', inputs: [[bits[inner]]], outputs: [[outer]] }, parent, index);
      }
    };
    for (const drives of [false, true]) {
      const connections = drives ? node.outputs : node.inputs;
      module.ports
        .filter((port) => (port.direction !== 'input') === drives)
        .forEach((port, position) =>
          port.bits.forEach((inner, bit) => bind(inner, connections[position][bit], drives)),
        );
    }
    for (let bit = FIRST_NET; bit < bits.length; bit++) {
      if (bits[bit] === NONE) bits[bit] = this.netCount++;
    }
    const prefix = `${this.instances[parent].prefix}${node.name}.`;
    this.instances.push({ module, prefix, parent, node: index, bits });
  }
}

function translate<Node extends NetlistNode>(node: Node, { bits }: FlatInstance): Node {
  const move = (signal: Signal): Signal => signal.map((bit) => bits[bit]);
  return { ...node, inputs: node.inputs.map(move), outputs: node.outputs.map(move) };
}
