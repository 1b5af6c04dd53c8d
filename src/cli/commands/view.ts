import type { Database } from '../../database/database.js';
import { TercetError } from '../../terms/errors.js';
import type { Command, Invocation } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { reportWarning } from '../report.js';
import { textOf } from '../request.js';
import { print } from '../terminal/streams.js';

type Action = (db: Database) => Promise<void>;

export const view: Command = {
  name: 'view',
  operands: 'define IRI [TEXT] | drop IRI | show IRI | list',
  summary: 'Store a CONSTRUCT as a graph, or manage those that are stored',
  options: [
    ...databaseOptions,
    { name: 'file', short: 'f', value: 'FILE', help: 'Read the text from this file' },
    { name: 'base', value: 'IRI', help: 'Resolve the relative IRIs of a definition against this' },
  ],
  examples: [
    `tercet view --db my.db define urn:names 'CONSTRUCT WHERE { ?s rdfs:label ?name }'`,
    'tercet view --db my.db define urn:ancestors --file ancestors.rq',
    'tercet view --db my.db list',
  ],

  async run(invocation) {
    if (!invocation.has('db')) throw invocation.misuse('Views are kept in a database, so name one with --db.');
    const options = await openOptions(invocation);
    const action = await actionOf(invocation);
    await withDatabase(invocation, { options, creates: invocation.operands[0] === 'define' }, action);
  },
};

async function actionOf(invocation: Invocation): Promise<Action> {
  const [verb, iri, ...rest] = invocation.operands as (string | undefined)[];
  if (verb === 'list' && iri === undefined)
    return async (db) => print((await db.views()).map((each) => `${each.iri}\n`));
  if (iri === undefined || !(verb === 'define' || ((verb === 'drop' || verb === 'show') && rest.length === 0))) {
    throw invocation.misuse(`Say one of: ${view.operands}.`);
  }
  if (verb === 'define') {
    const text = (invocation.text = await textOf(invocation, rest as string[]));
    const baseIRI = invocation.value('base');
    return (db) => db.defineView(iri, text, { baseIRI, onWarning: (warning) => reportWarning(warning, text) });
  }
  return async (db) => {
    const stored = (await db.views()).find((each) => each.iri === iri);
    if (!stored) throw new TercetError('USAGE', `There is no view <${iri}>. See "tercet view list".`);
    if (verb === 'show') await print([stored.text.trimEnd(), '\n']);
    else await db.dropView(iri);
  };
}
