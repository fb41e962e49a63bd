import type { Budget } from '../../budget';
import { scheduleFor } from '../rows/improve';
import { type Aim, annealStack } from './annealer';
import { HeatField } from './heat-field';
import { HeatObjective } from './heat-objective';
import { legalizeLayers } from './layers';
import type { PlacingInput, StackedPlacement } from './placement';
import { StackSpreading } from './spreading';

/**
 * Places the cells in the layers of a stack. Ends in legal rows, or with a `NoRoomError`. Detailed
 * placement feels the same thermal forces, or it would trade their gain back for wire.
 */
export function placeInStack(input: PlacingInput, budget: Budget): StackedPlacement {
  const { problem, stack, powers, thermal, options } = input;
  const isHeated = thermal && powers.some((power) => power > 0);
  const field = isHeated ? new HeatField(input, budget) : undefined;
  const spread = new StackSpreading(input, field, budget).run();
  const legal = legalizeLayers(problem, spread, stack.layers, budget);
  const aimAt = (): Aim => ({ objective: field && new HeatObjective(field, powers) });
  const schedule = scheduleFor(problem, legal, options.effort);
  return annealStack(input, legal, schedule, aimAt, budget);
}
