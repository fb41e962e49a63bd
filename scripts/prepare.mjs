// What npm runs before it packs the checkout, or installs it from a folder or a git URL.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import './build.mjs';
import { readJson, root } from './programs.mjs';

/**
 * For `npm install --global GIT_URL`, npm runs another `npm install` in a temporary clone. That one
 * inherits --global, and so replaces the package's folder with a link to the clone, which npm is
 * about to delete. With the folder put back, the package is unpacked where it belongs.
 */
function undoLinkToTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (!prefix || !basename(root).startsWith('git-clone')) return;
  const library = process.platform === 'win32' ? prefix : join(prefix, 'lib');
  const folder = join(library, 'node_modules', readJson('package.json').name);
  if (existsSync(folder) && lstatSync(folder).isSymbolicLink() && realpathSync(folder) === root) {
    unlinkSync(folder);
    mkdirSync(folder);
  }
}

undoLinkToTemporaryClone();
