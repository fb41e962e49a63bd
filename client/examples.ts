import { commands, Disposable, type TextDocument, Uri, window, workspace } from 'vscode';
import { checkOff } from './walkthrough';

const examples = [
  { label: 'interrupt.v', language: 'verilog', description: 'an expression that can be factored' },
  { label: 'pwm.v', language: 'verilog', description: 'registers, a counter and a parameter' },
  { label: 'alarm.blif', language: 'blif', description: 'two tables' },
  { label: 'seven-segment.pla', language: 'pla', description: 'a two-level decoder' },
];

/** The command that opens a copy of an example, and what checks off the walkthrough's step on editing it. */
export function registerExamples(extension: Uri): Disposable {
  const unedited = new WeakSet<TextDocument>();

  async function openExample(name?: string): Promise<void> {
    const example =
      examples.find(({ label }) => label === name) ??
      (await window.showQuickPick(examples, { title: 'Open a copy of an example' }));
    if (example === undefined) return;
    const bytes = await workspace.fs.readFile(Uri.joinPath(extension, 'examples', example.label));
    const content = new TextDecoder().decode(bytes);
    const copy = await workspace.openTextDocument({ language: example.language, content });
    await window.showTextDocument(copy);
    unedited.add(copy);
  }

  return Disposable.from(
    commands.registerCommand('cokernel.openExample', openExample),
    workspace.onDidChangeTextDocument(async ({ document, contentChanges }) => {
      if (contentChanges.length > 0 && unedited.delete(document)) await checkOff('edit');
    }),
  );
}
