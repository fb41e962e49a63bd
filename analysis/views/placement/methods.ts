import { DEFAULT_PLACER, placerNames } from '../../../engine/layout/placers';
import type { ChosenMethods, MethodChoice, MethodValue } from '../../../protocol/views/placement';
import type { ModuleFigures } from '../../figures/module-figures';
import { layoutRules, type LayoutSection } from '../../layout/settings';
import { buffersOf } from './buffers';
import { channelPictureOf } from './channels';
import { fabricMethod, methodsOnFabric } from './fabric-methods';
import { floorplanPictureOf, whyNoFloorplan } from './floorplan';
import { isFlat, isInRows, isOnFabric, type Method, type Situation } from './method';
import { remappingOf } from './remapping';
import { routesOf } from './routes';
import { stackMethods } from './stack-methods';

/** The chooser's controls, by their names in `ChosenMethods`. Whether one applies depends on those before it. */
export const methods: Readonly<Record<string, Method>> = {
  fabric: fabricMethod,
  ...stackMethods,
  placer: {
    title: 'Placer',
    help: 'How the cells are placed',
    choices: placerNames,
    applies: isFlat,
    settingOf: ({ layout }) => layout.placer ?? DEFAULT_PLACER,
  },
  remap: {
    title: 'Map with layout',
    help: 'Choose the cells together with their places',
    applies: isFlat,
    adds: remappingOf,
  },
  buffers: {
    title: 'Buffers',
    help: 'Insert buffers on long wires',
    applies: isFlat,
    adds: buffersOf,
  },
  route: {
    title: 'Route',
    help: 'Route the nets over the tiles',
    applies: (situation) => isFlat(situation) || isOnFabric(situation),
    settingOf: (situation) => situation.layout.route ?? isOnFabric(situation),
    adds: routesOf,
  },
  channels: {
    title: 'Channels',
    help: 'Route the nets in channels between the rows',
    applies: isFlat,
    pictureOfLayout: channelPictureOf,
  },
  floorplan: {
    title: 'Floorplan',
    help: 'Arrange the instances as blocks',
    applies: isInRows,
    whyNot: whyNoFloorplan,
    pictureOfModule: floorplanPictureOf,
  },
  ...methodsOnFabric,
};

export interface Choosing {
  /** Each method that applies, as the settings have it and as it is chosen, with the reason that is known beforehand. */
  readonly choices: MethodChoice[];
  /** What they change in the settings' `layout`. */
  readonly changes: LayoutSection;
}

export function choicesFor(figures: ModuleFigures, chosen: ChosenMethods): Choosing {
  const { project } = figures;
  // An option may have set the fabric of the settings aside.
  const own = { ...project.layout, fabric: project.fabric && project.layout!.fabric };
  const choices: MethodChoice[] = [];
  let changes: LayoutSection = {};
  for (const [name, method] of Object.entries(methods)) {
    const situation = { project, layout: { ...own, ...changes } };
    if (!method.applies(situation)) continue;
    const choice = choiceOf(name, situation, chosen[name]);
    const { value, setting } = choice;
    const reason = method.whyNot?.(figures, value);
    choices.push({ ...choice, reason });
    if (value === setting || reason !== undefined || method.pictureOfModule) continue;
    changes = { ...changes, ...(method.changesOf?.(value, situation) ?? { [name]: value }) };
  }
  return { choices, changes };
}

function choiceOf(name: string, situation: Situation, chosen?: MethodValue): MethodChoice {
  const { title, help, off, settingOf, choicesOf, choices: fixed } = methods[name];
  const setting = settingOf?.(situation) ?? Boolean(Reflect.get(situation.layout, name));
  const offered = choicesOf?.(situation.project) ?? fixed;
  const choices = offered && [...new Set([...offered, setting])];
  return { name, title, help, choices, off, setting, value: chosen ?? setting };
}

/** What is wrong with a request's `methods`, if anything. */
export function faultInMethods(chosen: unknown): string | undefined {
  if (typeof chosen !== 'object' || Array.isArray(chosen)) return "'methods' must be an object";
  for (const [name, value] of Object.entries(chosen ?? {})) {
    if (!Object.hasOwn(methods, name)) {
      return `'methods' has '${name}', which is none of ${Object.keys(methods).join(', ')}`;
    }
    const { holds, expected } = methods[name].rule ?? layoutRules.get(name)!;
    if (!holds(value)) return `'methods.${name}' must be ${expected}`;
  }
  return undefined;
}
