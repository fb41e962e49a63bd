import { BUILT_IN_FABRICS } from '../../../engine/layout/fabric/description';
import { fabricMoveChoices, jointCostChoices, jointMoveChoices } from '../../../protocol/fabric';
import type { MethodValue } from '../../../protocol/views/placement';
import { openFabric } from '../../fabrics/open-fabric';
import { pathInProject, type Project } from '../../project';
import { isOnFabric, type Method, type Situation } from './method';

const OFFERED_WIDTHS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 32];

/** A file goes by its path in the project. */
const ownFabricOf = (project: Project): string | false =>
  project.fabric !== undefined && pathInProject(project, `${project.layout!.fabric}`);

/** A project that has a fabric has no cells to go back to. */
const fabricsOf = (project: Project): MethodValue[] => [
  ...new Set([ownFabricOf(project), ...BUILT_IN_FABRICS.keys()]),
];

/** A request names no file but the project's own. */
export const fabricMethod: Method = {
  title: 'Fabric',
  help: 'Map to LUTs, and place them on the sites of an FPGA',
  off: 'none',
  applies: () => true,
  settingOf: ({ project }) => ownFabricOf(project),
  choicesOf: fabricsOf,
  rule: {
    holds: (value) => value === false || (typeof value === 'string' && value !== ''),
    expected: "a built-in fabric's name, the project's file or false",
  },
  whyNot: ({ project }, value) =>
    fabricsOf(project).includes(value)
      ? undefined
      : `only the built-in fabrics and that of the settings can be chosen`,
};

const isRouted = (situation: Situation): boolean =>
  isOnFabric(situation) && situation.layout.route !== false;

const isJoint = (situation: Situation): boolean =>
  isRouted(situation) && situation.layout.joint === true;

function channelWidthOf({ project, layout }: Situation): MethodValue {
  const isOwn = project.fabric !== undefined && layout.fabric === project.layout!.fabric;
  const { description } = isOwn ? project.fabric : openFabric(`${layout.fabric}`);
  return layout.channelWidth ?? description.channelWidth ?? 'least';
}

/** How a design is placed and routed on its fabric. */
export const methodsOnFabric = {
  joint: {
    title: 'Place and route together',
    help: 'Anneal the sites and the owners of the wires at once',
    applies: isRouted,
  },
  moves: {
    title: 'Moves',
    help: 'Where the annealer may move a block',
    choices: fabricMoveChoices,
    applies: (situation) => isOnFabric(situation) && !isJoint(situation),
    settingOf: ({ layout }) => layout.moves ?? fabricMoveChoices[0],
  },
  jointMoves: {
    title: 'Joint moves',
    help: 'How wires are given to nets',
    choices: jointMoveChoices,
    applies: isJoint,
    settingOf: ({ layout }) => layout.jointMoves ?? jointMoveChoices[0],
  },
  jointCost: {
    title: 'Cost',
    help: 'How far from connected a net is taken to be',
    choices: jointCostChoices,
    applies: isJoint,
    settingOf: ({ layout }) => layout.jointCost ?? jointCostChoices[0],
  },
  channelWidth: {
    title: 'Channel width',
    help: 'The tracks in a channel',
    choices: ['least', ...OFFERED_WIDTHS],
    applies: isRouted,
    settingOf: channelWidthOf,
  },
} satisfies Record<string, Method>;
