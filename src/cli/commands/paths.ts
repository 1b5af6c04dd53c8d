import { Environment } from '../../database/environment.js';
import type { PathOptions } from '../../database/options.js';
import { inChunks } from '../../io/chunks.js';
import { parsePath } from '../../xpr/syntax/parse.js';
import type { Command, Invocation } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { pathFormats } from '../path-formats.js';
import { reportWarning } from '../report.js';
import { requestOptions, textOf, timeoutOf } from '../request.js';
import { print } from '../terminal/streams.js';

export const paths: Command = {
  name: 'paths',
  operands: '[EXPRESSION]',
  summary: 'List the paths that match an XPR expression, shortest first',
  options: [
    ...databaseOptions,
    ...requestOptions.filter(({ name }) => ['file', 'union', 'timeout'].includes(name)),
    { name: 'graph', value: 'IRI', help: 'Search this named graph or stored view' },
    { name: 'acyclic', help: 'Only paths that visit no node twice' },
    { name: 'limit', value: 'N', help: 'Stop after so many paths' },
    { name: 'format', value: 'FORMAT', help: 'text (default), json, or dot for Graphviz' },
  ],
  examples: [
    `tercet paths --db my.db --prefix ex=http://example.org/ --limit 10 '*[uri(.)="ex:a"]//*[uri(.)="ex:b"]'`,
    'tercet paths --data links.ttl --file routes.xpr --acyclic --format dot | dot -Tsvg > routes.svg',
  ],

  async run(invocation) {
    const name = invocation.value('format') ?? 'text';
    const format = pathFormats.get(name);
    if (!format) throw invocation.misuse(`Paths are text, json or dot, not "${name}".`);
    const search = searchOptions(invocation);
    const options = await openOptions(invocation);
    const { prefixes } = new Environment(options).settings();
    const expression = (invocation.text = await textOf(invocation));
    // A mistake is reported before any data is loaded.
    parsePath(expression, prefixes);

    const { start, write, end } = format(prefixes);
    await withDatabase(invocation, { options }, async (db) => {
      await print([start]);
      for await (const chunk of inChunks(db.streamPaths(expression, search))) {
        await print([chunk.map(write).join('')], invocation.signal);
      }
      await print([end]);
    });
  },
};

function searchOptions(invocation: Invocation): PathOptions {
  const limit = invocation.value('limit');
  if (limit !== undefined && !/^\d+$/.test(limit)) {
    throw invocation.misuse(`--limit takes a number of paths, but got "${limit}".`);
  }
  return {
    graph: invocation.value('graph'),
    acyclic: invocation.has('acyclic'),
    limit: limit === undefined ? undefined : Number(limit),
    unionDefaultGraph: invocation.has('union') || undefined,
    timeout: invocation.has('timeout') ? timeoutOf(invocation) : undefined,
    signal: invocation.signal,
    onWarning: (warning) => reportWarning(warning),
  };
}
