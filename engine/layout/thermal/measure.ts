import type { Budget } from '../../budget';
import type { Rectangle } from '../problem';
import { type HeatedCells, type HotSpot, hotSpotOf } from './hot-spot';
import { type Mesh, meshFor } from './mesh';
import { powerMapOf } from './power-map';
import { HeatModel } from './solve';
import type { Stack } from './stack';
import type { Temperatures } from './temperatures';

export interface HeatInput extends HeatedCells {
  readonly stack: Stack;
  readonly outline: Rectangle;
}

export interface Heat {
  readonly mesh: Mesh;
  readonly temperatures: Temperatures;
  readonly hotSpot?: HotSpot;
}

/** The temperatures of placed cells, and their worst hot spot if they have one. */
export function measureHeat(input: HeatInput, budget: Budget): Heat {
  const { stack, outline, cells, places, powers } = input;
  const mesh = meshFor(outline, cells.cellCount / stack.layers);
  const model = new HeatModel(stack, mesh, budget);
  const temperatures = model.solve(powerMapOf(mesh, stack.layers, cells, places, powers));
  return { mesh, temperatures, hotSpot: hotSpotOf(model, input, temperatures) };
}
