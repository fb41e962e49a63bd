import { readFileSync } from 'node:fs';
import { ExitStatus } from './exit-status';

/** Without it, Node.js reserves about 10 GB of addresses for WebAssembly in each thread. */
const SPARING_FLAG = '--disable-wasm-trap-handler';

/** Whether `ulimit -v` is set, as on many clusters, and Node.js could be told to spare addresses. */
export function shouldSpareAddresses(): boolean {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].join(' ');
  return (
    isAddressSpaceLimited() &&
    !flags.includes(SPARING_FLAG) &&
    process.allowedNodeEnvironmentFlags.has(SPARING_FLAG)
  );
}

function isAddressSpaceLimited(): boolean {
  if (process.platform !== 'linux') return false;
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

/** Node.js reads the flag only as it starts, so the command runs again in a process of its own. */
export async function runSparingAddresses(): Promise<void> {
  const { spawn } = await import('node:child_process');
  const words = [SPARING_FLAG, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: 'inherit' });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of signals) process.on(signal, passOn);
  child.on('error', ({ message }) => {
    process.stderr.write(`cokernel: error: cannot start under ulimit -v: ${message}\n`);
    process.exitCode = ExitStatus.undecided;
  });
  child.on('exit', (status, endedBy) => {
    for (const signal of signals) process.off(signal, passOn);
    if (endedBy === null) process.exitCode = status ?? ExitStatus.undecided;
    else process.kill(process.pid, endedBy);
  });
}
