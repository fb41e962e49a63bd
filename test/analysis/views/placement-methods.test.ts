import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { placeModuleOnFabric } from '../../../analysis/fabrics/place';
import { placeModule } from '../../../analysis/layout/place';
import { placedReportOf } from '../../../analysis/layout/report';
import { PlacementOnFabric } from '../../../analysis/live/fabric-placement';
import { ModulePlacement } from '../../../analysis/live/module-placement';
import { inPlace } from '../../../analysis/threads/executor';
import { placementView } from '../../../analysis/views/placement/placement';
import { colourings } from '../../../views/placement/colourings';
import { boxOf, objectsOf, padsOf } from '../../../views/placement/geometry';
import { drawCaptions } from '../../../views/placement/ground';
import { figuresFor } from '../scratch';
import { accumulator } from '../timing/design';

/** As a report does: by the settings, with no choice. */
async function draw(settings, text = accumulator) {
  const project = JSON.stringify({ effort: 'fast', layout: settings });
  const figures = await figuresFor({ 'top.v': text, 'cokernel.json': project });
  const layout = await placeModule(figures, inPlace);
  const data = await placementView({
    snapshot: { signal: new AbortController().signal },
    executor: inPlace,
    figures: async () => figures,
    layout: async () => new ModulePlacement(layout, false),
  });
  expect(data.methods).toBeUndefined();
  return { ...data, report: placedReportOf(layout).layout };
}

function boxesOf(pieces) {
  return Array.from({ length: pieces.length / 4 }, (_, piece) => {
    const [x, y, toX, toY] = pieces.slice(4 * piece);
    const [width, height] = [Math.abs(x - toX), Math.abs(y - toY)];
    return { x: Math.min(x, toX), y: Math.min(y, toY), width, height };
  });
}

/** Below 0 if they overlap. */
const gapBetween = (one, other) =>
  Math.max(
    one.x - other.x - other.width,
    other.x - one.x - one.width,
    one.y - other.y - other.height,
    other.y - one.y - one.height,
  );

test('between the parted rows, the tracks of each net join all its cells and pads', async () => {
  const { others, report } = await draw({
    channels: true,
    rows: 24,
    utilization: 0.95,
    pads: 'random',
  });
  const [die] = others;
  expect(report.channels).toMatchObject({ complete: true });
  expect(report.channels.addedColumns).toBeGreaterThan(0);
  expect(die.totals[0]).toBe(`${report.channels.tracks} tracks in ${report.rows + 1} channels`);
  die.routes.ofNets.forEach((pieces, net) => {
    const parts = [...objectsOf(die, net).map((object) => boxOf(die, object)), ...boxesOf(pieces)];
    const reached = new Set([parts[0]]);
    for (const part of reached) {
      for (const next of parts) if (gapBetween(part, next) < 0.01) reached.add(next);
    }
    expect(reached.size).toBe(parts.length);
  });
  const cells = Array.from({ length: die.cellCount }, (_, cell) => boxOf(die, cell));
  const tracks = boxesOf(die.routes.ofNets.flat()).filter(({ height }) => height === 0);
  const overlaps = (box) => cells.some((cell) => cell !== box && gapBetween(cell, box) < -0.01);
  expect([...cells, ...tracks].filter(overlaps)).toEqual([]);
});

test('buffers are marked where the report has them, and belong to no cluster', async () => {
  const text = readFileSync('examples/broadcast.v', 'utf8');
  const { die, report } = await draw({ placer: 'clusters', buffers: true }, text);
  expect(report.buffers.count).toBeGreaterThan(0);
  expect(die.buffers).toHaveLength(report.buffers.count);
  die.buffers.forEach(({ cell, wanted }, index) => {
    const reported = report.buffers.cells[index];
    expect(die.shapes[die.shapeOf[cell]].name).toBe(reported.type);
    expect(die.x[cell]).toBeCloseTo(reported.x);
    expect(report.height - wanted.y).toBeCloseTo(reported.wanted.y);
  });
  expect(die.predictedBuffers.values).toEqual(report.bufferPlan.plannedTiles.toReversed().flat());
  const { categories, categoryOf } = colourings.cluster(die);
  const loose = [...categoryOf.keys()].filter(
    (at) => categories[categoryOf[at]].label === 'in none',
  );
  expect(loose).toEqual(die.buffers.map(({ cell }) => cell));
  expect(new Set(categoryOf).size).toBe(Math.min(new Set(die.clusters).size, categories.length));
});

