import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { open } from '../../src/index.js';
import { describeChromium } from '../support/shared.js';
import { eventually, workbenchOn } from './support.js';

const EX = 'http://example.org/';
const HOSTILE = '<img src=x onerror=alert(1)><script>alert(1)</script>';

describeChromium('the workbench', () => {
  const calls: AbortSignal[] = [];
  const waitsForEver = {
    iri: `${EX}wait`,
    parameters: { reason: { optional: true } },
    call: (_, { signal }) => (calls.push(signal), once(signal, 'abort').then(() => undefined)),
  };
  const visit = workbenchOn(
    async () => {
      const db = await open({ prefixes: { ex: EX }, plugins: [{ procedures: [waitsForEver] }] });
      await db.update(`INSERT DATA {
        ex:ann a ex:Person ; ex:knows ex:bob ; <http://xmlns.com/foaf/0.1/name> "Ann" .
        ex:bob ex:knows ex:cy . <javascript:alert(1)> rdfs:label "${HOSTILE}" }`);
      return db;
    },
    { writable: true },
  );

  it('cancels a long query from the keyboard, which stops it on the server', async () => {
    const { page, run, button, textOf } = await visit();
    await run('SELECT * { ?x ex:wait [] }');
    await eventually(() => calls.length).toBe(1);
    await textOf('#status').toMatch(/^Running/);
    expect(calls[0].aborted).toBe(false);
    await page.keyboard.press('Escape');
    await textOf('#status').toMatch(/^Cancelled/);
    await eventually(() => calls[0].aborted).toBe(true);
    expect(await button('Cancel').isVisible()).toBe(false);

    await run('ASK { ex:ann a ex:Person }');
    await textOf('.verdict').toBe('true');
  });

  it('completes a property and declares its prefix, and knows new names after an update', async () => {
    const { page, editor, write, run, textOf } = await visit();
    await run('INSERT DATA { ex:cy a ex:Robot }');
    await textOf('#page').toContain('ex:Robot');
    await write('ASK { ?x a ');
    await page.keyboard.type('Rob');
    await textOf('.cm-completionLabel').toMatch(/^ex:Robot/);

    await write('ASK { ?x ');
    await page.keyboard.type('foaf:na');
    await page.getByRole('option', { name: 'foaf:name' }).click();
    await page.keyboard.type(' ');
    expect(await editor.innerText()).toBe('PREFIX foaf: <http://xmlns.com/foaf/0.1/>\nASK { ?x foaf:name ');
  });

  it('highlights the extensions, but not inside a long string', async () => {
    const { write, textOf } = await visit();
    await write('FUNCTION ex:f (?a -> ?b) { ?a ?p """\nTABLE\n""" } ASK FROM NAMEDV <v> { [[ex:g(?a)]] ex:wait [] }');
    await textOf('.token-extension').toBe('FUNCTION | -> | NAMEDV | [[ | ]] | ex:wait');
  });

  it('shows an error, and leads to its place', async () => {
    const { page, editor, run, textOf } = await visit();
    await run('SELECT *\n{ ?s ?p }');
    await page.locator('#notices').getByRole('button').click();
    await page.keyboard.type('1 ');
    expect(await editor.innerText()).toBe('SELECT *\n{ ?s ?p 1 }');
    await page.keyboard.press('Control+Enter');
    await textOf('#panels').toBe('Nothing matches.');
    await textOf('#notices').toBe('');
  });

  it('keeps the draft and a history, and opens a link without running it', async () => {
    const { page, editor, run, write, button, textOf } = await visit();
    const [first, linked] = ['ASK { ?s ?p "é & + #" }', 'DROP ALL # 100% + é'];
    await run(first);
    await textOf('.verdict').toBe('false');
    await write(linked);
    await page.reload();
    await textOf('.cm-content').toBe(linked);
    await button('Link').click();
    const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
    await button('History').click();
    await button(/^ASK/).click();
    expect(await editor.innerText()).toBe(first);

    const other = await visit();
    await other.page.goto('about:blank');
    await other.page.goto(link);
    await other.textOf('.cm-content').toBe(linked);
    await other.textOf('#page').toContain('ex:knows');
    expect(other.requests.filter((url) => /api\/(run|outline)/.test(url))).toEqual([]);
  });

  it('draws triples and paths, and loads the library for that only then', async () => {
    const { page, run, tab, requests, textOf } = await visit();
    expect(requests.join()).not.toContain('drawing');
    await run('CONSTRUCT WHERE { ?x ex:knows ?y }');
    await page.getByRole('img', { name: 'A graph of 3 nodes and 2 arcs' }).waitFor();
    expect(requests.join()).toContain('drawing');

    await run('ex:Person');
    const lone = page.getByRole('img', { name: 'A graph of 1 node and 0 arcs' });
    const { width, height } = (await lone.boundingBox())!;
    await lone.click({ position: { x: width / 2, y: height / 2 - 10 } });
    await textOf('#page h2').toBe('Ann');

    await run('*[uri(.)="ex:cy"]/in::ex:knows/in::*');
    await page.getByRole('img', { name: 'A graph of 2 nodes and 1 arc' }).waitFor();
    await tab('Table');
    await textOf('.path').toMatch(/^ex:cy\s+← ex:knows\s+ex:bob\s*$/);
  });

  it('shows the plan, the triples of a view, and downloads', async () => {
    const { page, run, tab, button, textOf } = await visit();
    await run(`SELECT ?x FROM <known> [ CONSTRUCT { ?y ex:knownBy ?x } FROM <urn:tercet:default> { ?x ex:knows ?y } ]
      { ?x ex:knownBy ex:ann }`);
    await tab('Plan');
    await textOf('.plan').toContain('Estimated rows');
    await button('Run and measure').click();
    await textOf('.plan').toContain('Actual rows');

    await tab('Views');
    await textOf('.flow button').toMatch(/^Query \| known\s+view \| Default graph$/);
    await button(/^known/).click();
    await textOf('.triples [role=cell]').toMatch(/^ex:bob\s+\| ex:knownBy\s+\| Ann[^]+ex:cy/);

    await button('Download').click();
    const [download] = await Promise.all([page.waitForEvent('download'), button(/^CSV/).click()]);
    expect(download.suggestedFilename()).toBe('results.csv');
    expect(await text(await download.createReadStream())).toBe(`x\r\n${EX}bob\r\n`);
  });

  it('keeps hostile labels and IRIs as text, with templates and without', async () => {
    const { page, run, button, textOf } = await visit();
    const harmful = page.locator(':is(#results, #details) :is(img, script, [href^=javascript])');
    await run('SELECT * { ?s rdfs:label ?label }');
    await page.getByRole('link', { name: HOSTILE }).click();
    await textOf('#page h2').toBe(HOSTILE);
    expect(await harmful.count()).toBe(0);
    await button('Plain').click();
    await textOf('[role=cell]').toBe(`<javascript:alert(1)> | "${HOSTILE}"`);
    expect(await harmful.count()).toBe(0);
  });
});
