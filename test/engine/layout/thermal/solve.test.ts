import { expect, test } from 'vitest';
import { Budget, Cancelled } from '../../../../engine/budget';
import { type Mesh, meshFor } from '../../../../engine/layout/thermal/mesh';
import { powerMapOf } from '../../../../engine/layout/thermal/power-map';
import { HeatModel, solveTemperatures } from '../../../../engine/layout/thermal/solve';
import { defaultStack, type Stack } from '../../../../engine/layout/thermal/stack';

const meshOf = (columns: number, rows: number, slices = 2, width = 1000): Mesh => ({
  left: 0,
  bottom: 0,
  width,
  height: width / 2,
  columns,
  rows,
  slices,
});
const areaOf = ({ width, height }: Mesh) => width * height * 1e-12;
const evenly = (watts: number, mesh: Mesh, layers = 1) =>
  new Float64Array(layers * mesh.columns * mesh.rows).fill(watts / mesh.columns / mesh.rows);
const unevenly = (mesh: Mesh, layers: number) =>
  evenly(1, mesh, layers).map((share, tile) => share * ((tile * tile) % 7));
const sumOf = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0);
const errorOf = (value: number, exact: number) => Math.abs(value / exact - 1);

/** 200 µm of a poor conductor on a nearly perfect sink, so that the slab itself makes the rise. */
const slab: Stack = {
  ...defaultStack,
  substrate: { thickness: 0.01, conductivity: 1000 },
  layer: { thickness: 200, conductivity: 2 },
  sink: 1e9,
};

test('a uniformly heated slab has the parabola of the closed form', () => {
  const mesh = meshOf(4, 3, 8);
  const { peak, mean, gradient } = solveTemperatures(slab, mesh, evenly(0.5, mesh));
  const flux = 0.5 / areaOf(mesh);
  expect(errorOf(peak, (flux * 200e-6) / (2 * 2))).toBeLessThan(0.001);
  expect(errorOf(mean, (flux * 200e-6) / (3 * 2))).toBeLessThan(0.01);
  expect(errorOf(gradient, flux / (2 * 2))).toBeLessThan(0.001);
});

test.each([10, 1000, 20_000])('the resistances of a stack %d µm wide add up', (width) => {
  const mesh = meshFor({ left: 5, bottom: 5, right: 5 + width, top: 5 + width }, 100);
  const { peaks } = solveTemperatures({ ...defaultStack, layers: 3 }, mesh, evenly(1, mesh, 3));
  const [layer, bond] = [10e-6 / 150, 10e-6 / 1.5];
  const first = 3 * (1 / 100_000 + 500e-6 / 150) + 2.5 * layer;
  const second = first + 2 * bond + 1.5 * layer;
  [first, second, second + bond + 0.5 * layer].forEach((resistance, index) =>
    expect(errorOf(peaks[index], resistance / areaOf(mesh))).toBeLessThan(1e-6),
  );
});

test('a slab that only its sides cool is a cooled bar', () => {
  const mesh = meshOf(8, 4);
  const stack = { ...defaultStack, substrate: slab.substrate, sink: 0, sides: 100 };
  const rim = 2 * (1000 + 500) * 10.01e-12;
  const { mean } = solveTemperatures(stack, mesh, evenly(1e-4, mesh));
  expect(errorOf(mean, 1e-4 / (100 * rim))).toBeLessThan(0.001);
});

test.each([
  { top: 0, sides: 0 },
  { top: 5e4, sides: 1e-300 },
  { top: 10, sides: 3e4 },
  { top: 1e9, sides: 1e9 },
])('the faces give off the power that goes in, with %o', (faces) => {
  const mesh = meshOf(7, 5);
  const power = unevenly(mesh, 3);
  const { outflow } = solveTemperatures({ ...defaultStack, layers: 3, ...faces }, mesh, power);
  expect(errorOf(outflow, sumOf(power))).toBeLessThan(1e-5);
});

test('the lowest layer is as warm as it must be to drive all power into the sink', () => {
  const mesh = meshOf(7, 5);
  const power = unevenly(mesh, 2).fill(0, 0, 35);
  const { rises } = solveTemperatures({ ...defaultStack, layers: 2 }, mesh, power);
  const resistance = (1 / 100_000 + 505e-6 / 150) / areaOf(mesh);
  expect(errorOf(sumOf(rises.subarray(0, 35)) / 35, sumOf(power) * resistance)).toBeLessThan(1e-6);
});

