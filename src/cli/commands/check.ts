import { counted } from '../../common/wording.js';
import type { Diagnostic } from '../../database/check/diagnostic.js';
import type { Command } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { statusOf } from '../report.js';
import { baseOf, requestOptions, textOf } from '../request.js';
import { excerpt } from '../terminal/excerpt.js';
import { note, print } from '../terminal/streams.js';

export const check: Command = {
  name: 'check',
  operands: '[QUERY]',
  summary: 'Find the mistakes in a query or an update, without running it',
  options: [
    ...databaseOptions,
    ...requestOptions.filter(({ name }) => name === 'file' || name === 'base'),
    { name: 'strict', help: 'Fail on warnings too' },
    { name: 'format', value: 'FORMAT', help: 'text (default) or json' },
  ],
  examples: ['tercet check --db my.db --file names.rq', 'tercet check --data ontology.ttl --strict < names.rq'],

  async run(invocation) {
    const format = invocation.value('format') ?? 'text';
    if (format !== 'text' && format !== 'json') throw invocation.misuse(`Findings are text or json, not "${format}".`);
    const options = await openOptions(invocation);
    const text = await textOf(invocation);
    await withDatabase(invocation, { options }, async (db) => {
      const diagnostics = await db.check(text, { baseIRI: baseOf(invocation) });
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      if (errors.length > 0 || (diagnostics.length > 0 && invocation.has('strict'))) {
        process.exitCode = statusOf(errors[0]?.code === 'syntax' ? 'SYNTAX' : 'QUERY');
      }
      if (format === 'json') return print([JSON.stringify(diagnostics, undefined, 2), '\n']);
      await print(diagnostics.map((diagnostic) => shown(diagnostic, text, invocation.value('file'))));
      const hint = db.size === 0 ? ' The database is empty: give --db or --data to check names and classes.' : '';
      note(`${counted(errors.length, 'error')}, ${counted(diagnostics.length - errors.length, 'warning')}.${hint}`);
    });
  },
};

/** As compilers write it, so that editors can jump to the place. */
function shown({ severity, code, message, line, column }: Diagnostic, text: string, file: string | undefined): string {
  const source = file === undefined || file === '-' ? '' : `${file}:`;
  return `${source}${line}:${column}: ${severity}: ${message} [${code}]\n${excerpt(text, line, column)}\n`;
}
