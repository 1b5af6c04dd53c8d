import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Environment } from '../database/environment.js';
import type { OpenOptions, QueryOptions } from '../database/options.js';
import { readText } from '../io/decode.js';
import type { Query, Update } from '../syntax/request.js';
import type { Invocation, Option } from './command.js';
import { reportWarning } from './report.js';
import { note } from './terminal/streams.js';

/** The options of every command that takes a query or an update. */
export const requestOptions: readonly Option[] = [
  { name: 'file', short: 'f', value: 'FILE', help: 'Read the text from this file' },
  { name: 'base', value: 'IRI', help: "Resolve relative IRIs against this (default: --file's URL)" },
  { name: 'union', help: 'Use the merge of all graphs as the default graph' },
  { name: 'inference', help: 'Also match what follows from the ontology in the data' },
  { name: 'max-rounds', value: 'N', help: 'Stop a recursive view that makes values after this many rounds' },
  { name: 'timeout', value: 'SECONDS', help: 'Give up after this long' },
];

export interface Request {
  readonly text: string;
  readonly options: QueryOptions;
  readonly parsed: Query | Update;
}

/** The query or update in the argument, `--file` or standard input. It is parsed now, before any data is loaded. */
export async function readRequest(invocation: Invocation, database: OpenOptions): Promise<Request> {
  const options: QueryOptions = { ...settingsOf(invocation), signal: invocation.signal };
  const text = (invocation.text = await textOf(invocation));
  options.onWarning = (warning) => reportWarning(warning, text);
  return { text, options, parsed: new Environment(database).parse(text, options) };
}

/** The query options that the arguments set. */
export function settingsOf(invocation: Invocation): QueryOptions {
  const options: QueryOptions = {};
  const baseIRI = baseOf(invocation);
  if (baseIRI) options.baseIRI = baseIRI;
  if (invocation.has('union')) options.unionDefaultGraph = true;
  if (invocation.has('inference')) options.inference = true;
  if (invocation.has('max-rounds')) options.maxRounds = roundsOf(invocation);
  if (invocation.has('timeout')) options.timeout = timeoutOf(invocation);
  return options;
}

/** `--base`, or else the URL of `--file`. */
export function baseOf(invocation: Invocation): string | undefined {
  const file = invocation.value('file');
  return invocation.value('base') ?? (file === undefined || file === '-' ? undefined : pathToFileURL(file).href);
}

function roundsOf(invocation: Invocation): number {
  const rounds = Number(invocation.value('max-rounds'));
  if (Number.isInteger(rounds) && rounds > 0) return rounds;
  throw invocation.misuse(`--max-rounds takes a whole number, but got "${invocation.value('max-rounds')}".`);
}

export function timeoutOf(invocation: Invocation): number {
  const seconds = Number(invocation.value('timeout'));
  if (seconds > 0) return Math.ceil(seconds * 1000);
  throw invocation.misuse(`--timeout takes a number of seconds, but got "${invocation.value('timeout')}".`);
}

/** The text in an operand, `--file` or standard input. */
export async function textOf(invocation: Invocation, operands = invocation.operands): Promise<string> {
  const { signal } = invocation;
  const file = invocation.value('file');
  const path = operands.find((operand) => existsSync(operand));
  if (path) throw invocation.misuse(`${path} is a file. Put --file before a query's file, and --data before data.`);
  if (operands.length > 1) throw invocation.misuse('Put the text in quotes, so that it is one argument.');
  if (operands.length > 0 && file !== undefined) throw invocation.misuse('Give the text or --file, but not both.');
  // Node has put that character in place of any bytes of an argument that are not UTF-8.
  if (operands[0]?.includes('\ufffd')) {
    throw invocation.misuse('The text is not UTF-8. Use --file with --encoding or, if you mean U+FFFD, write \\uFFFD.');
  }
  if (operands.length > 0 && operands[0] !== '-') return operands[0];

  const encoding = invocation.value('encoding');
  if (file !== undefined && file !== '-') return readText(file, { encoding, signal });
  if (invocation.values('data').includes('-')) throw invocation.misuse('Standard input cannot be both data and text.');
  if (process.stdin.isTTY) note('Type the text, then Ctrl-D on a line of its own.');
  try {
    return await readText(process.stdin, { name: 'standard input', encoding, signal });
  } finally {
    process.stdin.destroy();
  }
}
