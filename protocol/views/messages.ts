import type { ModuleParams, Position } from '../messages';
import type { CostData } from './cost';
import type { FunctionData } from './function';
import type { ChosenMethods, PlacementData } from './placement';
import type { SchematicData } from './schematic';
import type { StatesData } from './states';
import type { TimingData } from './timing';

/** What each view draws. */
export interface ViewData {
  readonly schematic: SchematicData;
  readonly cost: CostData;
  readonly timing: TimingData;
  readonly placement: PlacementData;
  readonly function: FunctionData;
  readonly states: StatesData;
}

export type ViewName = keyof ViewData;

/** In the order of a report's tabs. */
export const viewTitles: Readonly<Record<ViewName, string>> = {
  schematic: 'Schematic',
  cost: 'Cost',
  timing: 'Timing',
  placement: 'Placement',
  function: 'Function',
  states: 'States',
};

export const viewNames = Object.keys(viewTitles) as ViewName[];

/** The client's command that opens a view, with one `ViewTarget` or for the cursor. */
export const showViewCommand = (view: ViewName): string => `cokernel.show${viewTitles[view]}View`;

/** Without a `module`, it is the one round the position, or else the file's top module. */
export interface ViewTarget extends ModuleParams {
  readonly position?: Position;
}

/** A request from the client: `ViewParams` in, `ViewResult` out, for the present text. */
export const viewRequest = 'cokernel/view';

export interface ViewParams extends ViewTarget {
  readonly view: ViewName;
  /** The `stamp` of the data that the client has. The same data is not sent again. */
  readonly known?: number;
  /** For the placement view alone: they change no other figure. */
  readonly methods?: ChosenMethods;
  /** Under it, `$/progress` tells how the work on the `methods` goes. */
  readonly workDoneToken?: string | number;
}

export type ViewResult<Name extends ViewName = ViewName> = Drawable<Name> | Undrawable;

export interface Drawable<Name extends ViewName = ViewName> {
  readonly module: string;
  readonly stamp: number;
  readonly data?: ViewData[Name];
  /** The URI of the folder that the `file` of a place starts from, and the `file` that was asked about. */
  readonly root: string;
  readonly file: string;
}

export interface Undrawable {
  /** Why there is nothing to draw, and what to do about it. */
  readonly notice: string;
  /** The text does not parse, so the last picture is still the best. */
  readonly isBroken?: boolean;
}
