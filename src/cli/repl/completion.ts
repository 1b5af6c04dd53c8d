import { readdirSync } from 'node:fs';
import type { CompleterResult } from 'node:readline';
import { memberIris } from '../../functions/procedures/library.js';
import { TercetError } from '../../terms/errors.js';
import { harmless } from '../terminal/text.js';
import { dotCommands } from './dot-commands.js';
import { entryOf } from './entries.js';
import type { Shell } from './shell.js';

const FIRST_KEYWORDS = 'SELECT ASK CONSTRUCT DESCRIBE INSERT DELETE PREFIX'.split(' ');
const KEYWORDS = [
  ...FIRST_KEYWORDS,
  ...`BIND CONTAINS COUNT DATA DISTINCT EXISTS FILTER FROM GRAPH GROUP HAVING LIMIT MINUS NAMED OFFSET OPTIONAL ORDER
    REGEX SERVICE STRSTARTS UNION VALUES WHERE`.split(/\s+/),
];

/** The vocabulary comes first, since it is found quickly in any database. */
const PLACES = ['[] ?name []', '[] a ?name', 'GRAPH ?name {}', '?name ?p []', '[] ?p ?name'];
/** For each place. */
const [MAX_NAMES, MILLISECONDS] = [200, 250];

/** The ways to complete the line's last word, and that word. `before` is the entry's earlier lines. */
export async function complete(line: string, before: string, shell: Shell): Promise<CompleterResult> {
  const typed = before === '' ? line : `${before}\n${line}`;
  if (/^\.\w*$/.test(typed))
    return matching(
      typed,
      dotCommands.map(({ name }) => `.${name}`),
    );
  const { command, language } = entryOf(typed);
  if (command === 'load') return completeFile(/(?:\\ |[^\s"'])*$/.exec(line)![0]);
  if (language === 'javascript') return completeJavaScript(line, typed);

  const [word] = /(?:<[^\s<>"]*|[?$]?[\p{L}\p{N}_:.-]*)$/u.exec(line)!;
  if (/^[?$]/.test(word)) return matching(word, typed.slice(0, -word.length).match(/[?$][\p{L}\p{N}_]+/gu) ?? []);
  if (word.startsWith('<') || word.includes(':')) return completeIri(word, shell);
  const prefixes = Object.keys(shell.prefixes).map((name) => `${name}:`);
  return matching(word, [...prefixes, ...(word === '' ? [] : inCaseOf(word, KEYWORDS))]);
}

function matching(word: string, candidates: Iterable<string>): CompleterResult {
  const fits = (each: string): boolean => each.startsWith(word) && each === harmless(each);
  return [[...new Set(candidates)].filter(fits).sort(), word];
}

function inCaseOf(word: string, keywords: readonly string[]): readonly string[] {
  return word === word.toUpperCase() ? keywords : keywords.map((keyword) => keyword.toLowerCase());
}

async function completeIri(word: string, shell: Shell): Promise<CompleterResult> {
  const isFull = word.startsWith('<');
  const start = isFull ? '<' : word.slice(0, word.indexOf(':') + 1);
  if (!isFull && !Object.hasOwn(shell.prefixes, start.slice(0, -1))) return [[], word];
  const namespace = isFull ? '' : shell.prefixes[start.slice(0, -1)];
  const { iris, isWhole } = await irisFrom(namespace + word.slice(start.length), shell);
  const locals = iris.filter((iri) => iri.startsWith(namespace)).map((iri) => iri.slice(namespace.length));
  const names = isFull
    ? locals.map((iri) => `<${iri}>`)
    : locals.filter((local) => /^[\p{L}\p{N}_:.-]+$/u.test(local)).map((local) => start + local);
  // The word itself keeps readline from filling in what only the names that were found have in common.
  return matching(word, isWhole ? names : [word, ...names]);
}

/** Those that start so in the data, and all that name views, procedures and functions. */
async function irisFrom(start: string, { db, environment }: Shell): Promise<{ iris: string[]; isWhole: boolean }> {
  const { callables, functions, aggregates } = environment.extensions;
  const iris = [...functions.keys(), ...aggregates.keys(), ...callables.keys(), ...environment.graphs.keys()];
  iris.push(...(await db.views()).map(({ iri }) => iri));
  iris.push(...[...callables.values()].flatMap(memberIris));

  const options = { bindings: { start }, timeout: MILLISECONDS, unionDefaultGraph: true, inference: false };
  let isWhole = true;
  for (const place of PLACES) {
    const text = `SELECT ?name { { SELECT DISTINCT ?name { ${place} } }
      FILTER(isIRI(?name) && STRSTARTS(STR(?name), ?start)) } LIMIT ${MAX_NAMES}`;
    const known = iris.length;
    try {
      for await (const { name } of db.stream(text, options)) iris.push(name.value);
      if (iris.length - known === MAX_NAMES) return { iris, isWhole: false };
    } catch (error) {
      if (!(error instanceof TercetError && error.code === 'TIMEOUT')) throw error;
      isWhole = false;
    }
  }
  return { iris, isWhole };
}

function completeFile(word: string): CompleterResult {
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  const entries = readdirSync(folder.replaceAll('\\ ', ' ') || '.', { withFileTypes: true });
  const names = entries.map((entry) => folder + entry.name.replaceAll(' ', '\\ ') + (entry.isDirectory() ? '/' : ''));
  return matching(word, names);
}

/** Global names and their properties. The first word of an entry may also be the start of SPARQL. */
function completeJavaScript(line: string, typed: string): CompleterResult {
  const [word] = /[\w$.]*$/.exec(line)!;
  const path = word.split('.').slice(0, -1);
  let owner = path.reduce<unknown>((value, name) => (Object(value) as Record<string, unknown>)[name], globalThis);
  const names: string[] = [];
  for (; owner !== undefined && owner !== null && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    names.push(...Object.getOwnPropertyNames(owner).filter((name) => /^(?!constructor$)[a-z_$][\w$]*$/i.test(name)));
  }
  const keywords = word === typed.trimStart() ? inCaseOf(word, FIRST_KEYWORDS) : [];
  return matching(word, [...keywords, ...names.map((name) => [...path, name].join('.'))]);
}
