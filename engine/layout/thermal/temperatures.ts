import { CORNERS, type Elements } from './elements';

/** Rises are above the ambient, in K, and gradients in K/m. The maps are means through a layer's thickness. */
export interface Temperatures {
  readonly rises: Float64Array;
  /** Towards the hotter side; z points away from the heat sink. */
  readonly gradientX: Float64Array;
  readonly gradientY: Float64Array;
  readonly gradientZ: Float64Array;
  /** For each layer, the rise of its hottest node. */
  readonly peaks: Float64Array;
  readonly peak: number;
  /** These two are means over all layers: of the rise, and of the gradient's magnitude. */
  readonly mean: number;
  readonly gradient: number;
  /** What the faces give off, in W. It equals the power that goes in. */
  readonly outflow: number;
}

export const meanOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** From the rise of each node. */
export function temperaturesOf(elements: Elements, nodes: Float64Array): Temperatures {
  const { tileOrigins, corners, nodesInPlane, tileWidth, tileHeight, stack, mesh } = elements;
  const newMap = (): Float64Array => new Float64Array(stack.layers * tileOrigins.length);
  const [rises, gradientX, gradientY, gradientZ] = [newMap(), newMap(), newMap(), newMap()];
  const peaks = new Float64Array(stack.layers);
  elements.slabs.forEach(({ layer, thickness }, slab) => {
    if (layer === undefined) return;
    for (let tile = 0; tile < tileOrigins.length; tile++) {
      const place = layer * tileOrigins.length + tile;
      for (let corner = 0; corner < CORNERS; corner++) {
        const rise = nodes[slab * nodesInPlane + tileOrigins[tile] + corners[corner]];
        const share = rise / CORNERS / mesh.slices;
        peaks[layer] = Math.max(peaks[layer], rise);
        rises[place] += share;
        gradientX[place] += ((corner & 1 ? 2 : -2) * share) / tileWidth;
        gradientY[place] += ((corner & 2 ? 2 : -2) * share) / tileHeight;
        gradientZ[place] += ((corner & 4 ? 2 : -2) * share) / thickness;
      }
    }
  });
  const magnitudes = gradientX.map((x, place) =>
    Math.sqrt(x ** 2 + gradientY[place] ** 2 + gradientZ[place] ** 2),
  );
  return {
    rises,
    gradientX,
    gradientY,
    gradientZ,
    peaks,
    peak: Math.max(...peaks),
    mean: meanOf(rises),
    gradient: meanOf(magnitudes),
    outflow: elements.outflowOf(nodes),
  };
}
