import { commands } from 'vscode';

/**
 * Checks off the walkthrough's steps that wait for `cokernel.did.DEED`. A walkthrough sees no command
 * that a lens runs, and of a key only the changes that come after it was first opened.
 */
export async function checkOff(deed: string): Promise<void> {
  for (const value of [true, false]) {
    await commands.executeCommand('setContext', `cokernel.did.${deed}`, value);
  }
}
