import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { open } from '../../src/index.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { answers } from './support.js';

function loaded(paths: string[], prefixes = {}) {
  const opened = open({ prefixes, inference: true });
  beforeAll(async () => {
    for (const path of paths) await (await opened).load(path);
  }, 120_000);
  afterAll(async () => (await opened).close());
  return opened;
}

describeShared('LUBM', () => {
  const file = (name) => sharedPath(`data/rdf/lubm/${name}`);
  const db = loaded([file('lubm-1.nt.gz'), file('univ-bench.owl')]);
  const cases = readFileSync(file('queries.jsonl'), 'utf8').trim().split('\n');

  it.each(cases.map((line) => JSON.parse(line)))(
    '$id has its answers',
    async ({ query, answersLubm1WithInference }) => {
      expect(await (await db).select(query)).toHaveLength(answersLubm1WithInference);
    },
  );
});

describe('the ChEBI sample', () => {
  const file = (name) => fileURLToPath(new URL(`../../examples/chebi/${name}`, import.meta.url));
  const base = 'http://bioinfo.uochb.cas.cz/0.9/';
  const db = loaded([file('sample.ttl.gz'), file('ontology.ttl')], {
    chebi: `${base}chebi#`,
    chebix: `${base}chebix#`,
  });

  it.each([
    ['?x chebix:hasRole ?y', '?x chebi:hasRole/chebi:hasRoleValue ?y'],
    [
      '?x chebix:isA+ ?y . ?y chebi:identifier "33281"',
      '?x (chebi:isA/chebi:isAValue)+ ?y . ?y chebi:identifier "33281"',
    ],
    ['?x chebi:structure ?y', '?x chebi:smiles|chebi:inchi|chebi:inchiKey|chebi:molFile ?y'],
  ])('has %s as its axioms spell it', async (inferred, spelt) => {
    const expected = await answers(await db, `SELECT DISTINCT ?x ?y { ${spelt} }`, { inference: false });
    expect(expected).not.toEqual([]);
    expect(await answers(await db, `SELECT ?x ?y { ${inferred} }`)).toEqual(expected);
  });

  it('looks up the steps of a chain, from the end that is bound', async () => {
    const plan = await (
      await db
    ).explain('SELECT * { ?drug chebix:hasRole/chebi:identifier "33281" }', { analyze: true });
    const mostRows = ({ actualRows, children }) => Math.max(actualRows, ...children.map(mostRows));
    expect(plan.actualRows).toBeGreaterThan(0);
    expect(mostRows(plan)).toBe(plan.actualRows);
  });
});