test('cells that are mapped with their layout are drawn, by their clusters', async () => {
  const { die, report } = await draw({ remap: true });
  const { clusters, result } = report.remapping;
  expect(die.clusters).toHaveLength(die.cellCount);
  expect(new Set(die.clusters.filter((cluster) => cluster >= 0)).size).toBe(clusters);
  expect(die.timing.period).toBeCloseTo(result.delay);
  expect(die.totals.at(-1)).toMatch(
    new RegExp(`^mapped with layout: .* area ${result.area} NAND2$`),
  );
});

test('a map of amounts has each tile under the label of its value', () => {
  const overflow = { columns: 5, rows: 1, values: [0, 1, 2, 3, 7] };
  const { categories, categoryOf } = colourings.overflow({ overflow });
  expect(categoryOf.map((index) => categories[index].label).join()).toBe(
    'none,up to 2,up to 2,up to 4,up to 8',
  );
});

test('the rise within a layer starts from that layer’s coolest tile', () => {
  const temperatures = { columns: 2, rows: 1, values: [30, 30.7, 90.1, 90] };
  const { categories, categoryOf } = colourings['rise within a layer']({
    heat: { temperatures },
    stack: {},
  });
  expect(categoryOf.map((index) => categories[index].label).join()).toBe(
    'up to 0.1 K,up to 0.7 K,up to 0.1 K,up to 0.1 K',
  );
});

test('a report draws the fabric of its settings', async () => {
  const project = JSON.stringify({ effort: 'fast', layout: { fabric: 'island', route: false } });
  const text = 'module top(input a, b, output y); assign y = a & b; endmodule';
  const figures = await figuresFor({ 'top.v': text, 'cokernel.json': project });
  const { die } = await placementView({
    snapshot: {},
    figures: async () => figures,
    layout: async () => new PlacementOnFabric(await placeModuleOnFabric(figures, inPlace)),
  });
  expect(die.fabric.details.map((text) => text.split(' on ')[0])).toEqual([
    'logic block',
    'pad',
    'pad',
    'pad',
  ]);
});

test.each([250, 400])('in a stack of %i pixels, no pad lies on a caption', async (pixels) => {
  const text = 'module top(input [7:0] a, b, output [7:0] y); assign y = a ^ b; endmodule';
  const { die } = await draw({ stack: { layers: 4, method: 'wirelength' } }, text);
  const scale = pixels / Math.max(die.core.width, die.core.height);
  const captions = [];
  const fillText = (_, left, bottom, width) => captions.push({ left, bottom, width });
  const pen = {
    context: { measureText: () => ({ width: 0 }), fillText },
    density: 1,
    brushes: {},
    use() {},
    sizeOf: (length) => length * scale,
    pointOf: ({ x, y }) => ({ x: x * scale, y: y * scale }),
  };
  drawCaptions(pen, die);
  expect(captions).toHaveLength(4);
  const pads = padsOf(die).map((pad) => boxOf(die, pad));
  expect(pads.some(({ y }) => y < 0)).toBe(true);
  for (const { left, bottom, width } of captions) {
    const isAcross = (pad) => (pad.x + pad.width) * scale > left && pad.x * scale < left + width;
    const isLevel = (pad) => (pad.y + pad.height) * scale > bottom - 11 && pad.y * scale < bottom;
    expect(pads.filter(isAcross).filter(isLevel)).toEqual([]);
  }
});
