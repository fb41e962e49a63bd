import { Budget } from '../budget';
import { restoreRows } from './annealing/restore';
import { annealBand } from './annealing/round';
import { insertBuffers } from './buffers/insert';
import { routeChannel } from './channel/route';
import { routeRows } from './channel/row-channels';
import { estimate } from './estimates/estimate';
import { timeOnFabric } from './fabric-routing/delay';
import { routeOnFabric } from './fabric-routing/route';
import { placeOnFabric } from './fabric-placement/place';
import { searchFloorplan } from './floorplan/search';
import { marksOf } from './incremental/marks';
import { prepareRefinement, refineSlice } from './incremental/refinement';
import { placeByGuide } from './incremental/replace';
import { placeAndRoute } from './joint/place-and-route';
import { pack } from './packing/pack';
import { placePads } from './pads/place-pads';
import { stepOfPlacer } from './placers';
import { placeGlobally, settleGlobally } from './quadratic/global';
import { mapWithLayout } from './remapping/remap';
import { routeGlobally } from './routing/global';
import { finishRows, legalizeRows } from './rows/tasks';
import { balanceLayers } from './stacking/balance';
import { placeInStack } from './stacking/place';
import { measureHeat } from './thermal/measure';

/** The steps of a layout that may run on another thread: plain data in, plain data out. */
const tasks = {
  annealBand,
  restoreRows,
  routeChannel,
  routeRows,
  estimate,
  insertBuffers,
  mapWithLayout,
  marksOf,
  measureHeat,
  placeByGuide,
  placeInStack,
  balanceLayers,
  placePads,
  placeGlobally,
  placeOnFabric,
  settleGlobally,
  legalizeRows,
  finishRows,
  prepareRefinement,
  refineSlice,
  searchFloorplan,
  routeGlobally,
  pack,
  placeAndRoute,
  routeOnFabric,
  timeOnFabric,
  stepOfPlacer,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;

export interface Task<Name extends TaskName = TaskName> {
  readonly name: Name;
  readonly input: TaskInput<Name>;
}

export function runTask<Name extends TaskName>(task: Task<Name>, budget: Budget): TaskOutput<Name> {
  const run: (input: never, budget: Budget) => unknown = tasks[task.name];
  return run(task.input as never, budget) as TaskOutput<Name>;
}

/** Runs tasks, perhaps several at once. Whoever hands them out does no long work itself. */
export interface Crew {
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
  showProgress(text: string, fraction: number): void;
}

export const onThisThread: Crew = {
  run: async (name, input) => runTask({ name, input }, new Budget()),
  showProgress: () => {},
};
