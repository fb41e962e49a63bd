import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Frame } from 'playwright-core';
import { expect } from 'vitest';
import { eventually, type Workbench } from '../workbench';

/** Closes all that an earlier test left open, and opens a new file. */
export async function startWith(workbench: Workbench, file: string, text: string) {
  await workbench.run('File: Save All Files');
  await eventually(async () => expect(await workbench.page.locator('.tab.dirty').count()).toBe(0));
  await workbench.run('View: Close All Editor Groups');
  writeFileSync(join(workbench.folder, file), text);
  await workbench.open(file);
}

/** The page inside a view's panel. */
export function frameOf({ page }: Workbench, view: string): Promise<Frame> {
  return eventually(async () => {
    for (const frame of page.frames()) {
      if ((await frame.locator(`body[data-view=${view}] > header`).count()) > 0) return frame;
    }
    throw new Error(`The ${view} view is not open.`);
  });
}

/** Opens a view from the palette, and gives the focus back to the text. */
export async function openView(workbench: Workbench, view: string) {
  await workbench.run(`Cokernel: Open the ${view[0].toUpperCase()}${view.slice(1)} View`);
  const frame = await frameOf(workbench, view);
  await focusText(workbench);
  return frame;
}

export const focusText = (workbench: Workbench) => workbench.run('View: Focus First Editor Group');

/** Waits until the text's cursor, which a click in a view has moved, is on a line. */
export async function expectCursorOn(workbench: Workbench, line: number) {
  await focusText(workbench);
  const position = workbench.page.locator('[id="status.editor.selection"]');
  await eventually(async () => expect(await position.innerText()).toContain(`Ln ${line},`));
}
