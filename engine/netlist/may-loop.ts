import { FIRST_NET, type InstanceNode, type Module, type NetlistNode } from './netlist';

/** For each output port of a module, the input ports that may reach it without a clock edge. */
type Paths = readonly (readonly number[])[];

const known = new WeakMap<Module, Paths | undefined>();

/**
 * False only if the flattened module has no combinational loop. It follows connections, not
 * functions, and looks at each module once, however many versions of a design share it.
 */
export function mayLoop(module: Module): boolean {
  return pathsOf(module) === undefined;
}

function pathsOf(module: Module): Paths | undefined {
  if (!known.has(module)) known.set(module, findPaths(module));
  return known.get(module);
}

function findPaths(module: Module): Paths | undefined {
  if (module.dontCares !== undefined || !hasPlainBoundaries(module)) return undefined;
  const graph = new Graph(module.netCount);
  for (const node of module.nodes) {
    if (node.kind !== 'instance') addNode(graph, node);
    else if (!addInstance(graph, node)) return undefined;
  }
  const edges = graph.sortedEdges();
  if (edges === undefined) return undefined;
  const inputs = module.ports.filter(({ direction }) => direction === 'input');
  const outputs = module.ports.filter(({ direction }) => direction !== 'input');
  const paths = outputs.map((): number[] => []);
  // Past this, each output is taken to depend on every input.
  if (inputs.length > MOST_TRACED_PORTS) return paths.fill([...inputs.keys()]);
  for (let first = 0; first < inputs.length; first += 32) {
    const reached = new Int32Array(graph.vertexCount);
    inputs.slice(first, first + 32).forEach(({ bits }, port) => {
      for (const bit of bits) reached[bit] |= 1 << port;
    });
    for (const edge of edges) reached[graph.targets[edge]] |= reached[graph.sources[edge]];
    outputs.forEach(({ bits }, output) => {
      const mask = bits.reduce((all, bit) => all | reached[bit], 0);
      for (let port = 0; port < 32; port++)
        if ((mask >>> port) & 1) paths[output].push(first + port);
    });
  }
  return paths;
}

const MOST_TRACED_PORTS = 256;

/** Values cross each port one way: nothing drives an input, or shares a net with a child's output. */
function hasPlainBoundaries({ netCount, ports, nodes }: Module): boolean {
  const drivers = new Int32Array(netCount);
  for (const { outputs } of nodes)
    for (const bits of outputs) for (const bit of bits) drivers[bit]++;
  const inputs = ports.filter(({ direction }) => direction === 'input');
  return (
    inputs.every(({ bits }) => bits.every((bit) => drivers[bit]++ === 0)) &&
    nodes.every(
      ({ kind, outputs }) =>
        kind !== 'instance' || outputs.every((bits) => bits.every((bit) => drivers[bit] === 1)),
    )
  );
}

const BITWISE = new Set<NetlistNode['kind']>(['buffer', 'not', 'and', 'or', 'xor', 'bus', 'mux']);

/** A latch counts as logic, since one that is always open becomes a wire. */
function addNode(graph: Graph, node: Exclude<NetlistNode, InstanceNode>): void {
  const { kind, inputs, outputs } = node;
  if (kind === 'box' || kind === 'flipFlop') return;
  if (kind === 'memory') {
    outputs.forEach((data, port) => graph.spread(graph.gather([inputs[port]]), data));
  } else if (BITWISE.has(kind)) {
    inputs.forEach((input, position) => {
      if (kind === 'mux' && position === 0) graph.spread(input[0], outputs[0]);
      else input.forEach((bit, at) => graph.connect(bit, outputs[0][at]));
    });
  } else graph.spread(graph.gather(inputs), outputs[0]);
}

function addInstance(graph: Graph, { module, inputs, outputs }: InstanceNode): boolean {
  const paths = pathsOf(module);
  if (paths === undefined || module.ports.some(({ direction }) => direction === 'inout'))
    return false;
  const ports = inputs.map((bits) => graph.gather([bits]));
  outputs.forEach((bits, output) =>
    graph.spread(graph.gather([paths[output].map((input) => ports[input])]), bits),
  );
  return true;
}

/** Its first vertices are a module's nets. */
class Graph {
  readonly sources: number[] = [];
  readonly targets: number[] = [];

  constructor(public vertexCount: number) {}

  connect(source: number, target: number): void {
    if (source < FIRST_NET || target < FIRST_NET) return;
    this.sources.push(source);
    this.targets.push(target);
  }

  /** A new vertex that depends on all of some others. */
  gather(groups: readonly (readonly number[])[]): number {
    for (const group of groups) for (const source of group) this.connect(source, this.vertexCount);
    return this.vertexCount++;
  }

  spread(source: number, targets: readonly number[]): void {
    for (const target of targets) this.connect(source, target);
  }

  /** Each edge after all those into its source; undefined if there is a cycle. */
  sortedEdges(): Int32Array | undefined {
    const { sources, targets, vertexCount } = this;
    const waiting = new Int32Array(vertexCount);
    const firstEdge = new Int32Array(vertexCount).fill(-1);
    const nextEdge = new Int32Array(sources.length);
    for (let edge = 0; edge < sources.length; edge++) {
      waiting[targets[edge]]++;
      nextEdge[edge] = firstEdge[sources[edge]];
      firstEdge[sources[edge]] = edge;
    }
    const sorted = new Int32Array(sources.length);
    let count = 0;
    const release = (vertex: number): void => {
      for (let edge = firstEdge[vertex]; edge >= 0; edge = nextEdge[edge]) sorted[count++] = edge;
    };
    for (let vertex = 0; vertex < vertexCount; vertex++) if (waiting[vertex] === 0) release(vertex);
    for (let done = 0; done < count; done++) {
      if (--waiting[targets[sorted[done]]] === 0) release(targets[sorted[done]]);
    }
    return count === sorted.length ? sorted : undefined;
  }
}
