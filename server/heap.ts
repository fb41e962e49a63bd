import { setFlagsFromString } from 'node:v8';

/** How far a heap may outgrow its live data before it is collected. V8 allows up to 300. */
const growthPercent = 40;
/** A thread that starts under other flags cannot use saved bytecode, so the first start before. */
const startMilliseconds = 2000;

/** Each edit leaves a version of the design behind, and V8 by itself lets several pile up. */
export function keepHeapsSmall(): void {
  const limit = (): void => setFlagsFromString(`--heap-growing-percent=${growthPercent}`);
  setTimeout(limit, startMilliseconds).unref();
}
