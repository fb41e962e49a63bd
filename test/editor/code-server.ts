import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

/** The first of `names` in the folders of `path`. A missing tool fails the test: it is no skip. */
export function findProgram(names: string[], variable: string, path = process.env.PATH ?? '') {
  const program = names
    .flatMap((name) => path.split(delimiter).map((folder) => join(folder, name)))
    .find((file) => existsSync(file));
  if (!program) throw new Error(`${names[0]} is not on the PATH: install it, or set ${variable}.`);
  return program;
}

/** A code-server on loopback that keeps all its state under `home`, with `extensions` installed. */
export async function startCodeServer(home: string, extensions: string[]) {
  // Its own Node.js must come before ours.
  const path = [process.env.COKERNEL_CODE_SERVER_BIN, process.env.PATH].filter(Boolean);
  const env = {
    PATH: path.join(delimiter),
    HOME: home,
    XDG_CONFIG_HOME: join(home, 'config'),
    XDG_DATA_HOME: join(home, 'data'),
    XDG_CACHE_HOME: join(home, 'cache'),
    EXTENSIONS_GALLERY: '{}',
  };
  const program = findProgram(['code-server'], 'COKERNEL_CODE_SERVER_BIN', env.PATH);
  const userData = join(home, 'user-data');
  const folders = ['--user-data-dir', userData, '--extensions-dir', join(home, 'extensions')];
  mkdirSync(join(userData, 'User'), { recursive: true });

  const installs = extensions.flatMap((file) => ['--install-extension', file]);
  await promisify(execFile)(program, [...folders, ...installs], { env });

  const options = [
    ...['--bind-addr', '127.0.0.1:0', '--auth', 'none'],
    ...['--disable-telemetry', '--disable-update-check', '--disable-workspace-trust'],
  ];
  // In a process group of its own, so that its extension host and our server end with it.
  const server = spawn(program, [...folders, ...options], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = () => {
    if (server.exitCode === null && server.signalCode === null)
      process.kill(-server.pid!, 'SIGKILL');
  };
  process.once('exit', kill);

  const host = await new Promise<string>((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer) => {
      log += chunk;
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server ended:\n${log}`)), reject);
  });
  return {
    host,
    settingsFile: join(userData, 'User', 'settings.json'),
    async stop() {
      kill();
      await exited;
    },
  };
}
