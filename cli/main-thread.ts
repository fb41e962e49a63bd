import { writeSync } from 'node:fs';
import { errorCode } from '../analysis/errors';
import { NeedsFrontThread } from './absent-languages';
import type { CommandLine } from './command-line';
import { ExitStatus } from './exit-status';

/**
 * Runs the command on the main thread. Resolves to false if it turns out to need a larger stack, or
 * something that its bundle leaves out.
 */
export async function tryOnMainThread(
  runCommandLine: CommandLine,
  argv: readonly string[],
): Promise<boolean> {
  let failure: ExitStatus | undefined;
  const error = writerTo('stderr', () => {});
  const out = writerTo('stdout', (cause) => {
    // A reader that has seen enough, such as `head`, changes nothing about the result.
    if (errorCode(cause) === 'EPIPE' || failure !== undefined) return;
    error(`cokernel: error: cannot write to standard output: ${cause.message}\n`);
    process.exitCode = failure = ExitStatus.usage;
  });
  try {
    const status = await runCommandLine(argv, { out, error }, needsFrontThread);
    process.exitCode = failure ?? status;
    return true;
  } catch {
    return false;
  }
}

const needsFrontThread = (error: unknown): boolean =>
  error instanceof NeedsFrontThread ||
  (error instanceof RangeError && /call stack/.test(error.message));

/**
 * Setting up a stream takes longer than a small command, so that waits until a pipe is full. The
 * console of Windows needs the stream to show UTF-8.
 */
function writerTo(name: 'stdout' | 'stderr', fail: (error: Error) => void): (text: string) => void {
  let stream: NodeJS.WriteStream | undefined;
  const open = (): NodeJS.WriteStream => (stream ??= process[name].on('error', fail));
  return (text) => {
    if (stream !== undefined || process.platform === 'win32') return void open().write(text);
    let rest = Buffer.from(text);
    try {
      while (rest.length > 0) rest = rest.subarray(writeSync(name === 'stdout' ? 1 : 2, rest));
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') open().write(rest);
      else fail(error as Error);
    }
  };
}
