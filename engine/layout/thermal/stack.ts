export interface Material {
  /** In µm. */
  readonly thickness: number;
  /** In W/(m·K). */
  readonly conductivity: number;
}

/**
 * Dies on top of each other. From the bottom: the heat sink, the substrate, layer 0, a bond, layer 1,
 * and so on. Only the layers hold cells, and so make heat.
 */
export interface Stack {
  readonly layers: number;
  readonly substrate: Material;
  readonly layer: Material;
  readonly bond: Material;
  /** What each face gives off, in W/(m²·K): 0 if it is insulated. At least one must give some off. */
  readonly sink: number;
  readonly top: number;
  readonly sides: number;
  /** In °C. */
  readonly ambient: number;
}

export const defaultStack: Stack = {
  layers: 1,
  substrate: { thickness: 500, conductivity: 150 },
  layer: { thickness: 10, conductivity: 150 },
  bond: { thickness: 10, conductivity: 1.5 },
  sink: 100_000,
  top: 0,
  sides: 0,
  ambient: 25,
};

/** From one layer to the next, and so the length of a via, in µm. */
export const pitchOf = ({ layer, bond }: Stack): number => layer.thickness + bond.thickness;
