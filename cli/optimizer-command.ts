// A bundle for `optimize` alone. On a small netlist, loading the other commands would be most of its time.
import { commandLineOf } from './command-line';
import { tryOnMainThread } from './main-thread';
import { addOptimize } from './optimize';

export const tryOnThisThread = (argv: readonly string[]): Promise<boolean> =>
  tryOnMainThread(commandLineOf({ Netlists: [addOptimize] }), argv);
