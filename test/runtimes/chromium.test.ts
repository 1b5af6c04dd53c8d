import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { gzipped } from '../../bench/runtimes/sizes.js';
import { built, projectRoot } from '../support/built.js';
import { launchChromium } from '../support/chromium.js';
import { describeChromium } from '../support/shared.js';
import { documents, featureAnswers } from './feature-answers.js';
import { readSample, serveFiles } from './support.js';

/** What Vite builds with no configuration, by path. One build has all three pages, to save time. */
async function buildPages() {
  built('web/index.js');
  const { build, createLogger } = await import('vite');
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const input = ['examples/browser/index.html', 'test/runtimes/features-page.js', 'test/runtimes/plain-page.js'];
  const { output } = await build({
    root: projectRoot,
    configFile: false,
    logLevel: 'warn',
    customLogger: { ...createLogger('error'), warn, warnOnce: warn },
    build: { write: false, rolldownOptions: { input: input.map((path) => join(projectRoot, path)) } },
  });
  const files = Object.fromEntries(output.map(({ fileName, code, source }) => [`/${fileName}`, code ?? source]));
  for (const { name, fileName } of output.filter(({ isEntry }) => isEntry)) {
    files[`/${name}.html`] = `<link rel="icon" href="data:,"><script type="module" src="/${fileName}"></script>`;
  }
  return { files, warnings };
}

describeChromium('a plain Vite bundle in Chromium', () => {
  let browser, files, warnings;

  beforeAll(async () => {
    [browser, { files, warnings }] = await Promise.all([launchChromium(), buildPages()]);
  });
  afterAll(() => browser.close());

  async function visit(path: string, more = {}) {
    const origin = await serveFiles({ ...files, ...more });
    const page = await browser.newPage();
    const [errors, fetched] = [[], []];
    page.on('pageerror', (error) => errors.push(error));
    page.on('request', (request) => fetched.push(request.url().replace(origin, '')));
    onTestFinished(() => page.close());
    await page.goto(origin + path);
    return { page, origin, errors, fetched };
  }

  it('is built with no warning, such as that of a Node module', () => {
    expect(warnings.filter((warning) => !/chunks are larger|PLUGIN_TIMINGS/.test(warning))).toEqual([]);
  });

  it('has every feature', async () => {
    const { page, origin, errors } = await visit('/features-page.html', documents);
    expect(await page.evaluate(`tryFeatures('${origin}')`)).toEqual(featureAnswers);
    expect(errors).toEqual([]);
  });

  it('fetches under 250 KB, gzipped, to load Turtle and run a query', async () => {
    const { page, fetched } = await visit('/plain-page.html');
    expect(await page.evaluate('plainQuery()')).toBe('b');
    expect(gzipped(fetched.map((path) => files[path]))).toBeLessThan(250_000);
  });

  it('runs examples/browser on the sample', async () => {
    const { page, errors } = await visit('/examples/browser/index.html', {
      '/examples/browser/chebi.bin': readSample(),
    });
    await page.getByText('10 rows').waitFor();
    expect(await page.locator('td').allTextContents()).toContain('C16H21N3O8S');

    await page.getByRole('textbox').fill('SELECT (COUNT(*) AS ?n) ("<b>" AS ?text) { ?s ?p ?o }');
    await page.getByRole('button').click();
    await page.getByText('1 row').waitFor();
    expect(await page.locator('td').allTextContents()).toEqual(['111493', '<b>']);
    expect(errors).toEqual([]);
  });
});
