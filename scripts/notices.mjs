import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence of each package that has code in the bundles of these esbuild metafiles. */
export function noticesOf(root, metafiles) {
  const folders = metafiles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  // Its allocator and arrays are part of the optimizer's WebAssembly.
  folders.push('node_modules/assemblyscript');
  const notices = [...new Set(folders)].map((folder) => noticeOf(join(root, folder)));
  return [...new Set(notices)].sort().join(`\n\n${'-'.repeat(72)}\n\n`) + '\n';
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
