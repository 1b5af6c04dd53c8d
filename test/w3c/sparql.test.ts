import { describe, expect, it } from 'vitest';
import { parse } from '../../src/syntax/parse.js';
import { describeBackends, openTemporary } from '../support/backends.js';
import { readIri, readManifest } from '../support/manifest.js';
import { describeW3c, w3cPath } from '../support/shared.js';
import { runQueryTest, runUpdateTest } from './evaluation.js';
import { leftOut, numbersByValue } from './exceptions.js';

/** Entailment, the protocols and SERVICE (`service.test.ts`) have manifests of their own, which these don't include. */
const manifests = [
  'sparql10/manifest.ttl',
  'sparql10/extended-manifest-evaluation.ttl',
  'sparql11/manifest.ttl',
  'sparql11/syntax-fed/manifest.ttl',
  'sparql12/manifest.ttl',
];

const isUpdate = (iri: string) => iri.endsWith('.ru');

describeW3c('W3C SPARQL', () => {
  const entries = readManifest(...manifests.map((manifest) => w3cPath('sparql', manifest)));
  const ofType = (type: RegExp) => entries.filter((entry) => type.test(entry.type) && !(entry.id in leftOut));
  const tests = {
    positiveSyntax: ofType(/^Positive(Update)?SyntaxTest/),
    negativeSyntax: ofType(/^Negative(Update)?SyntaxTest/),
    query: ofType(/^(QueryEvaluation|CSVResultFormat)Test/),
    update: ofType(/^UpdateEvaluationTest/),
  };

  it('runs every test of the manifests that is not left out by name', () => {
    const counts = Object.fromEntries(Object.entries(tests).map(([kind, { length }]) => [kind, length]));
    expect(counts).toEqual({ positiveSyntax: 377, negativeSyntax: 194, query: 581, update: 97 });
    expect(Object.values(tests).flat().length + Object.keys(leftOut).length).toBe(entries.length);
    expect(entries.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(numbersByValue)));
  });

  describe('accepts', () => {
    for (const { id, action } of tests.positiveSyntax) {
      it(id, () => {
        const { form } = parse(readIri(action.value), { baseIRI: action.value });
        expect(form === 'update').toBe(isUpdate(action.value));
      });
    }
  });

  describe('refuses', () => {
    for (const { id, action } of tests.negativeSyntax) {
      it(id, async () => {
        const db = await openTemporary('memory');
        const run = db[isUpdate(action.value) ? 'update' : 'query'](readIri(action.value), { baseIRI: action.value });
        await expect(run).rejects.toMatchObject({ name: 'TercetError', code: 'SYNTAX' });
      });
    }
  });

  describeBackends('answers', (openDatabase) => {
    for (const entry of tests.query) it(entry.id, async () => runQueryTest(entry, await openDatabase()));
    for (const entry of tests.update) it(entry.id, async () => runUpdateTest(entry, await openDatabase()));
  });
});
