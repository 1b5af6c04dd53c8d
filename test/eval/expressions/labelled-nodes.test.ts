import { expect, it } from 'vitest';
import { open } from '../../../src/index.js';
import { numbered, prefixes } from '../../database/support.js';

it.each([
  [
    'one node within a solution',
    '(COUNT(*) AS ?n) { ?s :p ?o BIND(BNODE("a") AS ?a) BIND(BNODE(REPLACE(STR(?o), ".+", "a")) AS ?b) FILTER(?a = ?b) }',
  ],
  ['another in each solution', '(COUNT(DISTINCT ?a) AS ?n) { ?s :p ?o BIND(BNODE("a") AS ?a) }'],
  ['another in each solution of a group', '(COUNT(DISTINCT BNODE("a")) AS ?n) { ?s :p ?o }'],
])('gives for a label %s, across batches and their parts', async (_, query) => {
  const db = await open({ prefixes });
  await db.add(numbered(5000));
  expect((await db.select(`SELECT ${query}`))[0].n.value).toBe('5000');
});
