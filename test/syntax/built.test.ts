/** The build has its own token types in the place of Chevrotain's, which the other tests use. */
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { open } from '../../src/index.js';
import { built } from '../support/built.js';

const query =
  'SELECT DISTINCT ( COUNT( * ) AS ?n ) { ?s a / ^ rdf:value "a"@en , 1 FILTER ( ?s != <urn:a> ) } ORDER BY ?n';
const path = '* [ uri( . ) = "urn:a" ] / rdf:value / *';

/** A text cut short, and with a word left out, at each of its words. */
function mistakesIn(text: string): string[] {
  const words = text.split(' ');
  return words.flatMap((_, i) => [words.slice(0, i + 1), words.toSpliced(i, 1)]).map((kept) => kept.join(' '));
}

async function outcomes(db) {
  const calls = [...mistakesIn(query).map((text) => db.query(text)), ...mistakesIn(path).map((text) => db.paths(text))];
  return (await Promise.allSettled(calls)).map(({ reason }) => reason?.message ?? 'answered');
}

it('accepts the same texts when built, and says the same of the others', async () => {
  const build = await import(pathToFileURL(built('index.js')).href);
  await using fromSource = await open();
  await using fromBuild = await build.open();
  const expected = await outcomes(fromSource);
  expect(expected).toContain('answered');
  expect(await outcomes(fromBuild)).toEqual(expected);
});
