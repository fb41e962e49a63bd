import { statSync } from 'node:fs';
import { join } from 'node:path';
import { runCachedBundle } from '../analysis/threads/cached-bundle';
import type * as light from './light-commands';

/** Only the front thread can tell the user that memory ran out, and here its start hardly counts. */
const MOST_LIGHT_BYTES = 4 * 2 ** 20;

/** Starting the front thread and loading the grammars take several times as long as a small netlist. */
export async function runOnSuitableThread(argv: readonly string[]): Promise<void> {
  if (seemsLight(argv)) {
    const bundle = runCachedBundle(join(__dirname, 'light.bundle.js')) as typeof light;
    if (await bundle.tryOnThisThread(argv)) return;
  }
  const { runOnFrontThread } = await import('./front-thread');
  runOnFrontThread();
}

/** A guess from the words alone. A wrong one costs time, and may repeat a message. */
function seemsLight(argv: readonly string[]): boolean {
  if (argv[0] === 'library') return true;
  if (argv.includes('--watch')) return false;
  const words = argv.filter((_, index) => !['-o', '--output'].includes(argv[index - 1]));
  const netlists = words.filter((word) => /\.(?:aig|aag|bench|pla)$/i.test(word));
  if (argv[0] === 'lsp' || words.some((word) => /\.(?:s?vh?|e?blif)$/i.test(word))) return false;
  return netlists.length > 0 && netlists.every(isSmall);
}

function isSmall(file: string): boolean {
  try {
    return statSync(file).size <= MOST_LIGHT_BYTES;
  } catch {
    return false;
  }
}