test('a wave of power converges on its closed form, with the square of the mesh', () => {
  const [waveX, waveY] = [Math.PI / 1000e-6, Math.PI / 500e-6];
  const wave = Math.hypot(waveX, waveY);
  const density = 1e9;
  const exact = (density / (2 * wave ** 2)) * (1 - 1 / Math.cosh(wave * 200e-6));
  const errors = [4, 8, 16].map((tiles) => {
    const mesh = meshOf(tiles, tiles, tiles / 2);
    const integral = (step: number) =>
      (Math.sin((Math.PI * (step + 1)) / tiles) - Math.sin((Math.PI * step) / tiles)) / Math.PI;
    const power = evenly(0, mesh).map(
      (_, tile) =>
        density *
        200e-6 *
        areaOf(mesh) *
        integral(tile % tiles) *
        integral(Math.floor(tile / tiles)),
    );
    return errorOf(solveTemperatures(slab, mesh, power).peak, exact);
  });
  expect(errors[1]).toBeLessThan(errors[0] / 3);
  expect(errors[2]).toBeLessThan(errors[1] / 3);
  expect(errors[2]).toBeLessThan(0.01);
});

test('gradients point at a hot tile', () => {
  const mesh = meshOf(5, 5);
  const power = evenly(0, mesh, 2).fill(1, 25 + 12, 25 + 13);
  const found = solveTemperatures({ ...defaultStack, layers: 2 }, mesh, power);
  expect(found.rises.indexOf(Math.max(...found.rises))).toBe(25 + 12);
  expect([11, 13].map((tile) => Math.sign(found.gradientX[25 + tile]))).toEqual([1, -1]);
  expect([7, 17].map((tile) => Math.sign(found.gradientY[25 + tile]))).toEqual([1, -1]);
  expect(found.gradientZ[12]).toBeGreaterThan(0);
});

test('a die that is turned on its side has the same gradients, along the other axis', () => {
  const wide = meshOf(5, 5);
  const tall = { ...wide, width: wide.height, height: wide.width };
  const [first, turned] = [wide, tall].map((mesh) =>
    solveTemperatures(defaultStack, mesh, evenly(0, mesh).fill(1, 12, 13)),
  );
  expect(errorOf(turned.gradientY[7], first.gradientX[11])).toBeLessThan(1e-4);
  expect(errorOf(turned.gradient, first.gradient)).toBeLessThan(1e-4);
});

test('a warm start takes fewer iterations to the same temperatures', () => {
  const [stack, mesh] = [{ ...defaultStack, layers: 2, sides: 1e6 }, meshOf(8, 6)];
  const [warm, cold] = [new HeatModel(stack, mesh), new HeatModel(stack, mesh)];
  const power = unevenly(mesh, 2);
  warm.solve(power);
  power[3] *= 1.001;
  expect(errorOf(warm.solve(power).peak, cold.solve(power).peak)).toBeLessThan(1e-6);
  expect(warm.iterations).toBeLessThan(cold.iterations);
  expect(warm.solve(power.fill(0)).peak).toBe(0);
});

test('insulated sides need one iteration', () => {
  const model = new HeatModel({ ...defaultStack, layers: 4, top: 50 }, meshOf(9, 6, 2, 40));
  model.solve(unevenly(model.mesh, 4));
  expect(model.iterations).toBe(1);
});

test('cool sides need one iteration too where all is silicon, and few with bonds', () => {
  const iterationsOf = (layers: number) => {
    const model = new HeatModel({ ...defaultStack, layers, sides: 1e9 }, meshOf(12, 9));
    model.solve(unevenly(model.mesh, layers));
    return model.iterations;
  };
  expect(iterationsOf(1)).toBe(1);
  expect(iterationsOf(3)).toBeLessThan(30);
});

test('a solution can be cancelled', () => {
  const [mesh, budget] = [meshOf(2, 2), new Budget(Infinity, Int32Array.of(1))];
  expect(() => solveTemperatures(defaultStack, mesh, evenly(1, mesh), budget)).toThrow(Cancelled);
});

test("a cell's power goes to the tiles under it, and none is lost over the edge", () => {
  const cells = { cellCount: 2, widths: Float64Array.of(400, 10), heights: Float64Array.of(8, 8) };
  const places = { x: [600, 2000], y: [100, -50], layer: [0, 1] };
  const map = powerMapOf(meshOf(2, 1), 2, cells, places, [8, 1]);
  [2, 6, 0, 1].forEach((watts, tile) => expect(map[tile]).toBeCloseTo(watts, 9));
});
