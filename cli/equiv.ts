import type { Command } from 'commander';
import {
  checkEquivalence,
  defaultBudget,
  type Design,
  type EquivalenceOptions,
} from '../analysis/equivalence/check';
import { InputError } from '../analysis/errors';
import { openFiles, topOfRun } from '../analysis/open-files';
import type { Equivalence } from '../protocol/equivalence';
import { addDesignOptions, type DesignOptions, flagsOf, wholeNumber } from './design';
import { equivalenceLines } from './equiv-text';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { openTop } from './open-design';
import type { Run } from './run';

interface Options extends DesignOptions, EquivalenceOptions {
  readonly format: 'text' | 'json';
  readonly secondTop?: string;
}

const statuses: Record<Equivalence['verdict'], ExitStatus> = {
  equivalent: ExitStatus.fine,
  'not-equivalent': ExitStatus.faulty,
  undecided: ExitStatus.undecided,
};

export function addEquiv(program: Command, run: Run): void {
  const command = program
    .command('equiv')
    .description('prove two designs equivalent, or print a counterexample')
    .argument('<first>', 'a design, or a list of its files')
    .argument('<second>', 'likewise')
    .option('--by-order', 'pair ports and registers by position, not by name')
    .option('--use-exdc', "let the designs differ on either's external don't cares")
    .option('--zero-init', 'start registers that have no initial value at 0')
    .option(
      '--budget <millions>',
      `the solver's propagations before "undecided" (default: ${defaultBudget})`,
      wholeNumber(0, 1e9),
    )
    .option('--second-top <module>', "the second design's top module, if it is not --top");
  addFormatOption(addDesignOptions(command), ['text', 'json']).action(
    (first: string, second: string, options: Options) => {
      const designs = openBoth(first, second, options, run);
      if (run.status !== ExitStatus.fine) {
        run.tell('error', 'a design has errors, so the two were not compared');
        return;
      }
      const result = checkEquivalence(designs, options);
      if (options.format === 'json') run.printJson(result);
      else {
        run.print(equivalenceLines(result, [first, second]));
        for (const note of result.notes) run.tell('note', note);
      }
      run.status = statuses[result.verdict];
    },
  );
}

/** A netlist has no parameters left, so each design takes those that its top module declares. */
function openBoth(first: string, second: string, options: Options, run: Run): [Design, Design] {
  if (options.fileList !== undefined) {
    throw new InputError('give a list of files in place of a design, not with -f');
  }
  const { parameter = [] } = options;
  const sides = [
    { file: first, top: options.top },
    { file: second, top: options.secondTop ?? options.top },
  ];
  const declared = sides.map(({ file, top }) => {
    if (parameter.length === 0) return [];
    const snapshot = openFiles([file], flagsOf({ ...options, top, parameter: [] }));
    return topOfRun(snapshot).definition.parameters ?? [];
  });
  const [one, other] = sides.map(({ file, top }, side) => {
    const own = parameter.filter(
      ([name]) => declared[side].includes(name) || !declared[1 - side].includes(name),
    );
    return {
      file,
      ...openTop([file], { ...options, top, parameter: own }, run, { isMapped: false }),
    };
  });
  return [one, other];
}
