import { setFlagsFromString } from 'node:v8';

/** Bytes of bytecode that a function runs between V8's looks at whether to optimize it. */
const USUAL_BUDGET = 67_584;
const RAISED_BUDGET = 300_000;

/**
 * Reading a design runs much code briefly. The V8 of Node.js 20 has no middle tier, and spends a
 * third of such a command on optimizing code that is then no longer needed. Later ones lack the flag.
 * It goes back afterwards, since a thread that starts under other flags cannot use cached bytecode.
 */
export function withLateOptimization<Result>(work: () => Result): Result {
  if (!process.versions.v8.startsWith('11.3.')) return work();
  setFlagsFromString(`--interrupt-budget=${RAISED_BUDGET}`);
  try {
    return work();
  } finally {
    setFlagsFromString(`--interrupt-budget=${USUAL_BUDGET}`);
  }
}
