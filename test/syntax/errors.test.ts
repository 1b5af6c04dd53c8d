import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TercetError } from '../../src/terms/errors.js';
import { failure, parsed } from './support.js';

describe('a malformed request gets the cause and the place', () => {
  // Each text has § where the error must point.
  it.each([
    ['§SELCT * { }', 'Did you mean SELECT?'],
    ['ASK { ?s :p ?o\n  §OPTINAL { } }', 'Did you mean OPTIONAL?'],
    ['ASK { FILTER(§STRLENN(?x)) }', 'Did you mean STRLEN?'],
    ['ASK { ?s §foaf:name ?o }', "Unknown prefix 'foaf:'. Declare it"],
    ['PREFIX rdfs: <x:> ASK { ?s §rfds:label ?o }', "Did you mean 'rdfs:'?"],
    ['ASK { ?s :p §"abc }\n', 'This string is never closed'],
    ['ASK { ?s :p §"""abc" }', 'End it with """'],
    ['ASK { ?s :p "C:§\\data" }', 'Write a backslash as \\\\'],
    ['ASK { ?s :p "§\\U00110000" }', 'is not a character'],
    ['ASK { ?s :p §<x:a\\u0020b> }', 'no IRI may hold'],
    ['ASK { ?s §<http://a/b ?o }', 'This IRI is never closed'],
    ['ASK { ?s §<http://a/b c> ?o }', 'An IRI cannot hold a space'],
    ['ASK {\n { ?s :p ?o }§\n', "The '{' at line 1, column 5 is never closed"],
    ['ASK { FILTER((?a) §}', "The '(' at line 1, column 13 is never closed"],
    ['ASK { } §}', 'no open bracket'],
    ['ASK { ?s :p ?o\n §?s :q ?z }', "Is a '.' or ';' missing"],
    ['ASK { ?s :p §}', "Expected a term (a variable, IRI, literal or blank node), but found '}'."],
    ['ASK { FILTER(?a =§= 1) }', "one '='"],
    ['ASK { FILTER(1 < ?a < §3) }', 'join with &&'],
    ['ASK { FILTER(§SUBSTR(?a)) }', 'SUBSTR takes 2 or 3 arguments, but has 1'],
    ['ASK { FILTER(BOUND(§1)) }', 'BOUND takes a variable'],
    ['ASK {§\u00A0}', 'U+00A0'],
    ['§@prefix a: <x:> .', 'SPARQL writes PREFIX'],
    ['SELECT §COUNT(*) { }', '(COUNT(…) AS ?name)'],
    ['ASK { } LIMIT §-1', 'Expected a whole number'],
    ['ASK { ?s :p "a"§@en--up }', '--ltr or --rtl'],
  ])('%j', pointsAtTheFault);

  it.each([
    ['ASK { OPTIONAL { ?s :p ?o } BIND(1 AS §?o) }', 'BIND cannot assign ?o'],
    ['SELECT (1 AS §?o) { { SELECT * { ?s :p ?o } } }', 'SELECT cannot assign ?o'],
    ['SELECT ?x (1 AS §?x) { }', 'SELECT cannot assign ?x'],
    ['SELECT §?s (SUM(?o) AS ?n) { ?s :p ?o }', '?s is neither in GROUP BY'],
    ['ASK { { SELECT (SUM(?o) + §?o AS ?n) { ?s :p ?o } GROUP BY ?s } }', '?o is neither in GROUP BY'],
    ['SELECT §* { ?s :p ?o } ORDER BY COUNT(*)', 'SELECT * cannot'],
    ['ASK { ?s :p ?o } GROUP BY (1 AS §?o)', 'GROUP BY cannot assign ?o'],
    ['SELECT (EXISTS { FILTER(§COUNT(*)) } AS ?x) { }', 'An aggregate may stand only'],
    ['ASK { _:a :p 1 OPTIONAL { §_:a :q 2 } }', 'another basic graph pattern'],
    ['ASK { VALUES (?a ?b) { (1 2) §(3) } }', '1 value for 2 variables'],
    ['INSERT DATA { GRAPH §?g { } }', 'INSERT DATA cannot hold variables'],
    ['DELETE DATA { :a :p §(1) }', 'cannot hold blank nodes'],
    ['DELETE { §<< :a :p 1 >> :q 2 } WHERE { }', 'cannot hold blank nodes'],
    ['INSERT DATA { _:a :p 1 } ; INSERT DATA { §_:a :p 2 }', 'another INSERT DATA'],
  ])('against the scoping rules: %s', pointsAtTheFault);

  function pointsAtTheFault(marked, words) {
    const lines = marked.slice(0, marked.indexOf('§')).split('\n');
    expect(failure(marked.replace('§', ''))).toMatchObject({
      code: 'SYNTAX',
      line: lines.length,
      column: lines.at(-1).length + 1,
      message: expect.stringContaining(words),
    });
  }

  it('in a few words, whichever token is wrong', () => {
    const requests = [
      `BASE <x:> SELECT DISTINCT ?s ( SUM ( ?o ) + 1 AS ?n ) FROM NAMED :g WHERE { ?s :p / ! ( :q | ^ a ) * [ :r ( 1 "a" @en ) ] .
       << ?s :p ?o ~ ?r >> :q <<( ?s a 1 )>> {| :p 2 |} OPTIONAL { FILTER ( ?o IN ( 1 , :f ( ?s ) ) ) } VALUES ( ?v ) { ( UNDEF ) } }
       GROUP BY ?s HAVING EXISTS { } ORDER BY DESC ( ?n ) LIMIT 1`,
      'WITH :g DELETE { GRAPH ?g { ?s :p "a" ^^ :t } } INSERT { } USING :u WHERE { BIND ( 1 AS ?x ) } ; COPY DEFAULT TO :g ; CLEAR ALL',
    ].map((text) => text.split(/\s+/));
    const replacement = fc.constantFrom('', '<', '"', '\\', 'word', '§', ...requests.flat());
    let failures = 0;
    fc.assert(
      fc.property(fc.constantFrom(...requests), fc.nat(), replacement, (tokens, index, other) => {
        try {
          parsed(tokens.with(index % tokens.length, other).join(' '));
        } catch (error) {
          failures++;
          expect(error).toBeInstanceOf(TercetError);
          expect(error).toMatchObject({ code: 'SYNTAX', line: 1 });
          expect(error.message).toMatch(/^Line 1, column \d+: .{10,220}$/);
          expect(error.message).not.toMatch(/undefined|'\/\S+\/i?'|Expected ,|Cannot read/);
        }
      }),
      { seed: 1, numRuns: 600 },
    );
    expect(failures).toBeGreaterThan(400);
  });
});
