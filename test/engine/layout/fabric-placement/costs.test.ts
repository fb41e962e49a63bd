import { expect, test } from 'vitest';
import { type Fabric, siteDistancesOf } from '../../../../engine/layout/fabric/fabric';
import { wireCostOf } from '../../../../engine/layout/fabric-placement/costs';
import { randomSitesOf } from '../../../../engine/layout/fabric-placement/start';
import { Random } from '../../../../engine/random';
import { halfPerimeterOfSites, sitesOfNets } from '../../../layout/site-checker';
import { FABRICS, mixedNetlist } from './subjects';

/** A channel is taken if the net has leaves both below it and elsewhere. */
function channelsOf({ description, width, height }: Fabric, nets: number[][]) {
  const leaves = width * height;
  const leafOf = (site) => (site < leaves ? site : Math.floor((site - leaves) / description.pads));
  return Array.from({ length: Math.log2(leaves) }, (_, level) => {
    const loads = new Array(leaves >> level).fill(0);
    for (const net of nets) {
      const subtrees = new Set(net.map((site) => leafOf(site) >> level));
      if (subtrees.size > 1) for (const subtree of subtrees) loads[subtree]++;
    }
    const tracks = 2 ** Math.ceil(description.growth * level);
    return loads.map((load) => ({ level, load, width: load / tracks }));
  }).flat();
}

/** At the prices that the first placement sets. */
function treeCostOn(fabric: Fabric, first: number[][]) {
  const fullest = Math.max(...channelsOf(fabric, first).map(({ width }) => width));
  const costOf = ({ level, load, width }) =>
    load * (1 + (8 / 13) * 2 ** (0.75 * level) * (width / fullest) ** 12);
  return (nets) => channelsOf(fabric, nets).reduce((sum, channel) => sum + costOf(channel), 0);
}

function graphLengthOf(
  between: (one: number, other: number) => number,
  [driver, ...sinks]: number[],
) {
  if (sinks.length >= 8)
    return (
      sinks.reduce((sum, sink) => sum + between(driver, sink), 0) * Math.sqrt(2 / sinks.length)
    );
  const joined = [driver];
  let length = 0;
  while (sinks.length > 0) {
    const gaps = sinks.map((sink) => Math.min(...joined.map((site) => between(site, sink))));
    length += Math.min(...gaps);
    joined.push(...sinks.splice(gaps.indexOf(Math.min(...gaps)), 1));
  }
  return length;
}

function measureOn(fabric: Fabric, first: number[][]): (nets: number[][]) => number {
  const { kind } = fabric.description;
  if (kind === 'hierarchy') return treeCostOn(fabric, first);
  const distances = siteDistancesOf(fabric);
  const lengthOf = (sites: number[]) =>
    kind === 'island'
      ? halfPerimeterOfSites(fabric, sites)
      : graphLengthOf((one, other) => distances.between(one, other), sites);
  return (nets) => nets.reduce((sum, net) => sum + lengthOf(net), 0);
}

test.each(FABRICS)('on %s, the rise of each swap is that of the cost counted anew', (_, fabric) => {
  const netlist = mixedNetlist(1);
  const random = new Random(2);
  let sites = randomSitesOf(netlist, fabric, undefined, random);
  const cost = wireCostOf(netlist.graph, fabric, siteDistancesOf(fabric), sites);
  const measure = measureOn(fabric, sitesOfNets(netlist, sites));
  const totalOf = (placed: Int32Array) => measure(sitesOfNets(netlist, placed));
  let total = totalOf(sites);
  for (let swaps = 0; swaps < 300;) {
    const [block, to] = [random.below(netlist.blockCount), random.below(fabric.siteCount)];
    const [from, other] = [sites[block], sites.indexOf(to)];
    if (to === from || fabric.types[to] !== fabric.types[from]) continue;
    const after = sites.map((site) => (site === from ? to : site === to ? from : site));
    const next = totalOf(after);
    expect(cost.riseOf(block, other, from, to)).toBeCloseTo(next - total, 8);
    // A swap that is only priced must leave no trace.
    if (swaps++ % 3 === 0) continue;
    cost.swap(block, other, from, to);
    [sites, total] = [after, next];
  }
});
