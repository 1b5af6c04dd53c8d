/** Runs requests on a database and on the reference evaluator, and compares. */
import { mkdtempSync, rmSync } from 'node:fs';
import type { Quad } from '@rdfjs/types';
import { OPTIMIZE } from '../../src/database/requests.js';
import { open } from '../../src/index.js';
import { parse } from '../../src/syntax/parse.js';
import type { Backend, Database } from '../support/backends.js';
import { quadsDifference, rowsDifference } from '../support/isomorphism.js';
import { temporaryPrefix } from '../support/locations.js';
import { allQuads, parseRdf, type Row, spellRow } from '../support/rdf.js';
import { storeOf } from './evaluator/dataset.js';
import { answer, type Selection, updated } from './evaluator/requests.js';
import { Undecided } from './evaluator/solutions.js';
import { prefixes, Vocabulary } from './random/data.js';
import { Dice } from './random/dice.js';
import { randomQuery, randomUpdate } from './random/requests.js';
import { render, type Text } from './random/text.js';

export interface Trial {
  readonly backend: Backend;
  /** Lines of TriG. */
  readonly data: readonly string[];
  /** Queries and updates, which run in this order. */
  readonly requests: readonly Text[];
  /** A query runs both ways, but an update can run only once. */
  readonly optimizeUpdates: boolean;
}

export interface Failure {
  readonly trial: Trial;
  /** Whether the engine threw, rather than gave a wrong answer. */
  readonly threw: boolean;
  readonly message: string;
}

/** How many requests ended in each way. */
export class Tally {
  answered = 0;
  empty = 0;
  updates = 0;
  undecided = 0;
}

/** Large trials have thousands of quads, to cross batches and blocks and to make other joins the cheapest. */
export function randomTrial(seed: number, size: 'small' | 'large'): Trial {
  const dice = new Dice(seed);
  const terms = new Vocabulary(dice, size === 'large' ? dice.between(100, 700) : dice.between(3, 7));
  return {
    backend: dice.pick(['memory', 'lmdb']),
    data: terms.data(),
    // Updates come late, since one may leave little to find.
    requests: Array.from({ length: 20 }, (_, i) => (i > 14 && dice.chance(0.5) ? randomUpdate : randomQuery)(terms)),
    optimizeUpdates: dice.chance(0.7),
  };
}

/** Each row must be one of those that tie for its place. */
function selectionDifference(rows: readonly Row[], { all, chosen }: Selection): string | undefined {
  const unused = new Map<string, number>();
  const change = (key: string, by: number) => unused.set(key, (unused.get(key) ?? 0) + by).get(key)!;
  for (const { solution, rank } of all) change(`${rank} ${spellRow(Object.fromEntries(solution))}`, 1);
  const fits = (row: Row, i: number) => change(`${chosen[i].rank} ${spellRow(row)}`, -1) >= 0;
  if (rows.length === chosen.length && rows.every(fits)) return undefined;
  const expected = chosen.map(({ solution }) => Object.fromEntries(solution));
  return rowsDifference(rows, expected) ?? rowsDifference(rows, expected, { ordered: true }) ?? 'Other blank nodes.';
}

export function answerDifference(actual: unknown, expected: ReturnType<typeof answer>): string | undefined {
  if (typeof expected === 'boolean') return actual === expected ? undefined : `Expected ${expected}.`;
  if (Array.isArray(expected)) return quadsDifference(actual as Quad[], expected);
  return selectionDifference(actual as Row[], expected);
}

const isEmpty = (result: ReturnType<typeof answer>) =>
  typeof result === 'boolean' ? !result : (Array.isArray(result) ? result : result.chosen).length === 0;

const options = (optimize: boolean) => ({ prefixes, timeout: 20_000, [OPTIMIZE]: optimize });

async function compare(db: Database, trial: Trial, tally: Tally): Promise<Failure | undefined> {
  const prologue = Object.entries(prefixes).map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>`);
  let store = storeOf(parseRdf([...prologue, ...trial.data].join('\n')));
  await db.add(store.quads);

  for (const [i, text] of trial.requests.map(render).entries()) {
    const request = parse(text, { prefixes });
    let expected: ReturnType<typeof answer>;
    try {
      if (request.form === 'update') store = updated(request, store);
      expected = request.form === 'update' ? [...store.quads] : answer(request, store);
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      tally.undecided++;
      continue;
    }
    tally[request.form === 'update' ? 'updates' : isEmpty(expected) ? 'empty' : 'answered']++;

    for (const optimize of request.form === 'update' ? [trial.optimizeUpdates] : [true, false]) {
      const failure = (message: string, threw: boolean) => ({
        trial: { ...trial, requests: trial.requests.slice(0, i + 1) },
        threw,
        message: `With the optimiser ${optimize ? 'on' : 'off'}:\n${message}`,
      });
      let actual;
      try {
        if (request.form === 'update') {
          await db.update(text, options(optimize));
          actual = await allQuads(db);
          // Later requests see the engine's labels for new blank nodes.
          store = storeOf(actual, store.names);
        } else {
          actual = await db.query(text, options(optimize));
        }
      } catch (error) {
        return failure((error as Error).stack!, true);
      }
      const difference = answerDifference(actual, expected);
      if (difference) return failure(difference, false);
    }
  }
  return undefined;
}

/** The first request on which the engine and the reference disagree, if there is one. */
export async function run(trial: Trial, tally = new Tally()): Promise<Failure | undefined> {
  const folder = trial.backend === 'lmdb' ? mkdtempSync(temporaryPrefix) : undefined;
  const db = await open(folder);
  try {
    return await compare(db, trial, tally);
  } finally {
    await db.close();
    if (folder) rmSync(folder, { recursive: true });
  }
}

export function report({ trial, message }: Failure): string {
  const { backend, data, requests } = trial;
  const shown = data.length > 40 ? `${data.length} quads` : data.join(' ');
  return [`Data (${backend}): ${shown}`, ...requests.map(render), message].join('\n');
}
