import { DEFAULT_PLACER } from '../../../engine/layout/place';
import { type LayoutChoices, placerChoices } from '../../../protocol/settings';
import type { ChosenMethods, Die, MethodChoice } from '../../../protocol/views/placement';
import type { ModuleFigures } from '../../figures/module-figures';
import type { LayoutFigures } from '../../layout/layout-figures';
import { layoutRules } from '../../layout/settings';
import type { Means } from '../../live/layout-history';
import { buffersOf } from './buffers';
import { channelPictureOf } from './channels';
import { floorplanPictureOf, whyNoFloorplan } from './floorplan';
import { remappingOf } from './remapping';
import { routesOf } from './routes';

/** A control of the chooser. Unless it has a `pictureOfModule`, the module is laid out anew with it. */
export interface Method extends Pick<MethodChoice, 'title' | 'help' | 'choices'> {
  /** With `choices`, the one that holds where the settings have none. */
  readonly byDefault?: string;
  /** What can be told without running it. A `UserError` of `pictureOfModule` is a reason too. */
  readonly whyNot?: (figures: ModuleFigures) => string | undefined;
  /** What a layout's result of it adds to the picture of the cells; its `totals` and `notes` follow theirs. */
  readonly adds?: (layout: LayoutFigures) => Partial<Die> | undefined;
  /** Another picture of a layout that has a result of it. */
  readonly pictureOfLayout?: (layout: LayoutFigures, cells: Die) => Die | undefined;
  /** A picture that needs no layout of the cells. */
  readonly pictureOfModule?: (figures: ModuleFigures, means: Means) => Promise<Die>;
}

/** The chooser's controls, in their order, by their keys of `layout` in `cokernel.json`. */
export const methods: { readonly [Key in keyof LayoutChoices]?: Method } = {
  placer: {
    title: 'Placer',
    help: 'How the cells are placed',
    choices: placerChoices,
    byDefault: DEFAULT_PLACER,
  },
  remap: {
    title: 'Map with layout',
    help: 'Choose the cells together with their places',
    adds: remappingOf,
  },
  buffers: { title: 'Buffers', help: 'Insert buffers on long wires', adds: buffersOf },
  route: { title: 'Route', help: 'Route the nets over the tiles', adds: routesOf },
  channels: {
    title: 'Channels',
    help: 'Route the nets in channels between the rows',
    pictureOfLayout: channelPictureOf,
  },
  floorplan: {
    title: 'Floorplan',
    help: 'Arrange the instances as blocks',
    whyNot: whyNoFloorplan,
    pictureOfModule: floorplanPictureOf,
  },
};

export const methodNamed = (name: string): Method => methods[name as keyof LayoutChoices]!;

/** Each method as the settings have it and as it is chosen, with the reason that is known beforehand. */
export function choicesFor(figures: ModuleFigures, chosen: ChosenMethods): MethodChoice[] {
  const settings = (figures.project.layout ?? {}) as ChosenMethods;
  return Object.entries(methods).map(([name, { title, help, choices, byDefault, whyNot }]) => {
    const setting = settings[name] ?? byDefault ?? false;
    const value = chosen[name] ?? setting;
    return { name, title, help, choices, setting, value, reason: whyNot?.(figures) };
  });
}

/** What is wrong with a request's `methods`, if anything. */
export function faultInMethods(chosen: unknown): string | undefined {
  if (typeof chosen !== 'object' || Array.isArray(chosen)) return "'methods' must be an object";
  for (const [name, value] of Object.entries(chosen ?? {})) {
    if (!Object.hasOwn(methods, name)) {
      return `'methods' has '${name}', which is none of ${Object.keys(methods).join(', ')}`;
    }
    const { holds, expected } = layoutRules.get(name)!;
    if (!holds(value)) return `'methods.${name}' must be ${expected}`;
  }
  return undefined;
}
