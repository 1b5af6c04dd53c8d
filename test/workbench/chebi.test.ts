import { expect, it } from 'vitest';
import { chem } from '../../src/chem/plugin.js';
import { open, type Database } from '../../src/index.js';
import { chebiExamples, generalExamples } from '../../workbench/library/examples.js';
import { readSample } from '../runtimes/support.js';
import { describeChromium } from '../support/shared.js';
import { eventually, workbenchOn } from './support.js';

describeChromium('the workbench on the ChEBI sample', () => {
  let db: Database;
  const visit = workbenchOn(async () => {
    db = await open(readSample(), { plugins: [chem()] });
    return db;
  });

  it('underlines a wrong property as it is typed, and mends it', async () => {
    const { page, editor, write, button, textOf } = await visit();
    await write('SELECT * { ?compound ');
    await page.keyboard.type('chebi:hasRol ?role }');
    await textOf('.cm-lintRange-warning').toBe('chebi:hasRol');
    await textOf('#findings').toContain('Did you mean chebi:hasRole?');
    await button('Use chebi:hasRole').click();
    expect(await editor.innerText()).toBe('SELECT * { ?compound chebi:hasRole ?role }');
    await textOf('#findings').toBe('');
  });

  it('draws similar compounds, opens one, follows a role, and goes back and forward', async () => {
    const { page, button, textOf } = await visit();
    await button('Examples').click();
    await button(/look like aspirin/).click();
    const best = page.locator('.row', { has: page.getByRole('link', { name: 'acetylsalicylic acid', exact: true }) });
    await best.locator('svg.structure').waitFor();
    expect(await best.innerText()).toMatch(/C9H8O4\s+100$/);
    await textOf('.token-extension').toBe('orchem:similaritySearch');

    await best.locator('svg.structure').click();
    await textOf('#page h2').toBe('acetylsalicylic acid');
    expect(await page.getByLabel('Address').inputValue()).toBe('chebiID:15365');
    await page.locator('.roles').getByRole('link', { name: 'antipyretic' }).click();
    await textOf('#page h2').toBe('antipyretic');
    await button('Back').click();
    await textOf('#page h2').toBe('acetylsalicylic acid');
    await button('Forward').click();
    await textOf('#page h2').toBe('antipyretic');
    expect(await button('Forward').isDisabled()).toBe(true);

    await page.getByLabel('Address').fill('chebi:Compound');
    await page.keyboard.press('Enter');
    await textOf('#page h2').toBe('compound');
    const instances = page.locator('#page section', { hasText: 'Instances' });
    await instances.getByRole('button').click();
    await eventually(() => instances.getByRole('listitem').count()).toBe(60);
    await page.goBack();
    await textOf('#page h2').toBe('antipyretic');
  });

  it('marks the substructure in the table and in the details, also in a narrow window', async () => {
    const { page, button } = await visit({ viewport: { width: 390, height: 760 } });
    await button('Run').click();
    // The four bonds of the ring, and the carbonyl.
    const picture = page.locator('.row svg.structure').first();
    await eventually(() => picture.locator('.match').count()).toBe(5);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await picture.click();
    await eventually(() => page.locator('#page .match').count()).toBe(5);
    await button('Close').click();
    expect(await page.locator('#page').isVisible()).toBe(false);
  });

  it('holds and renders only the rows in view of over 100,000, down to the last', async () => {
    const { page, run, textOf } = await visit();
    let rendered = 0;
    page.on('request', (request) => (rendered += request.postDataJSON()?.terms?.length ?? 0));
    await run('SELECT * { ?s ?p ?o }');
    await textOf('#status').toMatch(/^111,493 rows in/);
    await page.getByRole('table').evaluate((table) => (table.scrollTop = table.scrollHeight));
    const last = page.getByRole('rowheader', { name: '111,493' });
    await last.waitFor();
    await eventually(() => page.locator('.waiting').count()).toBe(0);
    await eventually(async () => (await last.boundingBox())!.y).toBeLessThan(800);
    expect(await page.getByRole('row').count()).toBeLessThan(40);
    expect(rendered).toBeGreaterThan(10);
    expect(rendered).toBeLessThan(200);
  });

  it('has examples that give answers and no findings', async () => {
    for (const { title, shows, body } of [...chebiExamples, ...generalExamples]) {
      const isPath = shows === 'XPR paths';
      expect(await (isPath ? db.paths(body) : db.query(body)), title).not.toHaveLength(0);
      if (!isPath) expect(await db.check(body), title).toEqual([]);
    }
  });
});
