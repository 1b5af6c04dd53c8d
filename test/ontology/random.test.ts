import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { forwardChain } from './forward-chaining.js';
import { answers, databaseOf } from './support.js';

const { constantFrom: oneOf, tuple } = fc;
const node = oneOf(':a', ':b', ':c', ':d');
const value = oneOf(':a', ':b', ':c', ':d', ':v', '"x"');
const plainProperty = oneOf(':p', ':q', ':r', ':s');
const property = fc.oneof({ weight: 25, arbitrary: plainProperty }, fc.constant('rdf:type'));
const kind = oneOf(':A', ':B', ':C', ':D', ':E');
const list = (item) => fc.array(item, { minLength: 2, maxLength: 3 });

/** Each gives triples, in which `#` stands for a name of the axiom's own. */
const line = (...parts) => tuple(...parts).map((terms) => [terms.join(' ')]);
const listed = (subject, predicate, items) =>
  tuple(subject, items).map(([s, all]) => [
    `${s} ${predicate} :#0`,
    ...all.flatMap((item, n) => [
      `:#${n} rdf:first ${item}`,
      `:#${n} rdf:rest ${n + 1 < all.length ? `:#${n + 1}` : 'rdf:nil'}`,
    ]),
  ]);
const restriction = (predicate, filler) =>
  tuple(property, filler, kind, oneOf('rdfs:subClassOf', 'owl:equivalentClass')).map(([p, object, c, relation]) => [
    `:# owl:onProperty ${p}`,
    `:# ${predicate} ${object}`,
    `:# ${relation} ${c}`,
  ]);
const axiom = fc.oneof(
  line(kind, oneOf('rdfs:subClassOf', 'rdfs:subClassOf', 'owl:equivalentClass'), kind),
  line(
    property,
    oneOf('rdfs:subPropertyOf', 'rdfs:subPropertyOf', 'owl:equivalentProperty', 'owl:inverseOf'),
    property,
  ),
  line(property, oneOf('rdfs:domain', 'rdfs:range'), kind),
  line(plainProperty, oneOf('a'), oneOf('owl:TransitiveProperty', 'owl:SymmetricProperty')),
  listed(property, 'owl:propertyChainAxiom', list(property)),
  listed(kind, 'owl:intersectionOf', list(kind)),
  listed(kind, 'owl:unionOf', list(kind)),
  restriction('owl:someValuesFrom', fc.oneof(kind, kind, oneOf('owl:Thing'))),
  restriction('owl:hasValue', value),
);
const schema = fc
  .array(axiom, { minLength: 2, maxLength: 8, size: 'max' })
  .map((axioms) => axioms.flatMap((triples, n) => triples.map((triple) => triple.replaceAll('#', `n${n}_`))));
const fact = fc.oneof(line(node, plainProperty, value), line(node, plainProperty, node), line(node, oneOf('a'), kind));
const data = fc.array(fact, { minLength: 3, maxLength: 9, size: 'max' }).map((facts) => facts.flat());

const pattern = tuple(node, plainProperty, plainProperty, kind, kind).chain(([n, p, q, c, d]) =>
  oneOf(
    `?s ${p} ?o`,
    `?s ${p} ?s`,
    `${n} ${p}/${q} ?o`,
    `?s a ${c}`,
    `?s a ?o`,
    `${n} a ${c}`,
    `${n} ?p ?o`,
    `?s ?p ${c}`,
    `?s ?p "x"`,
    `?s a ${c} ; ${p} ?o . ?o a ${d}`,
    `?s ${p} ?o FILTER NOT EXISTS { ?o a ${c} }`,
    `?s a ${c} OPTIONAL { ?s ${q} ?o } MINUS { ?s a ${d} }`,
    `?s (${p}|^${q}) ?o`,
    `?s (${p}/^${q})+ ?o`,
    `?s a/${p}* ?o`,
    `?s ${p}? ?o`,
    `${n} !(${p}|^a) ?o`,
    `${n} (!${q})* ?o`,
    `${n} (a/^a)+ ?o`,
  ),
);
const patterns = fc.array(pattern, { minLength: 4, maxLength: 4 }).map((some) => ['?s ?p ?o', ...some]);

const statements = (triples) => triples.map((triple) => `${triple} .`).join('\n');
const spelt = (triples) => triples.map((triple) => triple.replaceAll('rdf:type', 'a'));
const closure = (triples) =>
  forwardChain(spelt(triples)).map((triple) => triple.replace(/^a /, 'rdf:type ').replace(/ a$/, ' rdf:type'));
const numRuns = Number(process.env.INFERENCE_RUNS ?? 30);

async function expectSameAnswers(stated, chained, queries) {
  const [inferring, plain] = [await databaseOf(stated), await databaseOf(chained, {})];
  for (const query of queries) {
    expect(await answers(inferring, `SELECT * { ${query} }`), query).toEqual(
      await answers(plain, `SELECT * { ${query} }`),
    );
  }
}

describe('random ontologies', () => {
  it('give what forward chaining does', async () => {
    await fc.assert(
      fc.asyncProperty(schema, data, patterns, (axioms, facts, queries) =>
        expectSameAnswers(statements([...axioms, ...facts]), statements(closure([...axioms, ...facts])), queries),
      ),
      { seed: 1, numRuns },
    );
  });

  it('apply to each graph by itself, from a graph of their own', async () => {
    const aboutData = (triple) => /^:[a-dv] /.test(triple);
    await fc.assert(
      fc.asyncProperty(
        schema.filter((axioms) => !axioms.join().includes('rdf:type')),
        tuple(data, data),
        patterns,
        (axioms, graphs, queries) => {
          const each = (of) => graphs.map((facts, n) => `GRAPH :g${n} { ${statements(of(facts))} }`).join('\n');
          return expectSameAnswers(
            `${statements(axioms)} ${each((facts) => facts)}`,
            each((facts) => closure([...axioms, ...facts]).filter(aboutData)),
            queries.map((query, n) => `GRAPH ${n === 1 ? ':g1' : '?g'} { ${query} }`),
          );
        },
      ),
      { seed: 2, numRuns: numRuns / 2 },
    );
  });
});
