// On which chromosome does a BAC lie, and which sources can tell?
import { open } from 'tercet';
import { entityExpressions, guide } from 'tercet/bioguide';

const namespace = 'http://example.org/bg#';
const question = {
  namespace,
  entities: ['BAC', 'Chromosome'],
  strategy: { order: 'given', navigate: true },
  preferences: { excludedEntities: ['Marker'] },
};
const stricter = {
  ...question,
  preferences: { ...question.preferences, excludedSources: ['GenBank_BAC'], leastSourceReliability: { Chromosome: 8 } },
};

const spell = ({ nodes, arcs }) =>
  nodes
    .flatMap((node, i) => (arcs[i] ? [node, arcs[i].predicate] : [node]))
    .map(({ value }) => value.replace(namespace, ''))
    .join('/');

function show(title, lines) {
  console.log(`${title}\n${lines.join('\n').replace(/^/gm, '  ')}\n`);
}

function showSources(title, routes) {
  for (const { entityPath, expression, sourcePaths } of routes) {
    if (sourcePaths.length > 0) show(`Expression for ${spell(entityPath)}:`, [expression]);
  }
  const found = routes.flatMap(({ sourcePaths }) => sourcePaths.map(spell));
  show(`${title}: ${found.length}`, found);
}

const db = await open();
await db.load(new URL('sources.ttl', import.meta.url));

const routes = await guide(db, question);
const found = routes.map(({ entityPath }) => spell(entityPath));
show('Expression from BAC to Chromosome, avoiding markers:', entityExpressions(question));
show(`Entity paths: ${found.length}`, found);
showSources('Source paths', routes);
showSources('Source paths without GenBank_BAC, with chromosome sources rated 8 or more', await guide(db, stricter));

await db.close();
