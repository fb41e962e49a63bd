import { type Mesh, type Slab, slabsOf } from './mesh';
import type { Stack } from './stack';

export const METRES_IN_MICROMETRE = 1e-6;
export const CORNERS = 8;

/** A matrix of the two linear shape functions along one axis. */
type AxisMatrix = readonly [lowLow: number, lowHigh: number, highLow: number, highHigh: number];
type Term = readonly [weight: number, x: AxisMatrix, y: AxisMatrix, z: AxisMatrix];

/** The integrals of the products of their slopes, and of their values; and their values at each end. */
const slopes = (length: number): AxisMatrix => [1 / length, -1 / length, -1 / length, 1 / length];
const values = (length: number): AxisMatrix => [length / 3, length / 6, length / 6, length / 3];
const LOW: AxisMatrix = [1, 0, 0, 0];
const HIGH: AxisMatrix = [0, 0, 0, 1];

/** Elements of one slab that have the same matrix, each given by its lowest node. */
interface Batch {
  readonly matrix: Float64Array;
  readonly origins: Int32Array;
}

/**
 * A stack as eight-node hexahedra with trilinear shape functions (Goplen and Sapatnekar). The unknowns
 * are the nodes' rises above the ambient, plane by plane and row by row. Lengths are in metres.
 */
export class Elements {
  readonly slabs: readonly Slab[];
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly nodesInPlane: number;
  readonly nodeCount: number;
  /** From an element's lowest node to each corner. Bits 0, 1 and 2 of a corner are its x, y and z. */
  readonly corners: Int32Array;
  /** The lowest node of each tile's element in the lowest slab. */
  readonly tileOrigins: Int32Array;
  private readonly conduction: Batch[] = [];
  private readonly convection: Batch[] = [];

  constructor(
    readonly stack: Stack,
    readonly mesh: Mesh,
  ) {
    const { columns, rows } = mesh;
    this.slabs = slabsOf(stack, mesh).map((slab) => ({
      ...slab,
      thickness: slab.thickness * METRES_IN_MICROMETRE,
    }));
    this.tileWidth = (mesh.width / columns) * METRES_IN_MICROMETRE;
    this.tileHeight = (mesh.height / rows) * METRES_IN_MICROMETRE;
    this.nodesInPlane = (columns + 1) * (rows + 1);
    this.nodeCount = this.nodesInPlane * (this.slabs.length + 1);
    this.corners = Int32Array.from(
      { length: CORNERS },
      (_, corner) =>
        (corner & 1) + ((corner >> 1) & 1) * (columns + 1) + (corner >> 2) * this.nodesInPlane,
    );
    this.tileOrigins = Int32Array.from(
      { length: columns * rows },
      (_, tile) => tile + Math.floor(tile / columns),
    );
    this.slabs.forEach((_, slab) => this.addSlab(slab));
  }

  /** The heat that must enter at each node to hold these rises, in W. */
  multiply(rises: Float64Array, heat: Float64Array): void {
    heat.fill(0);
    for (const batch of this.conduction) this.addFlows(batch, rises, heat);
    for (const batch of this.convection) this.addProduct(batch, rises, heat);
  }

  /** What all faces together give off, in W. */
  outflowOf(rises: Float64Array): number {
    const heat = new Float64Array(this.nodeCount);
    for (const batch of this.convection) this.addProduct(batch, rises, heat);
    return heat.reduce((sum, each) => sum + each, 0);
  }

  /** The heat that a map of power puts in at each node. It is made evenly through a layer's thickness. */
  loadOf(power: Float64Array): Float64Array {
    const { tileOrigins, corners, nodesInPlane } = this;
    const load = new Float64Array(this.nodeCount);
    this.slabs.forEach(({ layer }, slab) => {
      if (layer === undefined) return;
      for (let tile = 0; tile < tileOrigins.length; tile++) {
        const share = power[layer * tileOrigins.length + tile] / this.mesh.slices / CORNERS;
        const origin = slab * nodesInPlane + tileOrigins[tile];
        for (let corner = 0; corner < CORNERS; corner++) load[origin + corners[corner]] += share;
      }
    });
    return load;
  }

  private addSlab(slab: number): void {
    const { stack, tileWidth, tileHeight } = this;
    const { columns, rows } = this.mesh;
    const { thickness, conductivity } = this.slabs[slab];
    const [x, y, z] = [values(tileWidth), values(tileHeight), values(thickness)];
    const all = this.tileOrigins.map((origin) => origin + slab * this.nodesInPlane);
    const matrix = matrixOf([
      [conductivity, slopes(tileWidth), y, z],
      [conductivity, x, slopes(tileHeight), z],
      [conductivity, x, y, slopes(thickness)],
    ]);
    this.conduction.push({ matrix, origins: all });
    const addFace = (term: Term, holds: (tile: number) => boolean): void => {
      if (term[0] === 0) return;
      const origins = all.filter((_, tile) => holds(tile));
      if (origins.length > 0) this.convection.push({ matrix: matrixOf([term]), origins });
    };
    addFace([stack.sink, x, y, LOW], () => slab === 0);
    addFace([stack.top, x, y, HIGH], () => slab === this.slabs.length - 1);
    addFace([stack.sides, LOW, y, z], (tile) => tile % columns === 0);
    addFace([stack.sides, HIGH, y, z], (tile) => tile % columns === columns - 1);
    addFace([stack.sides, x, LOW, z], (tile) => tile < columns);
    addFace([stack.sides, x, HIGH, z], (tile) => tile >= (rows - 1) * columns);
  }

  /** The rows of conduction add up to 0. So it is taken from differences, and conserves heat in spite of rounding. */
  private addFlows({ matrix, origins }: Batch, rises: Float64Array, heat: Float64Array): void {
    const { corners } = this;
    for (let one = 0; one < CORNERS; one++) {
      for (let other = 0; other < one; other++) {
        const weight = matrix[one * CORNERS + other];
        for (let element = 0; element < origins.length; element++) {
          const to = origins[element] + corners[one];
          const from = origins[element] + corners[other];
          const flow = weight * (rises[from] - rises[to]);
          heat[to] += flow;
          heat[from] -= flow;
        }
      }
    }
  }

  private addProduct({ matrix, origins }: Batch, rises: Float64Array, heat: Float64Array): void {
    const { corners } = this;
    for (let one = 0; one < CORNERS; one++) {
      for (let other = 0; other < CORNERS; other++) {
        const weight = matrix[one * CORNERS + other];
        const [to, from] = [corners[one], corners[other]];
        if (weight === 0) continue;
        for (let element = 0; element < origins.length; element++) {
          heat[origins[element] + to] += weight * rises[origins[element] + from];
        }
      }
    }
  }
}

/** The shape functions are products of one for each axis, and so are their integrals over a box. */
function matrixOf(terms: readonly Term[]): Float64Array {
  return Float64Array.from({ length: CORNERS * CORNERS }, (_, entry) => {
    const [one, other] = [Math.floor(entry / CORNERS), entry % CORNERS];
    const along = (axis: number): number => 2 * ((one >> axis) & 1) + ((other >> axis) & 1);
    return terms.reduce(
      (sum, [weight, x, y, z]) => sum + weight * x[along(0)] * y[along(1)] * z[along(2)],
      0,
    );
  });
}
