import { describeError, errorCode } from '../analysis/errors';
import { bundlePath, startThread } from '../analysis/threads/start-thread';
import { ExitStatus } from './exit-status';

/** Runs the command on a thread with a large stack. This thread only carries its streams. */
export function runOnFrontThread(): void {
  const argv = process.argv.slice(2);
  const stdin = argv[0] === 'lsp';
  const front = startThread(bundlePath('commands'), { argv, stdin, stdout: true, stderr: true });
  let failure: ExitStatus | undefined;
  const fail = (status: ExitStatus, message: string): void => {
    if (failure === undefined) process.stderr.write(`cokernel: error: ${message}\n`);
    failure ??= status;
  };

  // A watch has no end of its own, and signals reach only this thread.
  const endWatch = (): void => {
    failure ??= ExitStatus.fine;
    void front.terminate();
  };
  const isWatch = argv[0] === 'report' && argv.includes('--watch');
  if (isWatch) process.once('SIGINT', endWatch).once('SIGTERM', endWatch);

  for (const stream of ['stdout', 'stderr'] as const) {
    front[stream].pipe(process[stream]);
    process[stream].on('error', (error) => {
      // A reader that has seen enough, such as `head`, changes nothing about the result.
      if (stream === 'stdout' && errorCode(error) !== 'EPIPE') {
        fail(ExitStatus.usage, `cannot write to standard output: ${error.message}`);
      }
      front[stream].unpipe().resume();
      if (isWatch && stream === 'stdout') endWatch();
    });
  }
  if (front.stdin !== null) process.stdin.pipe(front.stdin);

  front.on('error', (error) => fail(ExitStatus.undecided, describeError(error)));
  front.on('exit', (status) => {
    // Ending without `process.exit` lets pending output drain.
    if (stdin) process.stdin.destroy();
    process.once('beforeExit', () => (process.exitCode = failure ?? status));
  });
}
