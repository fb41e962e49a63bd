import type { Budget } from '../../budget';
import { FIRST_BOX_SITE, PAD_SITE, type GraphDescription, type GraphSite } from './description';
import { FabricGraphBuilder, type FabricGraph, type Lead } from './fabric-graph';
import { fabricOfSites, type Fabric, type FabricNeeds, type SiteDistances } from './sites';

/** A fabric that lists its sites and wires. The sites keep their order. */
export type FreeForm = Fabric<GraphDescription>;

/** The types that the design has are numbered as in its needs, and the others after them. */
export function freeFormOf(description: GraphDescription, needs: FabricNeeds): FreeForm {
  const { boxTypes = [] } = description;
  const order = [...new Set([...(needs.boxes ?? []).map(({ type }) => type), ...boxTypes])];
  const numbers = new Map(
    boxTypes.map((name, index) => [FIRST_BOX_SITE + index, FIRST_BOX_SITE + order.indexOf(name)]),
  );
  const taken = new Map<string, number>();
  const sites = description.sites.map(({ type, x, y }) => {
    const key = [type, x, y].join();
    const slot = taken.get(key) ?? 0;
    taken.set(key, slot + 1);
    return { type: numbers.get(type) ?? type, x, y, slot };
  });
  const extent = (axis: 'x' | 'y'): number => Math.max(0, ...sites.map((site) => site[axis])) + 1;
  return fabricOfSites(description, extent('x'), extent('y'), sites);
}

/**
 * At a width of 1, node `w` is wire `w`. At more, each wire is so many tracks in a row: a switch joins
 * the like tracks of its wires, and a pin reaches all.
 */
export function freeFormGraph(fabric: FreeForm, channelWidth: number): FabricGraph {
  const { sites, wires, switches } = fabric.description;
  const builder = new FabricGraphBuilder(
    fabric,
    { channelWidth, wireCount: wires.length * channelWidth },
    (site) => ({
      inputs: sites[site].inputs.length,
      outputs: sites[site].type === PAD_SITE ? 'shared' : sites[site].outputs.length,
    }),
    false,
  );
  const lines = linesOf(fabric.description);
  wires.forEach(({ length, delay }, wire) => {
    for (let node = wire * channelWidth; node < (wire + 1) * channelWidth; node++) {
      builder.describeWire(node, length, lines[wire]);
      if (delay !== undefined) builder.nodes.delays[node] = delay;
    }
  });
  return builder.finish((lead) => {
    const join: Lead = (one, other) => {
      lead(one, other);
      lead(other, one);
    };
    for (let track = 0; track < channelWidth; track++) {
      const nodeOf = (wire: number): number => wire * channelWidth + track;
      for (const [one, other] of switches) join(nodeOf(one), nodeOf(other));
      sites.forEach(({ inputs, outputs }, site) => {
        [...inputs, ...outputs].forEach((reached, pin) => {
          for (const wire of reached) join(builder.nodes.sources[site] + 1 + pin, nodeOf(wire));
        });
      });
    }
  });
}

export const wiresAt = ({ inputs, outputs }: GraphSite): number[] => [...inputs, ...outputs].flat();

/** A wire without a line of its own is drawn across the sites that it reaches, a little aside from the others. */
function linesOf({ sites, wires }: GraphDescription): (readonly number[])[] {
  const reached = wires.map(() => new Set<GraphSite>());
  for (const site of sites) for (const wire of wiresAt(site)) reached[wire].add(site);
  return wires.map(({ line }, wire) => {
    if (line !== undefined) return line;
    const ends = [...(reached[wire].size > 0 ? reached[wire] : sites)];
    ends.sort((one, other) => one.x - other.x || one.y - other.y);
    const [first, last] = [ends[0], ends[ends.length - 1]];
    const aside = 0.35 + (0.3 * (wire + 0.5)) / wires.length;
    return [first.x - aside, first.y + aside, last.x + aside, last.y + aside];
  });
}

/** A breadth-first search from each site. Sites with no way between them are one further than the farthest. */
export function freeFormDistances(fabric: FreeForm, budget: Budget): SiteDistances {
  const { siteCount } = fabric;
  const graph = freeFormGraph(fabric, 1);
  const { sources, sinks } = graph;
  const table = new Uint16Array(siteCount * siteCount);
  const [steps, queue] = [new Int32Array(graph.nodeCount), new Int32Array(graph.nodeCount)];
  let farthest = 0;
  for (let site = 0; site < siteCount; site++) {
    budget.spend(0);
    countSteps(graph, site, steps, queue);
    for (let other = 0; other < siteCount; other++) {
      let least = Infinity;
      for (let pin = sources[other] + 1; pin < sinks[other]; pin++)
        if (steps[pin] > 0) least = Math.min(least, steps[pin] - 1);
      if (least === Infinity) continue;
      table[site * siteCount + other] = least;
      farthest = Math.max(farthest, least);
    }
  }
  return {
    largest: farthest + 1,
    between: (one, other) => (one === other ? 0 : table[one * siteCount + other] || farthest + 1),
  };
}

/** For each node, the edges from the nearest pin of a site, or -1. */
function countSteps(graph: FabricGraph, site: number, steps: Int32Array, queue: Int32Array): void {
  const { edgeStart, edgeHeads, sources, sinks } = graph;
  steps.fill(-1);
  let end = 0;
  for (let pin = sources[site] + 1; pin < sinks[site]; pin++) {
    steps[pin] = 0;
    queue[end++] = pin;
  }
  for (let next = 0; next < end; next++) {
    const node = queue[next];
    for (let edge = edgeStart[node]; edge < edgeStart[node + 1]; edge++) {
      const head = edgeHeads[edge];
      if (steps[head] >= 0) continue;
      steps[head] = steps[node] + 1;
      queue[end++] = head;
    }
  }
}
