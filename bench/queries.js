import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import sparqljs from 'sparqljs';

const shared = resolve(process.env.TERCET_SHARED || fileURLToPath(new URL('../../shared', import.meta.url)));

export const dataPath = (path = '') => join(shared, 'data', path);

function* nodesOf(tree) {
  if (typeof tree !== 'object' || tree === null) return;
  yield tree;
  for (const child of Object.values(tree)) yield* nodesOf(child);
}

/** What the standard leaves to the engine in a query's answer. A suite says it itself for a query with extensions. */
function traitsOf(text) {
  const tree = new sparqljs.Parser().parse(text);
  const isArbitrary = ({ aggregation }) => aggregation === 'sample' || aggregation === 'group_concat';
  return {
    makesQuads: tree.queryType === 'CONSTRUCT' || tree.queryType === 'DESCRIBE',
    limit: tree.limit,
    offset: tree.offset,
    hasInnerLimit: [...nodesOf(tree.where)].some((node) => node.queryType && (node.limit || node.offset)),
    sortedBy: [...nodesOf(tree.order)].filter((node) => node.termType === 'Variable').map(({ value }) => value),
    arbitrary: (tree.variables ?? [])
      .filter(({ expression }) => [...nodesOf(expression)].some(isArbitrary))
      .map(({ variable }) => variable.value),
  };
}

const readLines = (path) => readFileSync(dataPath(path), 'utf8').trim().split('\n');

/** A workload's distinct queries by template, from a list of `{ id, template, query, traits? }` or a file of them. */
export function templatesOf(workload, wanted) {
  const entries = typeof workload === 'string' ? readLines(workload).map((line) => JSON.parse(line)) : workload;
  const templates = new Map();
  for (const { id, template, query: text, traits } of entries) {
    const queries = templates.get(template) ?? [];
    if ((wanted && !wanted.test(template)) || queries.some((query) => query.text === text)) continue;
    templates.set(template, [...queries, { id, text, sortedBy: [], arbitrary: [], ...(traits ?? traitsOf(text)) }]);
  }
  return templates;
}
