import { statSync } from 'node:fs';
import { join } from 'node:path';
import { runCachedBundle } from '../analysis/threads/cached-bundle';
import { runSparingAddresses, shouldSpareAddresses } from './address-limit';
import type * as light from './light-commands';

/** Only the front thread can tell the user that memory ran out, and here its start hardly counts. */
const MOST_LIGHT_BYTES = 4 * 2 ** 20;

/** Starting the front thread and loading the grammars take several times as long as a small netlist. */
export async function runOnSuitableThread(argv: readonly string[]): Promise<void> {
  if (shouldSpareAddresses()) return runSparingAddresses();
  const name = bundleForThisThread(argv);
  if (name !== undefined) {
    const bundle = runCachedBundle(join(__dirname, `${name}.bundle.js`)) as typeof light;
    if (await bundle.tryOnThisThread(argv)) return;
  }
  const { runOnFrontThread } = await import('./front-thread');
  runOnFrontThread();
}

/** A guess from the words alone. A wrong one costs time, and may repeat a message. */
function bundleForThisThread(
  argv: readonly string[],
): 'optimizer' | 'light' | 'commands' | undefined {
  if (argv[0] === 'library') return 'light';
  if (argv[0] === 'lsp' || argv.includes('--watch')) return undefined;
  const words = argv.filter((_, index) => !['-o', '--output'].includes(argv[index - 1]));
  const named = (pattern: RegExp): string[] => words.filter((word) => pattern.test(word));
  const netlists = named(/\.(?:aig|aag|bench|pla|kiss2?)$/i);
  const blifs = named(/\.e?blif$/i);
  if (named(/\.s?vh?$/i).length > 0 || ![...netlists, ...blifs].every(isSmall)) return undefined;
  if (blifs.length === 0 && netlists.length === 0) return undefined;
  if (blifs.length === 0) return argv[0] === 'optimize' ? 'optimizer' : 'light';
  return ['place', 'route'].includes(argv[0]) && argv.includes('--as-is') ? 'commands' : undefined;
}

function isSmall(file: string): boolean {
  try {
    return statSync(file).size <= MOST_LIGHT_BYTES;
  } catch {
    return false;
  }
}
