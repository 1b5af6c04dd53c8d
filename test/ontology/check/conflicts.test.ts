import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { databaseOf } from '../support.js';
import { findings, PEOPLE, sharedDatabase } from './support.js';

const db = sharedDatabase(PEOPLE);

// `$x` is the same variable as `?x`, and marks the use that is reported.
it.each([
  '?x a :Person . $x a :Company',
  '?x a :Student . $x a :Startup',
  '?x a :ArtStudent . $x :basedIn ?c',
  '?x a :Agent . $x a :City',
  '?x a :City . $x :owns ?y',
  '?p :worksFor ?x . $x :age ?a',
  '?x a/rdfs:subClassOf* :Person . $x a :City',
  '?p :knows+/:worksFor ?x . $x :knows ?y',
  '?p :name ?x . $x :nickname ?n',
  '?p :name ?x . ?q :age $x',
  '?x a :Person GRAPH ?g { $x a :City }',
  '?x a :Person { ?x a :Student } UNION { $x a :City }',
  '?x a :Person OPTIONAL { $x a :City }',
  'OPTIONAL { $x a :City } ?x a :Person',
  '?y a :Person MINUS { ?x a :City . $x a :Person }',
  '?x a :Person FILTER EXISTS { $x a :City }',
  '?x a :Person { SELECT ?x { $x a :City } GROUP BY ?x }',
])('finds the conflict in %s', async (pattern) => {
  expect(await findings(db(), `ASK { ${pattern} }`)).toEqual(['variable-class $x']);
});

it.each([
  '?x a :Person, :Artist, :Agent ; :owns ?y',
  '{ ?x a :Person } UNION { ?x a :City }',
  '{ ?x a :Person } UNION { ?y a :Person } ?z a :City',
  '?x :name ?n OPTIONAL { ?x a :Person } OPTIONAL { ?x a :City }',
  '?x a :Person MINUS { ?x a :City }',
  '?x a :Person FILTER NOT EXISTS { ?x a :City }',
  '?x a :Person FILTER (EXISTS { ?x a :City } || true)',
  '?x a :Person { FILTER EXISTS { ?x a :City } }',
  '?x a :Person { SELECT ?y { ?x a :City . ?y :basedIn ?x } }',
  '?x a :Person { SELECT (COUNT(?x) AS ?n) { ?x a :City } }',
  '?x a :City ; :knows* ?y',
  '?x a :City ; (:knows|:name) ?y',
  '?x :age ?n ; :height ?n ; :note ?n',
  '?x a :Person SERVICE <http://127.0.0.1:1/> { ?x a :City }',
])('finds no conflict in %s', async (pattern) => {
  expect(await db().check(`ASK { ${pattern} }`)).toEqual([]);
});

it('names the classes, and where they come from', async () => {
  const [{ message }] = await db().check('ASK { ?x a :Student . ?y :worksFor ?x }');
  expect(message).toBe(
    '?x is used here as :Company (the range of :worksFor), which is disjoint with its use as :Student.',
  );
  expect(await findings(db(), 'ASK { ?p :worksFor [ :age 3 ] }')).toEqual(['variable-class [ :age 3 ]']);
});

it.each([
  '[] a owl:AllDisjointClasses ; owl:members (:C :A :B)',
  ':C owl:disjointUnionOf (:A :B)',
  ':A owl:complementOf :B',
  '[ owl:unionOf (:C :A) ] owl:disjointWith [ owl:unionOf (:D :B) ]',
  ':A rdfs:subClassOf :C . :B rdfs:subClassOf :D, :E . [ owl:intersectionOf (:C :D) ] owl:disjointWith :E',
  ':A rdfs:subClassOf :C . :C rdfs:subClassOf :A ; owl:disjointWith :B',
])('reads disjointness from %s', async (axioms) => {
  expect(await findings(await databaseOf(axioms), 'ASK { ?x a :A . $x a :B }')).toEqual(['variable-class $x']);
});

it("does not blame a query for an ontology's own contradiction", async () => {
  const own = await databaseOf(':A owl:disjointWith :B . :p rdfs:domain :A, :B . :C rdfs:subClassOf :A, :B');
  expect(await own.check('ASK { ?x a :A, :C ; :p ?y }')).toEqual([]);
});

describe('across variables', () => {
  const classes = [...'ABCDEFGHIJKL'];
  const four = classes.slice(0, 4);
  const disjoint =
    sharedDatabase(`[] a owl:AllDisjointClasses ; owl:members (${classes.map((c) => `:${c}`).join(' ')}) .
    ${four.map((c) => `:${c.toLowerCase()} a :${c} .`).join(' ')}`);

  it('finds UNIONs that agree on each variable, but not on both', async () => {
    const found = await disjoint().check(`ASK {
      { ?x a :A . ?y a :B } UNION { ?x a :C . ?y a :D }
      { ?x a :C . ?y a :B } UNION { ?x a :A . ?y a :D } }`);
    expect(found.map(({ code, line }) => [code, line])).toEqual(Array(2).fill(['variable-class', 3]));
    expect(found[0].message).toMatch(/\?x as :C and :A; \?y as :B and :D/);
  });

  it('warns exactly when some branch adds nothing to the answer', async () => {
    const use = fc.tuple(fc.constantFrom('x', 'y', 'z'), fc.constantFrom(...four.slice(0, 2)));
    const branch = fc.uniqueArray(use, { selector: ([name]) => name, minLength: 1, maxLength: 2 });
    const unions = fc.array(fc.array(branch, { minLength: 2, maxLength: 3 }), { minLength: 2, maxLength: 3 });
    const verdicts = new Set<boolean>();
    const property = fc.asyncProperty(unions, async (groups) => {
      const written = groups.map((branches, u) =>
        branches
          .map((uses, b) => `{ ${uses.map(([name, c]) => `?${name} a :${c} .`).join(' ')} BIND(${b} AS ?u${u}) }`)
          .join(' UNION '),
      );
      const text = `SELECT * { ${written.join('\n')} }`;
      const rows = await disjoint().select(text);
      const allUsed = groups.every(({ length }, u) => new Set(rows.map((row) => row[`u${u}`].value)).size === length);
      verdicts.add(allUsed);
      expect((await disjoint().check(text)).length === 0).toBe(allUsed);
    });
    await fc.assert(property, { seed: 7, numRuns: 80 });
    expect(verdicts.size).toBe(2);
  });

  it('gives up on a hard puzzle, and still finds a plain conflict after it', async () => {
    // Thirteen classes in twelve variables: no answer, but a search would try every order.
    const own = await databaseOf(
      `[] a owl:AllDisjointClasses ; owl:members (${[...classes, 'M'].map((c) => `:${c}`).join(' ')})`,
    );
    const pigeons = [...classes, 'M'].map((c) => classes.map((_, hole) => `{ ?h${hole} a :${c} }`).join(' UNION '));
    const text = `ASK { ${pigeons.join('\n')} OPTIONAL { ?x a :A . $x a :B } }`;
    expect(await findings(own, text)).toEqual(['variable-class $x']);
  });
});
