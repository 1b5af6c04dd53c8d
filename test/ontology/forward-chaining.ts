/** The rules of OWL 2 RL that inference covers, applied naively to triples of Turtle terms. */

/** `conclusions <= premises`, under the names that the standard gives them. */
const RULES = {
  'prp-dom': '?x a ?c <= ?p rdfs:domain ?c . ?x ?p ?y',
  'prp-rng': '?y a ?c <= ?p rdfs:range ?c . ?x ?p ?y',
  'prp-symp': '?y ?p ?x <= ?p a owl:SymmetricProperty . ?x ?p ?y',
  'prp-trp': '?x ?p ?z <= ?p a owl:TransitiveProperty . ?x ?p ?y . ?y ?p ?z',
  'prp-spo1': '?x ?q ?y <= ?p rdfs:subPropertyOf ?q . ?x ?p ?y',
  'prp-inv1': '?y ?q ?x <= ?p owl:inverseOf ?q . ?x ?p ?y',
  'prp-inv2': '?y ?p ?x <= ?p owl:inverseOf ?q . ?x ?q ?y',
  'cls-svf1': '?x a ?r <= ?r owl:someValuesFrom ?c . ?r owl:onProperty ?p . ?x ?p ?y . ?y a ?c',
  'cls-svf2': '?x a ?r <= ?r owl:someValuesFrom owl:Thing . ?r owl:onProperty ?p . ?x ?p ?y',
  'cls-hv1': '?x ?p ?v <= ?r owl:hasValue ?v . ?r owl:onProperty ?p . ?x a ?r',
  'cls-hv2': '?x a ?r <= ?r owl:hasValue ?v . ?r owl:onProperty ?p . ?x ?p ?v',
  'cax-sco': '?x a ?d <= ?c rdfs:subClassOf ?d . ?x a ?c',
  'scm-sco': '?a rdfs:subClassOf ?c <= ?a rdfs:subClassOf ?b . ?b rdfs:subClassOf ?c',
  'scm-eqc1': '?a rdfs:subClassOf ?b . ?b rdfs:subClassOf ?a <= ?a owl:equivalentClass ?b',
  'scm-eqc2': '?a owl:equivalentClass ?b <= ?a rdfs:subClassOf ?b . ?b rdfs:subClassOf ?a',
  'scm-spo': '?a rdfs:subPropertyOf ?c <= ?a rdfs:subPropertyOf ?b . ?b rdfs:subPropertyOf ?c',
  'scm-eqp1': '?a rdfs:subPropertyOf ?b . ?b rdfs:subPropertyOf ?a <= ?a owl:equivalentProperty ?b',
  'scm-eqp2': '?a owl:equivalentProperty ?b <= ?a rdfs:subPropertyOf ?b . ?b rdfs:subPropertyOf ?a',
  'scm-dom1': '?p rdfs:domain ?d <= ?p rdfs:domain ?c . ?c rdfs:subClassOf ?d',
  'scm-dom2': '?p rdfs:domain ?c <= ?q rdfs:domain ?c . ?p rdfs:subPropertyOf ?q',
  'scm-rng1': '?p rdfs:range ?d <= ?p rdfs:range ?c . ?c rdfs:subClassOf ?d',
  'scm-rng2': '?p rdfs:range ?c <= ?q rdfs:range ?c . ?p rdfs:subPropertyOf ?q',
};

const triplesOf = (text: string) => text.split(' . ').map((triple) => triple.split(' '));

/** The rules that have a list among their premises, written out for each list. */
function listRules(triples: string[][]) {
  const objectOf = (cell, predicate) => triples.find(([s, p]) => s === cell && p === predicate)[2];
  const items = (cell) =>
    cell === 'rdf:nil' ? [] : [objectOf(cell, 'rdf:first'), ...items(objectOf(cell, 'rdf:rest'))];
  return triples.flatMap(([s, p, list]) => {
    const stated = `${s} ${p} ${list}`;
    if (p === 'owl:unionOf') return items(list).map((c) => `${c} rdfs:subClassOf ${s} <= ${stated}`);
    if (p === 'owl:intersectionOf') {
      const premises = items(list).map((c) => `?x a ${c}`);
      return [
        `?x a ${s} <= ${premises.join(' . ')}`,
        ...items(list).map((c) => `${s} rdfs:subClassOf ${c} <= ${stated}`),
      ];
    }
    if (p !== 'owl:propertyChainAxiom') return [];
    const steps = items(list).map((step, n) => `?x${n} ${step} ?x${n + 1}`);
    return `?x0 ${s} ?x${steps.length} <= ${steps.join(' . ')}`;
  });
}

function* solutions(premises: string[][], byPredicate: Map<string, string[][]>, known = {}) {
  if (premises.length === 0) return yield known;
  const [premise, ...rest] = premises;
  for (const triple of byPredicate.get(known[premise[1]] ?? premise[1]) ?? []) {
    const more = { ...known };
    const agrees = premise.every((term, at) => (term[0] === '?' ? (more[term] ??= triple[at]) : term) === triple[at]);
    if (agrees) yield* solutions(rest, byPredicate, more);
  }
}

/** The triples and all that follows from them, but for those with a literal subject. */
export function forwardChain(stated: string[]): string[] {
  const all = new Set(stated);
  const split = () => [...all].map((triple) => triple.split(' '));
  const rules = [...Object.values(RULES), ...listRules(split())].map((rule) => rule.split(' <= ').map(triplesOf));
  for (let before = 0; all.size > before;) {
    before = all.size;
    const byPredicate = new Map<string, string[][]>();
    for (const triple of split()) if (!byPredicate.get(triple[1])?.push(triple)) byPredicate.set(triple[1], [triple]);
    for (const [conclusions, premises] of rules) {
      for (const found of solutions(premises, byPredicate)) {
        for (const conclusion of conclusions) all.add(conclusion.map((term) => found[term] ?? term).join(' '));
      }
    }
  }
  return [...all].filter((triple) => !triple.startsWith('"'));
}
