import type { Command } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { planText } from '../plan-text.js';
import { readRequest, requestOptions } from '../request.js';
import { print } from '../terminal/streams.js';

export const explain: Command = {
  name: 'explain',
  operands: '[QUERY]',
  summary: "Show a query's plan",
  options: [
    ...databaseOptions,
    ...requestOptions,
    { name: 'analyze', help: 'Run the query, and show actual rows and times' },
    { name: 'format', value: 'FORMAT', help: 'text (default) or json' },
  ],
  examples: ['tercet explain --db my.db --analyze --file slow.rq'],

  async run(invocation) {
    const format = invocation.value('format') ?? 'text';
    if (format !== 'text' && format !== 'json') throw invocation.misuse(`A plan is text or json, not "${format}".`);
    const options = await openOptions(invocation);
    const request = await readRequest(invocation, options);
    await withDatabase(invocation, { options }, async (db) => {
      const plan = await db.explain(request.text, { ...request.options, analyze: invocation.has('analyze') });
      await print(
        format === 'json' ? [JSON.stringify(plan, undefined, 2), '\n'] : [planText(plan, request.parsed.prefixes)],
      );
    });
  },
};
