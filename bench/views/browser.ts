import { pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { browserOptions } from '../../test/editor/browser';

/** Opens a page that `cokernel report --html` wrote in headless Chromium. An error in it fails the work. */
export async function withReportPage<Result>(
  file: string,
  work: (page: Page) => Promise<Result>,
): Promise<Result> {
  const browser = await chromium.launch(browserOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1300, height: 800 } });
    const faults: Error[] = [];
    page.on('pageerror', (error) => faults.push(error));
    await page.goto(pathToFileURL(file).href);
    const result = await work(page);
    if (faults.length > 0) throw faults[0];
    return result;
  } finally {
    await browser.close();
  }
}
