import { type Command, Option } from 'commander';
import { DesignError } from '../analysis/errors';
import { NetlistFile } from '../analysis/netlists';
import { encode, type Encoding, encodings, writeEncoded } from '../analysis/states/encoded-designs';
import { compareEncodings } from '../analysis/states/encodings';
import { subjectOf } from '../analysis/states/subject';
import { designCommand, type DesignOptions } from './design';
import { encodingsText } from './encodings-text';
import { ExitStatus } from './exit-status';
import { addFormatOption } from './format-option';
import { executorOf, openTop } from './open-design';
import type { Run } from './run';

interface EncodeOptions extends DesignOptions {
  readonly format: 'text' | 'json';
  readonly encoding?: Encoding;
  readonly register?: string;
  readonly output?: string;
}

export function addEncode(program: Command, run: Run): void {
  const encoding = new Option(
    '--encoding <name>',
    'the only one to try (default: all; with -o, low-power)',
  );
  addFormatOption(
    designCommand(program, 'encode', "compare a state machine's encodings, or write it in one"),
    ['text', 'json'],
  )
    .addOption(encoding.choices(encodings))
    .option('--register <name>', 'the state register, in a module that has several')
    .option('-o, --output <file>', 'the encoded machine to write; its extension picks the format')
    .action((files: string[], options: EncodeOptions) => runEncode(files, options, run));
}

async function runEncode(files: string[], options: EncodeOptions, run: Run): Promise<void> {
  const output = options.output === undefined ? undefined : new NetlistFile(options.output, files);
  const { snapshot, top } = openTop(files, options, run);
  output?.refuseInputsOf(snapshot);
  if (run.status !== ExitStatus.fine) {
    throw new DesignError('the design has errors, so it was not encoded');
  }
  const subject = subjectOf(snapshot, top, options.register);
  const executor = executorOf(options, run);
  const encoded = await encode(subject, options.encoding ?? (output && 'low-power'), executor);
  const report = await compareEncodings(subject, encoded, executor);
  if (output !== undefined) writeEncoded(subject, encoded, output);
  if (options.format === 'json') run.printJson(report);
  else run.print(encodingsText(report));
}
