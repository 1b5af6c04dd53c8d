import { expect, it } from 'vitest';
import { prefixes, trig } from '../database/support.js';
import { describeBackends } from '../support/backends.js';

describeBackends('dataset', (openDatabase) => {
  it.each([
    ['', false, '0 1', '1 1 2 3'],
    ['', true, '0 1 2 3', '1 1 2 3'],
    ['FROM :g', true, '1 2', ''],
    ['FROM :g FROM :h FROM :g FROM :missing', false, '1 2 3', ''],
    ['FROM :missing', false, '', ''],
    ['FROM NAMED :h FROM NAMED :h FROM NAMED :a', false, '', '1 3'],
    ['FROM <urn:tercet:default> FROM :h FROM NAMED :g', false, '0 1 3', '1 2'],
    ['FROM NAMED <urn:tercet:default> FROM NAMED :h', false, '', '0 1 1 3'],
  ])('of "%s" with unionDefaultGraph %s', async (clauses, unionDefaultGraph, inDefault, inNamed) => {
    const db = await openDatabase({ prefixes, unionDefaultGraph });
    await db.add(trig(':a :p 0, 1 . :g { :a :p 1, 2 } :h { :a :p 1, 3 }'));
    const objects = async (pattern: string) =>
      (await db.select(`SELECT ?o ${clauses} { ${pattern} } ORDER BY ?o`)).map(({ o }) => o.value).join(' ');
    expect(await objects(':a :p ?o')).toBe(inDefault);
    expect(await objects('GRAPH ?g { :a :p ?o }')).toBe(inNamed);
    const eachGraph = [':g', ':h', '<urn:tercet:default>'].map((name) => `{ GRAPH ${name} { :a :p ?o } }`);
    expect(await objects(eachGraph.join(' UNION '))).toBe(inNamed);
  });
});
