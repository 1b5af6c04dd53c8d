import { readFileSync } from 'node:fs';
import { open } from 'tercet';

const read = (name) => readFileSync(new URL(`../../examples/drug-interactions/${name}`, import.meta.url), 'utf8');
const [functions, query] = [read('functions.rq'), read('query.rq')];
const dataset = query.slice(query.indexOf('\nFROM'), query.indexOf('\n{'));
const pairs = '{ BIND(f:similarPair() AS (?a ?b ?score)) ?a :name ?first . ?b :name ?second }';

export const queries = {
  example: functions + query,
  allPairs: `${functions} SELECT ?first ?second ?score ${dataset} ${pairs}`,
  countedPairs: `${functions} SELECT (COUNT(*) AS ?pairs) (AVG(?score) AS ?mean) ${dataset} ${pairs}`,
};

export const openFor = (origin) => open({ network: [origin], prefixes: { api: `${origin}/` } });

/** The reply with the scores, which the service has kept from the workflow's request. */
export const fetchScores = (origin) => fetch(`${origin}/similarity`);
