import { tryOnMainThread } from './main-thread';
import { runCommandLine } from './program';

export const tryOnThisThread = (argv: readonly string[]): Promise<boolean> =>
  tryOnMainThread(runCommandLine, argv);
