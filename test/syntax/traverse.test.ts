import { describe, expect, it } from 'vitest';
import { mapTerms, patternsOf, rewritePatterns } from '../../src/syntax/traverse.js';
import { inScopeVariables, variablesOf } from '../../src/syntax/variables.js';
import { factory } from '../../src/terms/factory.js';
import { parsed, show } from './support.js';

const body = `{ GRAPH ?a { ?b :p <<( ?c :p 1 )>> } OPTIONAL { ?d :p+ 1 FILTER(?m) } MINUS { ?n :p 1 }
  { SELECT ?e (SUM(?o + EXISTS { ?p :p 1 }) AS ?f) { ?e :p ?q } GROUP BY ?e ORDER BY EXISTS { ?r :p 1 } }
  SERVICE ?s { ?g :p 1 } BIND(!EXISTS { ?t :p 1 } AS ?h) VALUES ?i { } }`;

const named = (variables) =>
  [...variables]
    .filter((name) => name[0] !== '#')
    .sort()
    .join('');

describe('the variables of a pattern', () => {
  const { pattern } = parsed(`ASK ${body}`);
  it('in scope', () => expect(named(inScopeVariables(pattern))).toBe('abcdefghi'));
  it('mentioned', () => expect(named(variablesOf(pattern))).toBe('abcdefghimnopqrst'));
});

describe('a rewrite', () => {
  it.each(['ASK', 'CLEAR ALL ; INSERT { } WHERE'])('reaches every pattern of %s, and leaves the original', (start) => {
    const request = parsed(`${start} ${body}`);
    const before = show(patternsOf(request));
    const swap = (term) => (term.value === '1' ? factory.namedNode('x:one') : term);
    const after = patternsOf(request).map((root) => rewritePatterns(root, (pattern) => mapTerms(pattern, swap)));
    expect(show(after)).toBe(before.replaceAll(' 1', ' :one'));
    expect(show(patternsOf(request))).toBe(before);
  });
});
