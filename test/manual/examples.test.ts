import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { built, cokernel } from '../cli/command';
import { openInEditor } from './editor-steps';
import { type Block, blocksOf, commandsOf, installCommands, patternOf } from './pages';

/**
 * A new process spends most of a small command on warming its code, so designs run on this thread.
 * Other files may go to the bundle without grammars, and a page needs the files beside the bundle.
 */
const needsBuilt = (args: string[]) =>
  args.includes('--html') || !args.some((word) => /\.(s?v|blif)$/.test(word));

async function runCommands(block: Block, at: (name?: string) => string) {
  for (const { command, status, output } of commandsOf(block)) {
    if (installCommands().includes(command)) continue;
    const [program, ...args] = command.split(' ');
    expect(program, `${block.place}: no test runs '${command}'`).toBe('cokernel');
    const ending = await (needsBuilt(args) ? built : cokernel)(at(), ...args);
    expect(ending.status, `${command}\n${ending.error}`).toBe(status);
    // A sweep tells its progress only on a slow machine.
    const told = ending.error.replace(/^cokernel: note: synthesizing .*\n/gm, '');
    if (output !== undefined) expect(ending.out + told, command).toMatch(patternOf(output));
    const written = / (?:-o|--html) (\S+)/.exec(command)?.[1];
    if (written !== undefined) expect(existsSync(at(written)), command).toBe(true);
  }
}

/** Does what a reader would, block by block, beside a copy of the examples. */
async function follow(blocks: Block[]) {
  const at = folderWith();
  cpSync('examples', at('examples'), { recursive: true });
  let editor;
  for (const block of blocks) {
    const [language, step, ...rest] = block.words;
    const [kind, subject] = [`${language} ${step}`, rest.join(' ')];
    if (language === 'sh' || language === 'console') await runCommands(block, at);
    else if (language === 'json' && step) writeFileSync(at(step), block.text);
    else if (['text lenses', 'text hover', 'diff fix', 'diff edit'].includes(kind)) {
      if (step === 'lenses' && subject) editor = await openInEditor(subject);
      await editor[step](block, subject);
    } else throw new Error(`${block.place}: no test accounts for this block`);
  }
}

test.each([
  'README.md',
  'docs/tutorial.md',
  'docs/what-if.md',
  'docs/placers.md',
  'docs/retarget.md',
  'docs/special-targets.md',
  'docs/xor-sharing.md',
  'docs/atpg.md',
  'docs/layout-mapping.md',
  'docs/routing.md',
  'docs/buffers.md',
  'docs/heat.md',
  'docs/stacking.md',
  'docs/pla-folding.md',
  'docs/channels.md',
  'docs/buffer-plan.md',
  'docs/scheduling.md',
  'docs/floorplanning.md',
  'docs/fabrics.md',
  'docs/joint-placement.md',
  'docs/fpga-placement.md',
])('each code block of %s does as it says', (page) => {
  expect(blocksOf(page)).not.toEqual([]);
  return follow(blocksOf(page));
});

test.each([
  ['python', 'print(1)\n', /no test accounts/],
  ['sh', 'npm run unheard-of\n', /no test runs/],
  ['sh', 'cokernel --version > file\n', /needs a shell/],
  ['sh', 'cokernel --version # exits with 1\n', /expected \+?0 to be 1/],
  ['console', '$ cokernel --version\n0\n', /to match/],
])('a %s block with %j fails', async (language, text, message) => {
  await expect(follow([{ place: 'page:1', words: [language], text }])).rejects.toThrow(message);
});
