import { readFileSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { showChangeCommand } from '../../protocol/change';
import { startClient } from '../server/client';
import { type Block, linesOf, patternOf } from './pages';

/** The lines of a `diff` block before or after the change. */
const sideOf = ({ text }: Block, mark: '-' | '+') =>
  linesOf(text)
    .filter((line) => line[0] === mark || line[0] === ' ')
    .map((line) => line.slice(1))
    .join('\n');

/** Opens an example in the language server, and gives the steps that a reader takes in the editor. */
export async function openInEditor(name: string) {
  let text = readFileSync(name, 'utf8');
  const client = await startClient({
    ownProcess: true,
    files: { [name]: text },
    initializationOptions: { clientCommands: [showChangeCommand] },
    capabilities: {
      textDocument: {
        hover: { contentFormat: ['markdown'] },
        codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
      },
    },
  });
  await client.open(name, text);
  const document = () => TextDocument.create(name, 'verilog', 1, text);

  function edited(block: Block) {
    expect(text, block.place).toContain(sideOf(block, '-'));
    return text.replace(sideOf(block, '-'), () => sideOf(block, '+'));
  }

  return {
    async lenses(block: Block) {
      await client.report(name, { stage: 'refined' });
      await vi.waitFor(async () => {
        const hints = (await client.hints(name)).map((hint) => hint.replace(/:\d+ +/, ': '));
        const shown = [...(await client.lenses(name)), ...hints];
        expect(shown, block.place).toEqual(
          expect.arrayContaining(linesOf(block.text).map((line) => line.replace(/^line +/, ''))),
        );
      }, 30_000);
    },

    async hover(block: Block, signal: string) {
      const position = document().positionAt(text.indexOf(`assign ${signal}`) + 'assign '.length);
      const { contents } = await client.request('textDocument/hover', name, { position });
      const drawn = contents.value.replace(/\*\*|[`\\]/g, '');
      expect(drawn, block.place).toMatch(patternOf(block.text));
    },

    async fix(block: Block, title: string) {
      const wanted = edited(block);
      const start = document().positionAt(
        text.indexOf(' = ', text.indexOf(sideOf(block, '-'))) + 3,
      );
      const actions = await client.request('textDocument/codeAction', name, {
        range: { start, end: start },
        context: { diagnostics: await client.diagnostics(name) },
      });
      const { edit } = actions.find((action) => action.title.startsWith(title));
      const edits = edit.documentChanges?.[0].edits ?? edit.changes[client.uriOf(name)];
      text = TextDocument.applyEdits(document(), edits);
      expect(text, block.place).toBe(wanted);
      await client.change(name, text);
    },

    edit: (block: Block) => client.change(name, (text = edited(block))),
  };
}
