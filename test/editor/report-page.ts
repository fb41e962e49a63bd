import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { folderWith } from '../analysis/scratch';
import { built } from '../cli/command';
import { browserOptions } from './browser';

/** Gives a test file a browser, and the means to open what `cokernel report --html` writes. */
export function useReportPages() {
  let browser: Browser;
  beforeAll(async () => void (browser = await chromium.launch(browserOptions())));
  afterAll(() => browser.close());

  /** The test fails if the page has an error, breaks its policy or asks for another file. */
  return async function openReport(files: Record<string, string>, ...options: string[]) {
    const at = folderWith(files);
    const design = Object.keys(files).filter((name) => /\.(s?v|blif)$/.test(name));
    const ending = await built(at(), 'report', ...design, '--html', 'report.html', ...options);
    expect(ending).toMatchObject({ status: 0 });
    const page = await browser.newPage({ viewport: { width: 1300, height: 800 } });
    const url = pathToFileURL(at('report.html')).href;
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => {
      if (request.url() !== url && !request.url().startsWith('blob:')) faults.push(request.url());
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return {
      page,
      /** Chooses a tab, and gives its panel. */
      async view(title: string) {
        await page.getByRole('tab', { name: title }).click();
        return page.getByRole('tabpanel', { name: title });
      },
      clickLine: (line: number) =>
        page.locator(`#line-${line}`).click({ position: { x: 9, y: 9 } }),
      /** The first of the source's selected lines. */
      async selectedLine() {
        const id = await page.locator('.source [aria-selected=true]').first().getAttribute('id');
        return Number(id!.replace('line-', ''));
      },
      screenshot: (name: string) =>
        page.screenshot({ path: join('test', 'editor', 'screenshots', `${name}.png`) }),
    };
  };
}
