import { type Command, InvalidArgumentError, Option } from 'commander';
import { faultInStack } from '../analysis/stacks/settings';
import { asSentence } from '../analysis/wording';
import type { LayoutChoices } from '../protocol/settings';
import { type StackMethod, stackMethodChoices } from '../protocol/stack';

export interface StackOptions {
  readonly stackMethod?: StackMethod;
  readonly stackPower?: number;
}

export const addStackOptions = (command: Command): Command =>
  command
    .option('--stack <layers>', 'place in this many dies, and solve the heat', figure('layers'))
    .addOption(
      new Option('--stack-method <method>', 'for a stack (default: thermal)').choices(
        stackMethodChoices,
      ),
    )
    .option('--stack-power <watts>', 'the total power, in place of the estimate', figure('power'));

const figure =
  (key: string) =>
  (text: string): number => {
    const fault = faultInStack({ [key]: Number(text) });
    if (fault === undefined) return Number(text);
    throw new InvalidArgumentError(asSentence(fault.message));
  };

/** The three options as one setting. */
export function stackChoiceOf({
  stack,
  stackMethod: method,
  stackPower: power,
}: StackOptions & LayoutChoices): Pick<LayoutChoices, 'stack'> {
  if (method === undefined && power === undefined) return {};
  return { stack: { layers: typeof stack === 'number' ? stack : undefined, method, power } };
}
