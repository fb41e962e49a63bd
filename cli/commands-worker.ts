import { withLateOptimization } from './compiler-hints';
import { tryOnThisThread as tryHere } from './light-commands';
import { runCommandLine } from './program';

// A command has read its design by the time that it first waits.

export function runOnThisWorker(): void {
  void withLateOptimization(() =>
    runCommandLine(process.argv.slice(2), {
      out: (text) => void process.stdout.write(text),
      error: (text) => void process.stderr.write(text),
    }),
  ).then((status) => (process.exitCode = status));
}

export const tryOnThisThread = (argv: readonly string[]): Promise<boolean> =>
  withLateOptimization(() => tryHere(argv));
