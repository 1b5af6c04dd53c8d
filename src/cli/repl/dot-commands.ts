import { homedir } from 'node:os';
import { counted } from '../../common/wording.js';
import { inChunks } from '../../io/chunks.js';
import { findFormat } from '../../io/formats.js';
import { resultFormats } from '../../io/results/write.js';
import { quadFormats } from '../../io/write.js';
import { TercetError } from '../../terms/errors.js';
import { columns } from '../help.js';
import { loadFiles } from '../loading.js';
import { pathLines } from '../path-formats.js';
import { planText } from '../plan-text.js';
import { reportWarning } from '../report.js';
import { excerpt } from '../terminal/excerpt.js';
import { note, print } from '../terminal/streams.js';
import { elapsedSince } from '../terminal/text.js';
import type { Shell } from './shell.js';

export interface DotCommand {
  readonly name: string;
  /** As `.help` shows them. A `QUERY` may take several lines. */
  readonly operands: string;
  readonly summary: string;
  run(text: string, shell: Shell, signal: AbortSignal): Promise<void> | void;
}

const misuse = (message: string): TercetError => new TercetError('USAGE', message);

export const dotCommands: readonly DotCommand[] = [
  {
    name: 'load',
    operands: 'FILE...',
    summary: 'Add files or URLs, all or nothing, and take over their prefixes',
    async run(text, shell, signal) {
      const files = filesIn(text);
      if (files.length === 0 || files.includes('-')) throw misuse('Name the files to load: .load data.ttl');
      const start = performance.now();
      const added = await loadFiles(shell.db, files, shell.invocation, { signal });
      const holds = `The database holds ${counted(shell.db.size, 'quad')}`;
      await print([`Added ${counted(added, 'quad')} in ${elapsedSince(start)}. ${holds}.\n`]);
      for (const file of files) await shell.adoptPrefixes(file);
    },
  },
  {
    name: 'prefix',
    operands: '[NAME IRI]',
    summary: 'Declare a prefix, or list them all',
    async run(text, shell) {
      if (text.trim() === '') {
        const declared = Object.entries(shell.prefixes).map(([name, iri]) => [`${name}:`, `<${iri}>`]);
        return print([columns(declared), '\n']);
      }
      const [, name, iri] = /^([a-z][\w.-]*|)(?::?\s+|=)<?([a-z][\w+.-]*:[^\s<>]*)>?\s*$/i.exec(text) ?? [];
      if (iri === undefined) throw misuse('Give a name and an IRI: .prefix ex http://example.org/');
      shell.environment.declare({ prefixes: { [name]: iri } });
    },
  },
  { name: 'explain', operands: 'QUERY', summary: "Show a query's plan", run: explaining(false) },
  { name: 'analyze', operands: 'QUERY', summary: 'Run it, and show actual rows and times', run: explaining(true) },
  {
    name: 'check',
    operands: 'QUERY',
    summary: 'Find its mistakes, without running it',
    async run(text, { db }) {
      const found = (await db.check(text)).map(
        ({ severity, message, line, column }) => `${severity}: ${message}\n${excerpt(text, line, column)}\n`,
      );
      await print(found.length > 0 ? found : ['No mistakes found.\n']);
    },
  },
  {
    name: 'paths',
    operands: 'EXPRESSION',
    summary: 'List the paths that match an XPR expression',
    async run(text, { db, prefixes }, signal) {
      const { write } = pathLines(prefixes);
      const start = performance.now();
      let count = 0;
      const paths = db.streamPaths(text, { signal, onWarning: (warning) => reportWarning(warning) });
      for await (const chunk of inChunks(paths, () => count++)) await print([chunk.map(write).join('')], signal);
      note(`${counted(count, 'path')} in ${elapsedSince(start)}`);
    },
  },
  {
    name: 'views',
    operands: '',
    summary: 'Show the stored views',
    async run(_, { db }) {
      const views = (await db.views()).map(({ iri, text }) => `<${iri}>\n${text.trim().replace(/^/gm, '  ')}\n`);
      await print(views.length > 0 ? views : ['There are no views. Make one with db.defineView(iri, text).\n']);
    },
  },
  {
    name: 'format',
    operands: '[FORMAT]',
    summary: 'Print answers as a table, or as json, csv, ttl and so on',
    async run(text, shell) {
      const name = text.trim();
      if (name === '') return print([`${shell.format}\n`]);
      const formats = [...resultFormats, ...quadFormats];
      if (name !== 'table' && !findFormat(formats, name)) {
        throw misuse(`Choose from table, ${formats.map(({ extensions }) => extensions[0]).join(', ')}.`);
      }
      shell.format = name;
    },
  },
  { name: 'help', operands: '', summary: 'Show this help', run: () => print([help()]) },
  { name: 'exit', operands: '', summary: 'Leave, as Ctrl-D does', run: (_, shell) => void (shell.isDone = true) },
];

export function dotCommandCalled(name: string): DotCommand {
  const command = dotCommands.find((each) => each.name === name);
  if (command) return command;
  throw misuse(
    `There is no command .${name}. The commands are ${dotCommands.map((each) => `.${each.name}`).join(', ')}.`,
  );
}

function explaining(analyze: boolean): DotCommand['run'] {
  return async (text, shell, signal) => {
    const { db } = shell;
    const plan = await db.explain(text, { analyze, signal, onWarning: (warning) => reportWarning(warning, text) });
    await print([planText(plan, shell.environment.parse(text).prefixes)]);
  };
}

/** As a shell splits them: a name with spaces is in quotes, or has a backslash before each. */
function filesIn(text: string): string[] {
  return Array.from(text.matchAll(/"([^"]*)"|'([^']*)'|(?:\\ |\S)+/g), ([bare, double, single]) =>
    (double ?? single ?? bare.replaceAll('\\ ', ' ')).replace(/^~(?=\/)/, homedir()),
  );
}

function help(): string {
  return `SPARQL runs as soon as it is whole. Over several lines, end it with ";" or an empty line.
Anything else is JavaScript, with await, db, namedNode, literal and quad. The last value is _.
Tab completes names from the data. Ctrl-C cancels.

${columns(dotCommands.map(({ name, operands, summary }) => [`.${name} ${operands}`, summary]))}
`;
}
