import { describe, expect, it } from 'vitest';
import { substitute } from '../../src/syntax/substitute.js';
import { factory } from '../../src/terms/factory.js';
import { parsed, show } from './support.js';

const bound = (text, term = factory.namedNode('x:c')) => substitute(parsed(text), new Map([['v', term]]));

describe('a bound variable is its constant', () => {
  it.each([
    ['GRAPH ?v { ?v ?v <<( ?s :p ?v )>> . ?v :p* ?o }', '(graph :c (join {:c :c <<?s :p :c>>} (path :c :p* ?o)))'],
    ['{ SELECT ?s ?v { ?s :p ?v } ORDER BY ?v }', '(project (orderBy {?s :p :c} +:c) [?s])'],
    [
      'FILTER(BOUND(?v) && BOUND(?o) && EXISTS { ?v :p 1 })',
      '(filter {} (&& "true"^^boolean (bound ?o) (exists {:c :p 1})))',
    ],
    ['VALUES (?v ?o) { (:c 1) (:d 2) (UNDEF 3) }', '(values [?o] [1] [3])'],
    ['BIND(?o AS ?v)', '(filter {} (coalesce (sameterm ?o :c) "true"^^boolean))'],
    ['?s :p 1 MINUS { ?v :q 2 }', '(minus {?s :p 1} {:c :q 2})'],
    [
      '?v :p 1 MINUS { ?v :q 2 }',
      '(minus (extend {:c :p 1} ?#0 "true"^^boolean) (extend {:c :q 2} ?#0 "true"^^boolean))',
    ],
  ])('in %s', (body, expected) => expect(show(bound(`ASK { ${body} }`).pattern)).toBe(expected));

  it('and is bound in the rows', () => {
    expect(show(bound('SELECT DISTINCT * { ?v :p ?o } ORDER BY ?o LIMIT 1').pattern)).toBe(
      '(slice (distinct (project (orderBy (extend {:c :p ?o} ?v :c) +?o) [?v ?o])) 0 1)',
    );
  });

  it('and as a key still makes no group of no solutions', () => {
    expect(show(bound('SELECT ?v { ?v :p ?o } GROUP BY ?v').pattern)).toBe(
      '(project (extend (group (extend {:c :p ?o} ?#0 "true"^^boolean) [?#0]) ?v :c) [?v])',
    );
  });

  it('and reaches templates through the solutions, so that a blank node stays itself', () => {
    const node = factory.blankNode('b');
    const [operation] = bound('DELETE { ?v :p ?o } WHERE { ?v :p ?o }', node).operations;
    expect([show(operation.delete), show(operation.pattern)]).toEqual(['?v :p ?o', '(extend {_:b :p ?o} ?v _:b)']);
    expect(show(bound('CONSTRUCT { :s :p ?v } { }', node).pattern)).toBe('(extend {} ?v _:b)');
    expect(show(bound('DESCRIBE ?v').pattern)).toBe('(extend {} ?v :c)');
  });

  it('but a literal is no endpoint', () => {
    expect(() => bound('ASK { SERVICE ?v { } }', factory.literal('a'))).toThrow('must be bound to an IRI');
  });
});
