import type { Die, MethodChoice, MethodValue } from '../../../protocol/views/placement';
import type { ModuleFigures } from '../../figures/module-figures';
import type { LayoutFigures } from '../../layout/layout-figures';
import type { LayoutSection, Rule } from '../../layout/settings';
import type { Means } from '../../live/layout-history';
import type { Project } from '../../project';
import { stackToPlace } from '../../stacks/settings';

/** A project, and its `layout` as the controls before this one leave it. */
export interface Situation {
  readonly project: Project;
  readonly layout: LayoutSection;
}

/** A control of the chooser. Unless it has a `pictureOfModule`, the module is laid out anew with it. */
export interface Method extends Pick<MethodChoice, 'title' | 'help' | 'choices' | 'off'> {
  /** Where it has no effect, it is not shown. */
  readonly applies: (situation: Situation) => boolean;
  /** What holds unless the reader chooses. Without it, that is its key of `layout`, or else off. */
  readonly settingOf?: (situation: Situation) => MethodValue;
  /** In place of `choices`, where they depend on the project. */
  readonly choicesOf?: (project: Project) => readonly MethodValue[];
  /** These two are in place of those of its key of `layout`. */
  readonly rule?: Rule;
  readonly changesOf?: (value: MethodValue, situation: Situation) => LayoutSection;
  /** What can be told without running it. A `UserError` of `pictureOfModule` is a reason too. */
  readonly whyNot?: (figures: ModuleFigures, value: MethodValue) => string | undefined;
  /** What a layout's result of it adds to the picture of the cells; its `totals` and `notes` follow theirs. */
  readonly adds?: (layout: LayoutFigures, cells: Die) => Partial<Die> | undefined;
  /** Another picture of a layout that has a result of it. */
  readonly pictureOfLayout?: (layout: LayoutFigures, cells: Die) => Die | undefined;
  /** A picture that needs no layout of the cells. */
  readonly pictureOfModule?: (figures: ModuleFigures, means: Means) => Promise<Die>;
}

export const isOnFabric = ({ layout }: Situation): boolean => Boolean(layout.fabric);

/** An FPGA target has no rows, and only a fabric gives it a placement. */
export const isInRows = (situation: Situation): boolean =>
  !isOnFabric(situation) && situation.project.library.target === undefined;

/** In the rows of one die, and not by a stack's own placers. */
export const isFlat = (situation: Situation): boolean =>
  isInRows(situation) && stackToPlace(situation.layout) === undefined;
