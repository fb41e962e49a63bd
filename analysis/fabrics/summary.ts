import {
  countSites,
  type Fabric,
  type FabricGraph,
  FIRST_BOX_SITE,
  LOGIC_SITE,
  PAD_SITE,
  routingGraphOf,
} from '../../engine/layout/fabric/fabric';
import { count } from '../wording';

/** What a fabric holds, in a few lines. Its wires are counted only at a known channel width. */
export function summaryOf(
  fabric: Fabric,
  channelWidth = fabric.description.channelWidth,
): string[] {
  const { description, width, height } = fabric;
  const { name, kind, block } = description;
  const ring = kind === 'island' ? 2 : 0;
  const boxTypes = kind === 'graph' ? (description.boxTypes ?? []) : [];
  const sites = [
    count(countSites(fabric, LOGIC_SITE), 'logic site'),
    count(countSites(fabric, PAD_SITE), 'pad'),
    ...boxTypes.map((type, index) =>
      count(countSites(fabric, FIRST_BOX_SITE + index), `'${type}' site`),
    ),
  ];
  const lines = [
    `${name}: ${width - ring} × ${height - ring} tiles, ${sites.join(', ')}`,
    `A logic site: ${count(block.luts, 'LUT')} of ${block.lutSize} inputs, ${count(block.luts, 'flip-flop')}, ${block.inputs} input pins`,
  ];
  if (channelWidth === undefined) return lines;
  const graph = routingGraphOf(fabric, channelWidth);
  const switches = count(countSwitches(graph), 'switch', 'switches');
  return [
    ...lines,
    `At ${count(channelWidth, 'track')}: ${count(graph.wireCount, 'wire')}, ${switches}`,
  ];
}

/** A switch that conducts both ways has two edges, and counts once. */
function countSwitches({ nodeCount, wireCount, edgeStart, edgeHeads }: FabricGraph): number {
  const headsOf = (node: number): Int32Array =>
    edgeHeads.subarray(edgeStart[node], edgeStart[node + 1]);
  const leadsToWires = (pin: number): boolean => edgeHeads[edgeStart[pin]] < wireCount;
  let switches = 0;
  for (let node = 0; node < nodeCount; node++) {
    for (const head of headsOf(node)) {
      if (node >= wireCount) switches += Number(head < wireCount);
      else switches += Number(head < wireCount ? head > node : !leadsToWires(head));
    }
  }
  return switches;
}
