import { limits } from '../../../language/limits';
import { type StackChoices, stackMethodChoices } from '../../../protocol/stack';
import type { MethodValue } from '../../../protocol/views/placement';
import type { LayoutSection, Rule } from '../../layout/settings';
import { faultInStack, stackChoicesOf, stackOf } from '../../stacks/settings';
import { isInRows, type Method, type Situation } from './method';
import { stackedOf } from './stack';

const hasStack = (situation: Situation): boolean =>
  isInRows(situation) && Boolean(situation.layout.stack);

/** The stack's other keys stay, as they do under the command line's options. */
const changing =
  (key: keyof StackChoices) =>
  (value: MethodValue, { layout }: Situation): LayoutSection => ({
    stack: { ...stackChoicesOf(layout.stack), [key]: value || undefined },
  });

const ruleOf = (key: keyof StackChoices, expected: string, canBeOff: boolean): Rule => ({
  holds: (value) => (canBeOff && value === false) || faultInStack({ [key]: value }) === undefined,
  expected,
});

export const stackMethods = {
  stack: {
    title: 'Stack',
    help: 'The number of dies on top of each other. Even one gets its temperatures',
    choices: [false, 1, 2, 3, 4, 6, 8],
    off: 'none',
    applies: isInRows,
    settingOf: ({ layout }) => stackOf(layout)?.layers ?? false,
    rule: ruleOf('layers', `from 1 to ${limits.stackLayers} layers, or false`, true),
    changesOf: (value, situation) =>
      value ? changing('layers')(value, situation) : { stack: false },
    adds: stackedOf,
  },
  stackMethod: {
    title: 'Stack placer',
    help: 'How the cells are given their layers and places',
    choices: stackMethodChoices,
    applies: hasStack,
    settingOf: ({ layout }) => stackOf(layout)!.method,
    rule: ruleOf('method', `"${stackMethodChoices.join('" or "')}"`, false),
    changesOf: changing('method'),
  },
  stackPower: {
    title: 'Watts',
    help: 'The total power, in place of the estimate',
    choices: [false, 0.001, 0.01, 0.1, 1],
    off: 'estimated',
    applies: hasStack,
    settingOf: ({ layout }) => stackOf(layout)!.power ?? false,
    rule: ruleOf('power', "a number of watts that a stack's 'power' may be, or false", true),
    changesOf: changing('power'),
  },
} satisfies Record<string, Method>;
