import { type Command, Option } from 'commander';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'speak over standard input and output (the default)')
    // VS Code's client adds this one. The protocol's `processId` says the same.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      const { serveOnStdio } = await import('../server/stdio');
      serveOnStdio();
    });
}
