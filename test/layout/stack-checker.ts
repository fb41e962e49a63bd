// Judges stacked placements by plain geometry, and takes only types from the engine.
import type { StackedPlacement } from '../../engine/layout/stacking/placement';
import { faultsOf, type Geometry } from './checker';

/** What is illegal in any layer, in words. Pads and fixed cells belong in layer 0. */
export function stackFaultsOf(
  geometry: Geometry,
  placement: StackedPlacement,
  layers: number,
): string[] {
  const { cellCount, padCount, isFixed } = geometry;
  const objects = Array.from({ length: cellCount + padCount }, (_, object) => object);
  const strays = objects.filter((object) => {
    const highest = object >= cellCount || isFixed[object] === 1 ? 0 : layers - 1;
    return !(placement.layer[object] >= 0 && placement.layer[object] <= highest);
  });
  return [
    ...strays.map((object) => `object ${object} is in layer ${placement.layer[object]}`),
    ...Array.from({ length: layers }, (_, layer) => {
      const own = objects.filter((object) => placement.layer[object] === layer);
      return faultsAmong(own, geometry, placement).map((fault) => `layer ${layer}: ${fault}`);
    }).flat(),
  ];
}

function faultsAmong(objects: number[], geometry: Geometry, { x, y }: StackedPlacement): string[] {
  const pick = (values: Float64Array) => Float64Array.from(objects, (object) => values[object]);
  const cellCount = objects.filter((object) => object < geometry.cellCount).length;
  const part = {
    core: geometry.core,
    cellCount,
    padCount: objects.length - cellCount,
    widths: pick(geometry.widths),
    heights: pick(geometry.heights),
    isFixed: Uint8Array.from(objects, (object) => geometry.isFixed[object]),
    given: { x: pick(geometry.given.x), y: pick(geometry.given.y) },
  };
  return faultsOf(part, { x: pick(x), y: pick(y) });
}

/** Counts, for each net, the bonds that have some of its objects below them and some above. */
export function viasIn(nets: readonly (readonly number[])[], { layer }: StackedPlacement): number {
  const top = layer.reduce((highest, own) => Math.max(highest, own), 0);
  let vias = 0;
  for (let bond = 0; bond < top; bond++) {
    const isBelow = (object: number) => layer[object] <= bond;
    vias += nets.filter((net) => net.some(isBelow) && !net.every(isBelow)).length;
  }
  return vias;
}
