import { setFlagsFromString } from 'node:v8';

/** Bytes of bytecode that a function runs between V8's looks at whether to optimize it. */
const USUAL_BUDGET = 67_584;
const RAISED_BUDGET = 300_000;
/** Bytes of bytecode that V8 inlines into one function. It usually allows 920. */
const LOWERED_INLINING = 200;

/** The hints were measured on the V8 of Node.js 20, which has no middle tier. */
const lacksMiddleTier = process.versions.v8.startsWith('11.3.');

/**
 * Reading a design runs much code briefly. V8 spends a third of such a command on optimizing code
 * that is then no longer needed. The flag goes back afterwards, since a thread that starts under
 * other flags cannot use cached bytecode.
 */
export function withLateOptimization<Result>(work: () => Result): Result {
  if (!lacksMiddleTier) return work();
  setFlagsFromString(`--interrupt-budget=${RAISED_BUDGET}`);
  try {
    return work();
  } finally {
    setFlagsFromString(`--interrupt-budget=${USUAL_BUDGET}`);
  }
}

/**
 * The passes of one command mostly run while they wait for the compiler. It is sooner done if it
 * inlines less, and makes no copy of each loop for its first turn.
 */
export function compileSooner(): void {
  if (!lacksMiddleTier) return;
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${LOWERED_INLINING}`);
  setFlagsFromString('--no-turbo-loop-peeling');
}
