import { type Command, Option } from 'commander';
import { DesignError, InputError } from '../analysis/errors';
import { accountOf } from '../analysis/explain/account';
import { accountText } from '../analysis/explain/account-text';
import { atLength, type Detail, stepByStep } from '../analysis/explain/explain-site';
import { explanationOf } from '../analysis/explain/explanation';
import { withFacts } from '../analysis/explain/layout';
import { subjectNamed } from '../analysis/explain/subject';
import { surroundingsOf } from '../analysis/explain/surroundings';
import { exerciseAccount, exerciseExplanation, readExercise } from '../analysis/explain/textbook';
import { figuresOf } from '../analysis/figures/module-figures';
import { FileStore } from '../analysis/file-store';
import { linearSentences } from '../analysis/linear/account';
import { loadProject } from '../analysis/load-project';
import { memoriesNamedBy, memorySentences } from '../analysis/memories/account';
import { inferredReportOf } from '../analysis/memories/report';
import { activityFacts, activityOfSignal, findSignalActivities } from '../analysis/power/signals';
import { designCommand, type DesignOptions, flagsOf } from './design';
import { addFormatOption } from './format-option';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

interface ExplainOptions extends DesignOptions {
  readonly format: 'text' | 'json';
  readonly signal?: string;
  readonly expr?: string;
  readonly divisor?: string;
  readonly steps?: boolean;
}

export function addExplain(program: Command, run: Run): void {
  const command = designCommand(
    program,
    'explain',
    'print the function of a signal or an expression: kernels, cofactors, properties and cells',
  );
  const expression = new Option(
    '--expr <function>',
    `in place of files: "ab' + c", or "f(a,b,c) = m(0,2,5) + d(7)"`,
  );
  const divisor = new Option('--divisor <expression>', 'with --expr, what the working divides by');
  addFormatOption(command, ['text', 'json'])
    .option('--signal <name>', 'a signal of the top module, or a bit such as x[3]')
    .addOption(expression.conflicts('signal'))
    .option('--steps', 'show the working: kernels, co-kernel matrix, division and prime chart')
    .addOption(divisor.conflicts('signal').implies({ steps: true }))
    .action(async (files: string[], options: ExplainOptions) => {
      const { signal, expr } = options;
      if (signal !== undefined) return explainSignal(files, signal, options, run);
      if (expr === undefined) throw new InputError('say what to explain, with --signal or --expr');
      if (files.length > 0) throw new InputError('--expr takes no files; is it in quotes?');
      explainExpression(expr, options, run);
    });
}

const detailOf = ({ steps }: ExplainOptions): Detail => (steps ? stepByStep : atLength);

async function explainSignal(
  files: string[],
  signal: string,
  options: ExplainOptions,
  run: Run,
): Promise<void> {
  const { snapshot, top } = openTop(files, options, run);
  const { project } = snapshot;
  const subject = subjectNamed(top, signal);
  const executor = executorOf(options, run);
  const figures = await figuresOf(snapshot, top.definition, executor).catch(reasonOf);
  if (typeof figures === 'object') await findSignalActivities(snapshot, figures, executor);
  const activity = activityOfSignal(figures, subject.signal);
  const surroundings = await surroundingsOf(snapshot, subject, figures, executor);
  const detail = detailOf(options);
  const memories = memoriesNamedBy(snapshot, subject);
  if (options.format === 'text') {
    const account = accountOf(subject, detail, figures, project.library, surroundings);
    const whole = withFacts(account, activityFacts(activity, project));
    const linear = await linearSentences(subject, { snapshot, executor });
    return run.print(accountText({ ...whole, memory: memorySentences(memories), linear }));
  }
  const reports =
    typeof figures === 'object' ? memories.map((each) => inferredReportOf(each, figures)) : [];
  run.printJson({
    ...explanationOf(signal, subject, project, detail, surroundings),
    ...(activity && { activity }),
    ...(reports.length > 0 && { memories: reports }),
  });
}

/** A function can be explained even where the library cannot build it. */
function reasonOf(error: unknown): string {
  if (error instanceof DesignError) return error.message;
  throw error;
}

function explainExpression(text: string, options: ExplainOptions, run: Run): void {
  const exercise = readExercise(text, options.divisor);
  const { library, fault } = loadProject(new FileStore(), [], {
    folder: process.cwd(),
    flags: flagsOf(options),
  });
  if (fault !== undefined) throw fault;
  const detail = detailOf(options);
  if (options.format === 'json') run.printJson(exerciseExplanation(exercise, detail, library));
  else run.print(accountText(exerciseAccount(exercise, detail, library)));
}
