import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import type { Database } from '../../src/index.js';
import type { ServerOptions } from '../../src/server/options.js';
import { startServer, type Server } from '../../src/server/server.js';
import { built } from '../support/built.js';
import { launchChromium } from '../support/chromium.js';

/** Waits for a value of the page. */
export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000 });

/** Serves the built page on a database for one suite. The result opens it, as a new visitor, for one test. */
export function workbenchOn(opening: () => Promise<Database>, options: Partial<ServerOptions> = {}) {
  let browser: Browser, db: Database, server: Server;
  beforeAll(async () => {
    const workbench = built('workbench');
    [browser, db] = await Promise.all([launchChromium(), opening()]);
    server = await startServer(db, { port: 0, workbench, ...options });
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    await db?.close();
  });

  return async (settings: BrowserContextOptions = {}) => {
    const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, ...settings });
    const [requests, faults]: string[][] = [[], []];
    page.on('request', (request) => requests.push(request.url()));
    page.on('pageerror', (error) => faults.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
      expect(requests.filter((url) => url.startsWith('http') && !url.startsWith(server.url))).toEqual([]);
    });
    await page.goto(server.url);
    await page.locator('#page h2').waitFor({ state: 'attached' });

    const editor = page.getByRole('textbox', { name: 'Query text' });
    const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
    const write = async (text: string) => {
      await editor.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    };
    return {
      page,
      requests,
      editor,
      button,
      write,
      run: (text: string) => write(text).then(() => page.keyboard.press('Control+Enter')),
      tab: (name: string) => page.getByRole('tab', { name }).click(),
      textOf: (selector: string) => eventually(async () => (await page.locator(selector).allInnerTexts()).join(' | ')),
    };
  };
}
