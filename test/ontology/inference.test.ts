import { describe, expect, it } from 'vitest';
import { ex, failure, trig } from '../database/support.js';
import { expectSameQuads } from '../support/isomorphism.js';
import { answers, databaseOf } from './support.js';

const PETS = ':Cat rdfs:subClassOf :Animal . :owns rdfs:range :Animal . :tom a :Cat . :ann :owns :tom, :rex .';
const SUBCLASS = 'http://www.w3.org/2000/01/rdf-schema#subClassOf';
const ANIMALS = 'SELECT ?x { ?x a :Animal }';

const operatorsOf = (plan) => [plan.operator, ...plan.children.flatMap(operatorsOf)];
const chain = (length, predicate) => Array.from({ length }, (_, n) => `:n${n} ${predicate} :n${n + 1} .`).join(' ');

describe('inference', () => {
  it('is off until an option or a DEFINE turns it on', async () => {
    const db = await databaseOf(PETS, {});
    expect(await answers(db, ANIMALS)).toEqual([]);
    expect(await answers(db, ANIMALS, { inference: true })).toEqual(['rex', 'tom']);
    expect(db.querySync(`DEFINE input:inference "any" ${ANIMALS}`)).toHaveLength(2);
  });

  it.each([
    ['XPR', '[ xpr:object ?x ] xpr:paths [ xpr:expression "*[uri(.) = \':ann\']/:knows/:Animal" ]'],
    ['a Subgraph', '(:ann "[:knows]" ?end) gleen:Subgraph (?s ?p ?x)'],
    ['a path from a row', 'BIND("[:knows]" AS ?path) :ann gleen:OnPath (?path ?x)'],
  ])('shows inferred arcs to %s, in each graph by itself', async (_, call) => {
    const db = await databaseOf(
      `${PETS} :owns rdfs:subPropertyOf :knows . GRAPH :g { :ann :owns :fido } GRAPH :h { :ann :p :q }`,
    );
    const prologue = 'PREFIX xpr: <urn:tercet:xpr:> PREFIX gleen: <java:edu.washington.sig.gleen.>';
    const query = `${prologue} SELECT ?x { ${call} }`;
    expect(await answers(db, query)).toEqual(['rex', 'tom']);
    expect(await answers(db, query, { inference: false })).toEqual([]);
    expect(await answers(db, `${prologue} SELECT ?g ?x { GRAPH ?g { ${call} } }`)).toEqual(['g fido']);
  });

  it('warns once of each other DEFINE, with its place', async () => {
    const db = await databaseOf(PETS, {});
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    await db.ask('DEFINE input:inference "a"\nDEFINE sql:x 1, 2 ASK {}', { onWarning });
    expect(warnings).toEqual([{ message: expect.stringContaining('sql:x is ignored'), line: 2, column: 8 }]);
  });

  it('follows changes of the schema, within an update and after a rollback', async () => {
    const db = await databaseOf(PETS);
    const beings = 'SELECT ?x { ?x a :Being }';
    expect(await answers(db, beings)).toEqual([]);
    const undone = db.transaction(async (tx) => {
      await tx.update('INSERT DATA { :Cat rdfs:subClassOf :Being }');
      expect(await answers(tx, beings)).toEqual(['tom']);
      throw new Error('undone');
    });
    await expect(undone).rejects.toThrow('undone');
    expect(await answers(db, beings)).toEqual([]);
    await db.update(
      'INSERT DATA { GRAPH :o { :Animal rdfs:subClassOf :Being } }; INSERT { ?x :is :alive } WHERE { ?x a :Being }',
    );
    expect(await answers(db, 'SELECT ?x { ?x :is :alive }')).toEqual(['rex', 'tom']);
    await db.update('DROP GRAPH :o');
    expect(await answers(db, beings)).toEqual([]);
  });

  it('takes bindings, and triple terms that hold variables', async () => {
    const db = await databaseOf(`${PETS} :says rdfs:subPropertyOf :holds . :ann :says <<( :tom :is :grey )>> .`);
    expect(await answers(db, 'SELECT ?c { ?x a ?c }', { bindings: { x: ex('rex') } })).toEqual(['Animal']);
    expect(await answers(db, 'SELECT ?x ?y { ?x :holds <<( ?y :is :grey )>> }')).toEqual(['ann tom']);
  });

  it('describes a resource and its blank nodes with their inferred triples', async () => {
    const db = await databaseOf(`${PETS} :owns owl:inverseOf :of . :bob :owns [ a :Cat ] .`);
    expectSameQuads(await db.construct('DESCRIBE :rex'), trig(':rex a :Animal ; :of :ann .'));
    expectSameQuads(
      await db.construct('DESCRIBE ?x { [ a :Animal ] :of ?x FILTER(?x != :ann) }'),
      trig(':bob :owns [ a :Cat, :Animal ; :of :bob ] .'),
    );
  });

  it('makes rdfs:member of the properties of containers', async () => {
    const db = await databaseOf(
      ':bag rdf:_1 :a ; rdf:_20 :a, :b ; rdf:_0 :no ; rdfs:member :c . rdfs:member rdfs:subPropertyOf :has .',
    );
    expect(await answers(db, 'SELECT ?x { :bag :has ?x }')).toEqual(['a', 'b', 'c']);
    expect(await answers(db, 'SELECT ?p { :bag ?p :b }')).toEqual(['_20', 'has', 'member']);
    expect(await answers(db, 'SELECT ?x { :bag rdfs:member ?x }', { inference: false })).toEqual(['c']);
  });

  it("reads axioms that are stated in an ontology's own words", async () => {
    const db = await databaseOf(`:narrower owl:inverseOf rdfs:subClassOf . :Animal :narrower :Cat . :tom a :Cat .
      :Order rdfs:subClassOf owl:TransitiveProperty . :p a :Order . ${chain(2, ':p')}`);
    expect(await answers(db, ANIMALS)).toEqual(['tom']);
    expect(await answers(db, 'SELECT ?x { :n0 :p ?x }')).toEqual(['n1', 'n2']);
  });

  it('finds some values from a datatype', async () => {
    const db =
      await databaseOf(`:Aged owl:onProperty :age ; owl:someValuesFrom xsd:integer . :a :age 3 . :b :age "old" . :c :age :d .
      :Said owl:onProperty :age ; owl:someValuesFrom rdfs:Literal .`);
    expect(await answers(db, 'SELECT * { ?x a ?c }')).toEqual(['a Aged', 'a Said', 'b Said']);
  });

  it('ignores a list that is empty, breaks off or runs in a circle', async () => {
    const db = await databaseOf(`:tom a :Cat . :Animal owl:unionOf [ rdf:first :Cat ], _:ring ; owl:intersectionOf () .
      _:ring rdf:first :Cat ; rdf:rest _:ring .`);
    expect(await answers(db, ANIMALS)).toEqual([]);
  });

  it('copes with deep hierarchies, and with definitions that double at each level', async () => {
    const doubling = Array.from({ length: 24 }, (_, n) => `:p${n + 1} owl:propertyChainAxiom (:p${n} :p${n}) .`);
    const db = await databaseOf(
      `${chain(2000, 'rdfs:subClassOf')} :x a :n0 ; :p0 :y . :y :p0 :x . ${doubling.join(' ')}`,
    );
    expect(await answers(db, 'SELECT ?x { ?x a :n2000 }')).toEqual(['x']);
    expect(await answers(db, 'SELECT (COUNT(*) AS ?n) { :x a ?c }')).toEqual(['2001']);
    expect(await answers(db, 'SELECT ?y { :x :p24 ?y }')).toEqual(['x']);
  });

  it('finds the members of a class with too many below it to list, by every kind of axiom', async () => {
    const db = await databaseOf(`:stated a :c11999 . :direct a :c0 . :other a :Other . :x :owns :owned .
      :owns rdfs:range :c11000 . :feeder :feeds :stated . :likes rdfs:domain :c11001 . :fan a :Fan .
      [ owl:onProperty :feeds ; owl:someValuesFrom :c11999 ] rdfs:subClassOf :c11002 .
      :Fan rdfs:subClassOf [ owl:onProperty :likes ; owl:hasValue :x ] .`);
    const tree = Array.from(
      { length: 12_000 },
      (_, n) => `<${ex(`c${n + 1}`).value}> <${SUBCLASS}> <${ex(`c${n >> 2}`).value}> .`,
    );
    await db.loadText(tree.join('\n'));
    expect(await answers(db, 'SELECT ?x { ?x a :c0 }')).toEqual(['direct', 'fan', 'feeder', 'owned', 'stated']);
    expect(await answers(db, 'SELECT ?x { VALUES ?x { :other :fan } ?x a :c0 }')).toEqual(['fan']);
  });
});

