import type { RoutingGraph } from '../routing/graph';
import { MOST_ROUTING_BYTES } from './limits';
import { GraphTooLargeError, type Fabric } from './sites';

const NODE_BYTES = 56;
const EDGE_BYTES = 4;
/** A node has some edges, so a graph with more is refused before they are counted. */
const MOST_NODES = MOST_ROUTING_BYTES / (NODE_BYTES + 2 * EDGE_BYTES);

/** Site `s` has the pins from `nodes[start[s]]` up to those of the next site. */
export interface SitePins {
  readonly start: Int32Array;
  readonly nodes: Int32Array;
}

/**
 * A fabric's routing graph at one channel width, as plain data. The wires are the first nodes. A net
 * runs from a site's source over an output pin, wires and an input pin to a site's sink. Wires and
 * pins carry one net each; a source or a sink carries as many as it has pins.
 */
export interface FabricGraph extends RoutingGraph {
  readonly channelWidth: number;
  readonly wireCount: number;
  /** For each site, a node. */
  readonly sources: Int32Array;
  readonly sinks: Int32Array;
  readonly inputPins: SitePins;
  readonly outputPins: SitePins;
  /** For each node, the nanoseconds to enter it and run along it. */
  readonly delays: Float32Array;
  /** For each node, in tiles. Only wires have a length. */
  readonly lengths: Float32Array;
  /** For each node, four numbers to draw it by, in tiles: x and y of one end, then of the other. */
  readonly lines: Float32Array;
}

/** How many pins a site has. With `outputs` 'shared', its input pins are its output pins too. */
export interface PinCounts {
  readonly inputs: number;
  readonly outputs: number | 'shared';
}

/** Left, bottom, right and top; or the two ends of a line. */
export type Corners = readonly number[];

/** Adds an edge. */
export type Lead = (from: number, to: number) => void;

export const pinsOf = ({ start, nodes }: SitePins, site: number): Int32Array =>
  nodes.subarray(start[site], start[site + 1]);

/** Numbers the sites' nodes after the wires, which the caller describes and joins. */
export class FabricGraphBuilder {
  readonly nodes: Omit<FabricGraph, 'edgeStart' | 'edgeHeads'>;

  /** `isGuided` gives a site's nodes its tile as their box; otherwise all boxes are one point. */
  constructor(
    private readonly fabric: Fabric,
    size: { readonly channelWidth: number; readonly wireCount: number },
    pinCountsOf: (site: number) => PinCounts,
    isGuided: boolean,
  ) {
    const sites = numberSites(fabric.siteCount, size.wireCount, pinCountsOf);
    const { nodeCount } = sites;
    if (nodeCount > MOST_NODES) throw new GraphTooLargeError(size.channelWidth);
    const floats = (each = 1): Float32Array => new Float32Array(each * nodeCount);
    this.nodes = {
      ...size,
      ...sites,
      capacities: new Int32Array(nodeCount).fill(1),
      costs: floats().fill(1),
      left: floats(),
      bottom: floats(),
      right: floats(),
      top: floats(),
      delays: floats(),
      lengths: floats(),
      lines: floats(4),
    };
    for (let site = 0; site < fabric.siteCount; site++) this.describeSite(site, isGuided);
  }

  describeWire(wire: number, length: number, line: Corners): void {
    const { delays } = this.fabric.description;
    this.nodes.lengths[wire] = length;
    this.nodes.delays[wire] = delays.switch + delays.wire * length;
    this.nodes.lines.set(line, 4 * wire);
  }

  setBox(node: number, box: Corners): void {
    const { left, bottom, right, top } = this.nodes;
    left[node] = box[0];
    bottom[node] = box[1];
    right[node] = box[2];
    top[node] = box[3];
  }

