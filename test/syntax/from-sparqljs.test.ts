import { Parser } from 'sparqljs';
import { describe, expect, it } from 'vitest';
import { fromSparqlJs } from '../../src/syntax/from-sparqljs.js';
import { parse } from '../../src/syntax/parse.js';
import { factory } from '../../src/terms/factory.js';
import { describeW3c } from '../support/shared.js';
import { show, w3cRequests } from './support.js';

const baseIRI = 'http://example.org/';
const treeOf = (text) => new Parser({ baseIRI, sparqlStar: true }).parse(text);

const HIDDEN = new Set(['span', 'spans', 'prefixes', 'baseIRI']);
const meaning = (request) => JSON.stringify(request, (key, value) => (HIDDEN.has(key) ? undefined : value));

/** SPARQL.js puts the triples of nested nodes, and those of graphs, in another order. */
const unordered = (request) =>
  JSON.stringify(JSON.parse(meaning(request).replace(/"[#b]\d+"/g, '"#"')), (key, value) =>
    ['triples', 'template', 'quads'].includes(key) ? value.map((item) => JSON.stringify(item)).sort() : value,
  );

describe('a SPARQL.js tree', () => {
  it.each([
    'SELECT REDUCED ?s (GROUP_CONCAT(DISTINCT ?o; SEPARATOR="|") AS ?all) FROM <g> FROM NAMED <h> { ?s !(a|^<p>)/<q>* ?o } GROUP BY ?s HAVING (COUNT(*) > 1) ORDER BY DESC(?s) LIMIT 0',
    'ASK { ?s <p> ?o OPTIONAL { { ?s <q> ?z FILTER(?o NOT IN (1, -?z)) } } FILTER NOT EXISTS { { SELECT ?s { } } } }',
    'CONSTRUCT { _:a <p> ?o } { << ?s <p> ?o >> <q> 1 SERVICE SILENT <e> { } } VALUES (?o $z) { (1 UNDEF) }',
    'WITH <g> DELETE { ?s <p> 1 } INSERT { GRAPH ?g { ?s <p> 2 } } USING NAMED <u> WHERE { } ; MOVE SILENT DEFAULT TO <g>',
    'PREFIX a: <x:>',
  ])('means what its text does: %s', (text) => {
    expect(meaning(fromSparqlJs(treeOf(text)))).toBe(meaning(parse(text, { baseIRI })));
  });

  it('keeps a value a value', () => {
    const tree = treeOf('ASK { ?s ?p ?o }');
    const [triple] = tree.where[0].triples;
    triple.object = factory.literal('" } #');
    expect(show(fromSparqlJs(tree).pattern)).toBe('{?s ?p "\\" } #"}');
    triple.object = factory.variable('o . ?a ?b ?c');
    expect(() => fromSparqlJs(tree)).toThrow('cannot be written');
  });

  it('is held to the scoping rules', () => {
    const tree = treeOf('ASK { ?s ?p ?o BIND(1 AS ?x) }');
    tree.where[1].variable = factory.variable('o');
    expect(() => fromSparqlJs(tree)).toThrow(expect.objectContaining({ code: 'SYNTAX' }));
  });

  it.each([{}, [], null, { type: 'query' }, { type: 'query', queryType: 'ASK', where: [{ type: 'other' }] }])(
    'is not %j',
    (tree) => expect(() => fromSparqlJs(tree)).toThrow(expect.objectContaining({ code: 'USAGE' })),
  );
});

describeW3c('the trees of the W3C’s requests', () => {
  it('mean what their texts do', () => {
    let compared = 0;
    for (const text of w3cRequests('sparql11')) {
      // SPARQL.js drops the sign.
      if (/\+\d/.test(text)) continue;
      let tree;
      try {
        tree = treeOf(text);
      } catch {
        continue;
      }
      compared++;
      expect(unordered(fromSparqlJs(tree)), text).toBe(unordered(parse(text, { baseIRI })));
    }
    expect(compared).toBeGreaterThan(400);
  });
});
