import { runCommandLine } from './program';

void runCommandLine(process.argv.slice(2), {
  out: (text) => void process.stdout.write(text),
  error: (text) => void process.stderr.write(text),
}).then((status) => (process.exitCode = status));