describe('a recursive definition', () => {
  it.each([
    ['transitivity', ':p a owl:TransitiveProperty ; owl:inverseOf :q . :q a owl:TransitiveProperty .', ':n0 :p ?x', 3],
    ['symmetry with transitivity', ':p a owl:TransitiveProperty, owl:SymmetricProperty .', ':n0 :p ?x', 4],
    ['a chain that ends in itself', ':q owl:propertyChainAxiom (:p :q) . :n3 :q :z .', '?x :q :z', 4],
    ['a class of what leads to a member', ':C owl:onProperty :p ; owl:someValuesFrom :C . :n3 a :C .', '?x a :C', 4],
    ['a value restriction', ':C owl:onProperty :p ; owl:hasValue :n1 . :z a :C .', '?x :p :n1 ; a :C', 2],
  ])('needs no fixpoint for %s', async (_, axioms, pattern, count) => {
    const db = await databaseOf(`${axioms} ${chain(3, ':p')}`);
    expect(await db.select(`SELECT * { ${pattern} }`)).toHaveLength(count);
    expect(operatorsOf(await db.explain(`SELECT * { ${pattern} }`))).not.toContain('Fixpoint');
  });

  const generations = (depth) =>
    `:same owl:propertyChainAxiom ([ owl:inverseOf :p ] :same :p) . :n0 :same :n0 . ${chain(depth, ':p')}`;

  it('that is not regular is computed for the queries that need it, and shown by explain', async () => {
    const db = await databaseOf(generations(2));
    expect(await answers(db, 'SELECT * { ?x :same ?y }')).toEqual(['n0 n0', 'n1 n1', 'n2 n2']);
    expect(String(await db.explain('ASK { ?x :same ?y }'))).toMatch(/Fixpoint <\S+same>, 3 rounds: 1, 1, 1/);
    expect(operatorsOf(await db.explain('ASK { ?x :p ?y }'))).not.toContain('Fixpoint');
  });

  it('obeys the memory limit', async () => {
    const db = await databaseOf(generations(2000));
    await expect(db.ask('ASK { ?x :same ?y }', { memoryLimit: 20_000 })).rejects.toEqual(failure('LIMIT'));
  });
});
