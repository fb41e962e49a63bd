import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { environment } from '../../bench/commands';
import { runCommandLine } from '../../cli/program';

export const builtCli = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export interface Ending {
  status: number;
  out: string;
  error: string;
}

/** Runs the command on this thread, in a working directory. */
export async function cokernel(folder: string, ...args: string[]): Promise<Ending> {
  const texts = { out: '', error: '' };
  const before = process.cwd();
  process.chdir(folder);
  try {
    const status = await runCommandLine(args, {
      out: (text) => void (texts.out += text),
      error: (text) => void (texts.error += text),
    });
    return { status, ...texts };
  } finally {
    process.chdir(before);
  }
}

export function node(folder: string, ...args: string[]): Promise<Ending> {
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      args,
      { cwd: folder, env: environment, maxBuffer: 1 << 28 },
      (failure, out, error) =>
        resolve({ status: failure === null ? 0 : Number(failure.code ?? NaN), out, error }),
    ),
  );
}

/** Runs the command as it is installed. */
export const built = (folder: string, ...args: string[]) => node(folder, builtCli, ...args);
