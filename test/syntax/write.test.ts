import { describe, expect, it } from 'vitest';
import { parse } from '../../src/syntax/parse.js';
import { substitute } from '../../src/syntax/substitute.js';
import { inScopeVariables } from '../../src/syntax/variables.js';
import { selectParts } from '../../src/syntax/write/select.js';
import { writePattern, writeSelect } from '../../src/syntax/write/writer.js';
import { factory } from '../../src/terms/factory.js';
import { describeW3c } from '../support/shared.js';
import { parsed, show, w3cRequests } from './support.js';

/** A SELECT of the pattern's own variables. */
function writeQuery(pattern) {
  const variables = [...inScopeVariables(pattern)].filter((name) => !name.startsWith('#'));
  const selected = selectParts(pattern).variables;
  const isSelected = selected !== undefined && !selected.some((name) => name.startsWith('#'));
  return writeSelect(isSelected ? pattern : { type: 'project', input: pattern, variables }, variables).text;
}

/** What is written as `?_1` is read as a variable of the text. */
const isMadeUp = (name) => /^[#_]\d+$/.test(name);

function expectRoundTrip(pattern) {
  const text = writeQuery(pattern);
  expect(show(parse(text).pattern, isMadeUp), text).toBe(show(pattern, isMadeUp));
}

const withValue = (term) => substitute(parsed('ASK { ?s :p ?v }'), new Map([['v', term]])).pattern;

describe('writing the algebra', () => {
  it.each([
    '?s :p ?o OPTIONAL { { ?s :q ?z FILTER(?o) } } { FILTER(?z) } { OPTIONAL { ?s :r 1 } }',
    '?s :p/(^(:q/:r)|!(a|^:s))+/(:t*)? [] { ?s :p -1.0, 1e0, "a\\"\\\\\\n"@en--rtl }',
    'FILTER(?a - (?b - -(1)) * -?c < (?d = ?e) && !(?f || ?g NOT IN (1)))',
    '{ SELECT (GROUP_CONCAT(DISTINCT ?o; SEPARATOR="\\"") AS ?all) { ?s :p ?o } GROUP BY STR(?s) HAVING (COUNT(*)) }',
  ])('gives back %s', (body) => expectRoundTrip(parsed(`SELECT ?s { ${body} }`).pattern));

  it('selects the variables of the text, and keeps made-up ones apart from them', () => {
    expect(writeQuery(parsed('ASK { ?_0 :p [] }').pattern)).toBe('SELECT ?_0 WHERE { ?_0 <x:p> ?__0 . }');
  });

  it('makes a subquery of a group that a SELECT cannot hold', () => {
    expect(writeQuery(parsed('SELECT (COUNT(*) AS ?n) { } VALUES ?v { 1 }').pattern)).toBe(
      'SELECT ?n WHERE { { SELECT (COUNT(*) AS ?_0) WHERE { } } VALUES (?v) { (1) } BIND(?_0 AS ?n) }',
    );
  });

  it('brackets only where it must', () => {
    const { pattern } = parsed('ASK { FILTER(((?a + 1) + (2 * ?b)) * 3 > STRLEN((?c))) }');
    expect(writePattern(pattern)).toContain('FILTER((?a + 1 + 2 * ?b) * 3 > STRLEN(?c))');
  });

  it('refuses a term that would not stay that term', () => {
    for (const term of [
      factory.namedNode('x:> . ?a ?b <x:'),
      factory.literal('a', 'en . ?a'),
      factory.blankNode('b'),
    ]) {
      expect(() => writeQuery(withValue(term))).toThrow('cannot be written in SPARQL');
    }
    expect(writePattern(withValue(factory.blankNode('b')))).toBe('{ ?s <x:p> _:b . }');
  });
});

describeW3c('writing the W3C’s SELECT queries', () => {
  it('gives back their algebra', () => {
    const queries = w3cRequests('sparql10', 'sparql11', 'sparql12').map((text) => parse(text));
    const selects = queries.filter(({ form, variables }) => form === 'select' && variables.length > 0);
    expect(selects.length).toBeGreaterThan(600);
    for (const { pattern } of selects) expectRoundTrip(pattern);
  });
});
