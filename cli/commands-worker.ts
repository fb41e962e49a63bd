import { withLateOptimization } from './compiler-hints';
import { runCommandLine } from './program';

// A command has read its design by the time that it first waits.
void withLateOptimization(() =>
  runCommandLine(process.argv.slice(2), {
    out: (text) => void process.stdout.write(text),
    error: (text) => void process.stderr.write(text),
  }),
).then((status) => (process.exitCode = status));
