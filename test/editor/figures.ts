import { expect } from 'vitest';
import { eventually, type Workbench } from './workbench';

export const gatesIn = (text: string) => Number(/(\d+) gates?/.exec(text)?.[1]);
export const literalsIn = (text: string) => Number(/(\d+) literals?/.exec(text)?.[1]);

/** The lenses and hints, once they are settled and the hints add up to the module's lens. */
export const settledFigures = (workbench: Workbench) =>
  eventually(async () => {
    const [lenses, hints] = [await workbench.lenses(), await workbench.hints()];
    expect(await workbench.status()).toContain('settled');
    expect(lenses[0]).toMatch(/literals.*gates.*ns.*Rent/);
    expect(JSON.stringify([lenses, hints])).not.toMatch(/≈|stale/);
    expect(hints.reduce((sum, { hint }) => sum + gatesIn(hint), 0)).toBe(gatesIn(lenses[0]));
    return { lenses, hints };
  });

/** Waits for one syntax finding, with the figures of `before` still on their lines. */
export const expectOneFindingAndStale = (
  workbench: Workbench,
  before: Awaited<ReturnType<typeof settledFigures>>,
) =>
  eventually(async () => {
    expect(await workbench.problems()).toEqual([expect.stringContaining('cokernel syntax')]);
    expect(await workbench.lenses()).toEqual(before.lenses.map((lens) => `${lens} (stale)`));
    expect(await workbench.hints()).toEqual(
      before.hints.map(({ code, hint }) => ({ code, hint: `${hint} (stale)` })),
    );
  });