  /** `addSwitches` is called twice, to count the edges and to store them. It may repeat one. */
  finish(addSwitches: (lead: Lead) => void): FabricGraph {
    const { nodeCount, channelWidth } = this.nodes;
    const addEdges = (lead: Lead): void => {
      addSwitches(lead);
      this.addSiteEdges(lead);
    };
    const edgeStart = new Int32Array(nodeCount + 1);
    const mostEdges = (MOST_ROUTING_BYTES - NODE_BYTES * nodeCount) / EDGE_BYTES;
    let edgeCount = 0;
    addEdges((from) => {
      edgeStart[from + 1]++;
      if (++edgeCount > mostEdges) throw new GraphTooLargeError(channelWidth);
    });
    for (let node = 0; node < nodeCount; node++) edgeStart[node + 1] += edgeStart[node];
    const next = edgeStart.slice();
    const edgeHeads = new Int32Array(edgeCount);
    addEdges((from, to) => {
      edgeHeads[next[from]++] = to;
    });
    return { ...this.nodes, edgeStart, edgeHeads: dropRepeats(edgeStart, edgeHeads) };
  }

  private describeSite(site: number, isGuided: boolean): void {
    const { sources, sinks, inputPins, outputPins, capacities, costs, delays, lines } = this.nodes;
    const { x, y, description } = this.fabric;
    const point = [x[site], y[site], x[site], y[site]];
    for (let node = sources[site]; node <= sinks[site]; node++) {
      lines.set(point, 4 * node);
      if (isGuided) this.setBox(node, point);
    }
    const inputs = pinsOf(inputPins, site);
    for (const pin of inputs) delays[pin] = description.delays.switch;
    capacities[sources[site]] = pinsOf(outputPins, site).length;
    capacities[sinks[site]] = inputs.length;
    costs[sinks[site]] = 0;
  }

  private addSiteEdges(lead: Lead): void {
    const { sources, sinks, inputPins, outputPins } = this.nodes;
    for (let site = 0; site < sources.length; site++) {
      for (const pin of pinsOf(outputPins, site)) lead(sources[site], pin);
      for (const pin of pinsOf(inputPins, site)) lead(pin, sinks[site]);
    }
  }
}

/** A site's nodes follow each other: its source, its pins, its sink. */
function numberSites(
  siteCount: number,
  first: number,
  pinCountsOf: (site: number) => PinCounts,
): Pick<FabricGraph, 'nodeCount' | 'sources' | 'sinks' | 'inputPins' | 'outputPins'> {
  const [sources, sinks] = [new Int32Array(siteCount), new Int32Array(siteCount)];
  const [inputStart, outputStart] = [new Int32Array(siteCount + 1), new Int32Array(siteCount + 1)];
  const inputs: number[] = [];
  const outputs: number[] = [];
  let node = first;
  for (let site = 0; site < siteCount && node <= MOST_NODES; site++) {
    const counts = pinCountsOf(site);
    sources[site] = node++;
    for (let pin = 0; pin < counts.inputs; pin++) inputs.push(node++);
    if (counts.outputs === 'shared') outputs.push(...inputs.slice(inputStart[site]));
    else for (let pin = 0; pin < counts.outputs; pin++) outputs.push(node++);
    sinks[site] = node++;
    inputStart[site + 1] = inputs.length;
    outputStart[site + 1] = outputs.length;
  }
  return {
    nodeCount: node,
    sources,
    sinks,
    inputPins: { start: inputStart, nodes: Int32Array.from(inputs) },
    outputPins: { start: outputStart, nodes: Int32Array.from(outputs) },
  };
}

/** Moves `edgeStart` to match. */
function dropRepeats(edgeStart: Int32Array, edgeHeads: Int32Array): Int32Array {
  const nodeCount = edgeStart.length - 1;
  const lastTails = new Int32Array(nodeCount).fill(-1);
  let kept = 0;
  for (let node = 0, edge = 0; node < nodeCount; node++) {
    // No edge leads from a node to itself.
    lastTails[node] = node;
    for (; edge < edgeStart[node + 1]; edge++) {
      const head = edgeHeads[edge];
      if (lastTails[head] !== node) edgeHeads[kept++] = head;
      lastTails[head] = node;
    }
    edgeStart[node + 1] = kept;
  }
  return edgeHeads.subarray(0, kept);
}
