import { onTestFinished } from 'vitest';
import { open, type OpenOptions } from '../../src/index.js';
import { namespaces } from '../../src/terms/vocabulary.js';

export const prefixes = { '': 'http://example.org/', ...namespaces };

/** A database of TriG statements that lasts as long as the running test. */
export async function databaseOf(statements: string, options: OpenOptions = { inference: true }) {
  const db = await open({ prefixes, ...options });
  onTestFinished(() => db.close());
  await db.update(`INSERT DATA { ${statements} }`);
  return db;
}

const spell = (term) => term?.value.replace(/^.*[/#]/, '') ?? '-';

/** Each row as the local names of its terms, in a sorted list. */
export async function answers(db, query: string, options?) {
  const rows = await db.select(query, options);
  return rows.map((row) => rows.variables.map((name) => spell(row[name])).join(' ')).sort();
}
