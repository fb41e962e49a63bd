import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { startCodeServer } from './code-server';
import { packageExtension } from './vsix';

declare module 'vitest' {
  interface ProvidedContext {
    editor: { scratch: string; vsix: string; host: string; settingsFile: string };
  }
}

/** Packages the extension, and starts a code-server with it, once for all test files. */
export default async function setup(project: TestProject) {
  const scratch = mkdtempSync(join(tmpdir(), 'cokernel-editor-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  const vsix = await packageExtension('.', join(scratch, 'cokernel.vsix'));
  const { host, settingsFile, stop } = await startCodeServer(join(scratch, 'home'), [vsix]);
  project.provide('editor', { scratch, vsix, host, settingsFile });
  return stop;
}
