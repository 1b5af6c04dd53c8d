/** Cuts the input into entries. */
import { TercetError } from '../../terms/errors.js';
import { dotCommands } from './dot-commands.js';
import { isUnfinished } from './javascript.js';
import { DISCARDED, type Lines } from './lines.js';
import type { Shell } from './shell.js';
import { continuesSparql, hasOpenBraces, onOneLine, skeletonOf, startsSparql } from './sparql-text.js';

export interface Entry {
  /** Without its dot. `text` is then what follows it. */
  readonly command?: string;
  /** That of the text, if it may take several lines. */
  readonly language?: 'sparql' | 'javascript';
  readonly text: string;
}

/** `possible` is SPARQL that is whole, but that a LIMIT, say, could follow. */
type Ending = 'certain' | 'possible' | 'not yet';

/** The command, language and text of what has been typed so far. */
export function entryOf(typed: string): Entry {
  const [start, command] = /^\s*\.([a-z]+)(?:[ \t]+|(?=\n)|$)/i.exec(typed) ?? [];
  if (start === undefined) return { language: startsSparql(typed) ? 'sparql' : 'javascript', text: typed };
  const takesSparql = dotCommands.some(({ name, operands }) => name === command && operands === 'QUERY');
  return { command, language: takesSparql ? 'sparql' : undefined, text: typed.slice(start.length) };
}

/** Undefined at the end of the input. */
export async function readEntry(lines: Lines, shell: Shell): Promise<Entry | undefined> {
  let typed: string[] = [];
  let ending: Ending = 'not yet';
  while (ending !== 'certain') {
    const line = await lines.peek(typed);
    if (line === undefined) break;
    if (line !== DISCARDED && typed.length > 0 && startsAnother(line, ending)) break;
    lines.take();
    if (line === DISCARDED) {
      [typed, ending] = [[], 'not yet'];
    } else if (typed.length > 0 || !/^\s*(?:#|$)/.test(line)) {
      typed.push(line);
      ending = endingOf(entryOf(typed.join('\n')), shell);
      // Someone who has typed several lines may well type another.
      const waits = lines.isTerminal && typed.length > 1;
      if (ending === 'possible' && !waits && !(await lines.hasMore())) break;
    }
  }
  if (typed.length === 0) return undefined;

  const entry = entryOf(typed.join('\n'));
  const joined = entry.language === 'sparql' ? onOneLine(typed.join('\n')) : undefined;
  for (const line of joined === undefined ? typed : [joined]) lines.history?.add(line);
  return entry.language === 'sparql' ? { ...entry, text: withoutTerminator(entry.text) } : entry;
}

function startsAnother(line: string, ending: Ending): boolean {
  return ending === 'possible' ? !continuesSparql(line) : line.trim() === '.exit';
}

function endingOf({ language, text }: Entry, shell: Shell): Ending {
  if (language === 'javascript') return isUnfinished(text) ? 'not yet' : 'certain';
  if (language === undefined) return 'certain';
  const skeleton = skeletonOf(text);
  if (hasOpenBraces(skeleton)) return 'not yet';
  if (skeleton.trimEnd().endsWith(';')) return 'certain';
  try {
    const request = shell.environment.parse(text);
    if (request.form !== 'update' || request.operations.length > 0) return 'possible';
    // PREFIX and BASE are remembered, but these belong to the request that follows.
    return request.defines.length > 0 || request.functions || skeleton.trim() === '' ? 'not yet' : 'certain';
  } catch (error) {
    if (!(error instanceof TercetError)) throw error;
    const { line = 1, column = 1 } = error;
    const start = text.split('\n', line - 1).reduce((offset, each) => offset + each.length + 1, column - 1);
    return skeleton.slice(start).trim() === '' ? 'not yet' : 'possible';
  }
}

function withoutTerminator(text: string): string {
  const skeleton = skeletonOf(text).trimEnd();
  return skeleton.endsWith(';') ? text.slice(0, skeleton.length - 1) : text;
}
