import { statSync } from 'node:fs';
import type { OpenOptions } from '../../database/options.js';
import { defaultOptions, MEBIBYTE, type ServerOptions } from '../../server/options.js';
import type { Command, Invocation } from '../command.js';
import { databaseOptions, openOptions, withDatabase } from '../database.js';
import { readConfig } from '../config.js';
import { reportError } from '../report.js';
import { note, print } from '../terminal/streams.js';

const { host, port, timeout, maxBody } = defaultOptions;

export const serve: Command = {
  name: 'serve',
  operands: '',
  summary: 'Serve the workbench, a SPARQL endpoint and a graph store over HTTP',
  options: [
    ...databaseOptions,
    { name: 'port', short: 'p', value: 'N', help: `The port, or 0 for any free one (default: ${port})` },
    { name: 'host', value: 'ADDRESS', help: `The address to listen on (default: ${host})` },
    { name: 'writable', help: 'Accept updates and changes to the graph store' },
    { name: 'templates', value: 'FOLDER', help: 'Look for Velocity templates here first' },
    { name: 'union', help: 'Use the merge of all graphs as the default graph' },
    { name: 'timeout', value: 'SECONDS', help: `End a request after this long (default: ${timeout / 1000})` },
    { name: 'max-body', value: 'MIB', help: `The largest update or upload (default: ${maxBody / MEBIBYTE})` },
    { name: 'cors', value: 'ORIGIN', repeatable: true, help: "Let this site's pages use the server; * is any" },
    { name: 'allow-host', value: 'NAME', repeatable: true, help: 'Also answer to this host name' },
    { name: 'network', help: 'Let queries use the network' },
    { name: 'reach', value: 'ORIGIN', repeatable: true, help: 'Let queries reach this origin' },
    { name: 'files', value: 'FOLDER', repeatable: true, help: "Let LOAD read this folder's files" },
  ],
  examples: ['tercet serve --db my.db', 'tercet serve --data people.ttl --port 0 --writable'],

  async run(invocation) {
    if (invocation.operands.length > 0)
      throw invocation.misuse('Put --db before a database, and --data before a file.');
    const serving = serverOptions(invocation);
    const options = await servedOptions(invocation);
    const { startServer } = await import('../../server/server.js');
    await withDatabase(invocation, { options, creates: serving.writable }, async (db) => {
      const server = await startServer(db, serving);
      const stopped = stopRequested(invocation.signal);
      const access = serving.writable ? 'writable' : 'read-only';
      await print([`Serving at ${server.url} (${access}). The endpoints are /sparql and /store. Ctrl-C stops.\n`]);
      if (!/^http:\/\/(127\.|\[::1\])/.test(server.url)) {
        note('tercet: warning: Other machines can reach this address, and the server asks for no password.');
      }
      await stopped;
      await server.close();
    });
  },
};

/** The options of `open`. Strangers write the queries here, so only an argument opens the network or a folder. */
async function servedOptions(invocation: Invocation): Promise<OpenOptions> {
  const config = await readConfig(invocation.value('config'));
  const [anywhere, reach] = [invocation.has('network'), originsOf(invocation, 'reach')];
  if (invocation.has('offline') && (anywhere || reach.length > 0)) {
    throw invocation.misuse('--offline cannot go with --network or --reach.');
  }
  if (config.network && !anywhere) note('tercet: The configuration\'s "network" applies only with --network.');
  if (config.files?.length) note('tercet: The configuration\'s "files" does not apply. Use --files.');
  if ('graphs' in config) note('tercet: Queries can read the files and endpoints in the configuration\'s "graphs".');

  const opened = anywhere ? config.network || true : [];
  const origins = opened === true ? [] : [...opened, ...reach];
  const onlyReads = invocation.has('db') && !invocation.has('data');
  return {
    ...(await openOptions(invocation)),
    network: opened === true || (origins.length > 0 && origins),
    files: invocation.values('files'),
    readOnly: onlyReads && !invocation.has('writable'),
    ...(invocation.has('union') && { unionDefaultGraph: true }),
  };
}

function serverOptions(invocation: Invocation): Partial<ServerOptions> {
  const number = (name: string, usual: number, fits: (value: number) => boolean, wanted: string): number => {
    const value = Number(invocation.value(name) ?? usual);
    if (fits(value)) return value;
    throw invocation.misuse(`--${name} takes ${wanted}, but got "${invocation.value(name)}".`);
  };
  const writable = invocation.has('writable');
  const cors = invocation.values('cors').includes('*') ? ['*'] : originsOf(invocation, 'cors');
  if (writable && cors.includes('*')) {
    throw invocation.misuse('With --writable, --cors * would let every site change the data. Name the origins.');
  }
  const templates = invocation.value('templates');
  if (templates !== undefined && !statSync(templates, { throwIfNoEntry: false })?.isDirectory()) {
    throw invocation.misuse(`There is no folder of templates at ${templates}.`);
  }
  return {
    host: invocation.value('host') ?? host,
    port: number('port', port, (n) => Number.isInteger(n) && n >= 0 && n <= 65_535, 'a number from 0 to 65535'),
    timeout: Math.ceil(1000 * number('timeout', timeout / 1000, (n) => n > 0, 'a number of seconds')),
    maxBody: MEBIBYTE * number('max-body', maxBody / MEBIBYTE, (n) => n > 0, 'a number of mebibytes'),
    hostNames: invocation.values('allow-host'),
    onError: (error) => reportError(error),
    writable,
    cors,
    templates,
  };
}

function originsOf(invocation: Invocation, option: string): string[] {
  return invocation.values(option).map((text) => {
    if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).origin;
    throw invocation.misuse(`--${option} takes an origin such as https://example.org, but got "${text}".`);
  });
}

function stopRequested(interruption: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGTERM', stop);
    interruption.addEventListener('abort', stop);
    if (interruption.aborted) stop();
  });
}
