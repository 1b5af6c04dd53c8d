/* global window */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { built, projectRoot } from '../../support/built.js';
import { hasChromium, launchChromium, noChromium } from '../../support/chromium.js';
import { serve } from '../../support/loopback.js';
import { endlessCount } from '../../worker/support.js';

const example = join(projectRoot, 'examples/electron');

async function bundle(contents: string): Promise<string> {
  const alias = { tercet: built('web/index.js'), 'tercet/worker': built('web/worker.js') };
  const stdin = { contents, resolveDir: example };
  // Parsers of formats that the test never loads.
  const external = ['jsonld-streaming-parser', 'rdfxml-streaming-parser', 'fontoxpath', 'velocityjs'];
  return (await build({ stdin, alias, external, bundle: true, format: 'esm', write: false })).outputFiles[0].text;
}

it("runs the example's page on a Web Worker, and notices when that is terminated", async ({ skip }) => {
  skip(!hasChromium, noChromium);
  const files = {
    '/': readFileSync(join(example, 'index.html'), 'utf8'),
    '/dist/renderer.js': await bundle('import "./renderer.js";'),
    // The pause loses the page's greeting, as a slow start would.
    '/worker.js': await bundle(`import { open } from 'tercet'; import { expose } from 'tercet/worker';
      await new Promise((resolve) => setTimeout(resolve, 20));
      expose(open(), self);`),
  };
  const origin = await serve(({ url }, response) => {
    const headers = { 'content-type': url === '/' ? 'text/html' : 'text/javascript' };
    response.writeHead(url in files ? 200 : 404, headers).end(files[url]);
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addInitScript(() => {
    window.script = 'missing.js';
    window.tercetBridge = { openPort: () => (window.worker = new Worker(window.script, { type: 'module' })) };
  });
  await page.goto(origin);
  const status = () => expect.poll(() => page.textContent('#status'), { timeout: 30_000 });
  const click = (id: string) => page.dispatchEvent(id, 'click');

  await click('#run');
  await status().toContain('failed to start');
  await page.evaluate(() => (window.script = 'worker.js'));
  await page.setInputFiles('#file', { name: 'a.ttl', mimeType: '', buffer: Buffer.from('<x:s> <x:p> "<b>" .') });
  await status().toBe('Added 1 quads.');
  await click('#run');
  await status().toBe('1 rows.');
  expect(await page.locator('td').allTextContents()).toEqual(['s', 'p', 'o', 'x:s', 'x:p', '<b>']);

  await page.fill('#query', endlessCount);
  await click('#run');
  await click('#cancel');
  await status().toContain('aborted');
  await click('#run');
  await page.evaluate(() => window.worker.terminate());
  await status().toContain('it was terminated');
});
