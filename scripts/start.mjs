// From a fresh clone to a running editor: builds, shows an example's costs, packages, opens VS Code.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import './build.mjs';
import { root, run, runNode } from './programs.mjs';
import { packageExtension } from './vsix.mjs';

const example = join('examples', 'interrupt.v');
const onWindows = process.platform === 'win32';

function findCode() {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, onWindows ? 'code.cmd' : 'code'))
    .find((file) => existsSync(file));
}

/** The window loads the extension from the checkout, so nothing is installed unasked. */
function openEditor(code) {
  const paths = [join(root, 'examples'), join(root, example)];
  const args = ['--new-window', `--extensionDevelopmentPath=${root}`, ...paths];
  // Only a shell can start a .cmd file.
  if (onWindows) run([code, ...args].map((word) => `"${word}"`).join(' '), [], { shell: true });
  else run(code, args);
}

console.log(`\n$ cokernel report --annotate ${example}\n`);
runNode([join('dist', 'cli.js'), 'report', '--annotate', example]);

const vsix = packageExtension();
const code = findCode();
if (code) {
  console.log(`\nOpening ${example} in VS Code, with Cokernel loaded in that window.`);
  console.log(`To keep it: code --install-extension "${vsix}"`);
  openEditor(code);
} else {
  console.log(`\nThe extension is ${vsix}`);
  console.log('`code` is not on the PATH. In VS Code, run "Extensions: Install from VSIX…",');
  console.log(`choose that file, then open ${example}.`);
}
