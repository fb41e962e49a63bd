import { expect, test } from 'vitest';
import { type Fabric, siteDistancesOf } from '../../../../engine/layout/fabric/fabric';
import { wireCostOf } from '../../../../engine/layout/fabric-placement/costs';
import { randomSitesOf } from '../../../../engine/layout/fabric-placement/start';
import { Random } from '../../../../engine/random';
import { halfPerimeterOfSites, sitesOfNets } from '../../../layout/site-checker';
import { FABRICS, mixedNetlist } from './subjects';

/** A channel is taken if the net has leaves both below it and elsewhere. */
function treeWiresOf(leaves: number[]) {
  let wires = 0;
  for (let level = 0; level < 20; level++) {
    const subtrees = new Set(leaves.map((leaf) => leaf >> level)).size;
    if (subtrees > 1) wires += subtrees;
  }
  return wires;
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

function measureOn(fabric: Fabric): (sites: number[]) => number {
  const { description, width, height } = fabric;
  const distances = siteDistancesOf(fabric);
  if (description.kind === 'island') return (sites) => halfPerimeterOfSites(fabric, sites);
  if (description.kind === 'graph')
    return (sites) => graphLengthOf((one, other) => distances.between(one, other), sites);
  const leaves = width * height;
  const leafOf = (site: number) =>
    site < leaves ? site : Math.floor((site - leaves) / description.pads);
  return (sites) => treeWiresOf(sites.map(leafOf));
}

test.each(FABRICS)('on %s, the rise of each swap is that of the cost counted anew', (_, fabric) => {
  const netlist = mixedNetlist(1);
  const random = new Random(2);
  let sites = randomSitesOf(netlist, fabric, undefined, random);
  const cost = wireCostOf(netlist.graph, fabric, siteDistancesOf(fabric), sites);
  const measure = measureOn(fabric);
  const totalOf = (placed: Int32Array) =>
    sitesOfNets(netlist, placed).reduce((sum, net) => sum + measure(net), 0);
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
