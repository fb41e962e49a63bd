import * as path from 'node:path';
import type { Command } from 'commander';
import { DesignError, InputError } from '../analysis/errors';
import { nameOfFile, refuseInputs, writeFile } from '../analysis/files';
import { listedInputsOf } from '../analysis/netlists';
import { openFiles, topOfRun } from '../analysis/open-files';
import type { Design, PortNames } from '../analysis/retarget/alu-design';
import { hierarchyOf } from '../analysis/snapshot';
import { languageOf } from '../language/languages';
import type { RetargetReport } from '../protocol/retarget';
import { designCommand, type DesignOptions, flagsOf, wholeNumber } from './design';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

interface Options extends DesignOptions, PortNames {
  readonly format: 'text' | 'json';
  readonly output?: string;
  readonly name?: string;
  readonly budget?: number;
  readonly onto?: string;
  readonly ontoTop?: string;
  readonly ontoOperands?: string[];
  readonly ontoOpcode?: string[];
  readonly ontoCarryIn?: string;
  readonly ontoResult?: string;
}

const list = (text: string): string[] => text.split(',');

export function addRetarget(program: Command, run: Run): void {
  const command = designCommand(
    program,
    'retarget',
    "read an ALU's functions, or build it from another ALU",
  )
    .option('--onto <module>', 'the ALU to build from: a module of the files, or a file of its own')
    .option('--onto-top <module>', 'that ALU, if its file has several modules')
    .option('-o, --output <file>', 'the wrapper to write, in Verilog')
    .option('--name <module>', "the wrapper's name (default: the source's)")
    .option(
      '--budget <edges>',
      'the edges that the clustering may weigh (default: 1000000)',
      wholeNumber(0, 1e7),
    );
  for (const [prefix, whose] of [
    ['--', "the source's"],
    ['--onto-', "the target's"],
  ]) {
    command
      .option(`${prefix}operands <a,b>`, `${whose} operands (default: found)`, list)
      .option(`${prefix}opcode <ports>`, `${whose} opcode, its high bits first`, list)
      .option(`${prefix}carry-in <port>`, `${whose} carry input`)
      .option(`${prefix}result <port>`, `${whose} result; the other outputs are flags`);
  }
  addFormatOption(command, ['text', 'json']).action((files: string[], options: Options) =>
    runRetarget(files, options, run),
  );
}

async function runRetarget(files: string[], options: Options, run: Run): Promise<void> {
  const [
    { readAluDesign },
    { buildWrapper, readTarget, UnprovedError },
    { aluReport },
    { retargetText },
  ] = await Promise.all([
    import('../analysis/retarget/alu-design'),
    import('../analysis/retarget/retarget'),
    import('../analysis/retarget/report'),
    import('./retarget-text'),
  ]);
  const [design, other] = openDesigns(files, options, run);
  const executor = executorOf(options, run);
  const source = await readAluDesign(design, 'source', executor);
  const target = other && (await readTarget(other, source, executor));
  const goal = design.snapshot.project.goal === 'delay' ? 'delay' : 'area';
  let report: RetargetReport;
  try {
    const wrapper =
      target &&
      (await buildWrapper(
        source,
        target,
        { goal, name: options.name, edges: options.budget },
        executor,
      ));
    report = {
      schema: 1,
      source: aluReport(source),
      target: target ? aluReport(target) : null,
      wrapper: wrapper ?? null,
    };
  } catch (error) {
    if (!(error instanceof UnprovedError)) throw error;
    run.tell('error', error.message);
    run.status = ExitStatus.undecided;
    return;
  }
  if (options.output !== undefined && report.wrapper !== null) {
    writeFile(options.output, report.wrapper.verilog);
    if (design.top.definition.parameters?.length)
      run.tell(
        'note',
        `the wrapper has no parameters: it is '${source.netlist.name}' at their present values`,
      );
  }
  if (options.format === 'json') run.printJson(report);
  else run.print(retargetText(report));
}

/** The source, and the target if one is named. */
function openDesigns(files: string[], options: Options, run: Run): [Design, Design?] {
  const { onto, output } = options;
  if (output !== undefined && onto === undefined)
    throw new InputError('-o needs --onto, the ALU to build from');
  if (output !== undefined && !['.v', '.sv'].includes(path.extname(output).toLowerCase()))
    throw new InputError(`cannot write '${nameOfFile(output)}': a wrapper is written as .v or .sv`);
  const open = (names: string[], changes: Partial<Options>): Design => {
    const design = openTop(names, { ...options, ...changes }, run, { isMapped: false });
    if (run.status !== ExitStatus.fine)
      throw new DesignError(
        `'${design.top.netlist.name}' has errors, so it was not read as an ALU`,
      );
    const read = hierarchyOf(design.top).map(({ definition }) => definition.span.file.path);
    if (output !== undefined)
      refuseInputs(output, [...names, ...read, ...listedInputsOf(design.snapshot)]);
    return design;
  };
  const isFile = onto !== undefined && languageOf(onto) !== undefined;
  const top =
    options.top ?? (onto === undefined || isFile ? undefined : topBeside(onto, files, options));
  const { operands, opcode, carryIn, result } = options;
  const source = { ...open(files, { top }), names: { operands, opcode, carryIn, result } };
  if (onto === undefined) return [source];
  const target = isFile
    ? open([onto], { top: options.ontoTop, parameter: [], fileList: undefined })
    : open(files, { top: onto, parameter: [] });
  const names = {
    operands: options.ontoOperands,
    opcode: options.ontoOpcode,
    carryIn: options.ontoCarryIn,
    result: options.ontoResult,
  };
  return [source, { ...target, names }];
}

/** The likeliest top module that is not the target. */
function topBeside(onto: string, files: string[], options: Options): string | undefined {
  const { definition, rivals } = topOfRun(openFiles(files, flagsOf({ ...options, parameter: [] })));
  return [definition, ...rivals].find(({ name }) => name !== onto)?.name;
}
