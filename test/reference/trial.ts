/** Runs requests on a database, on the reference evaluator and on Oxigraph, and compares. */
import { mkdtempSync, rmSync } from 'node:fs';
import { OPTIMIZE } from '../../src/database/requests.js';
import { open } from '../../src/index.js';
import { parse } from '../../src/syntax/parse.js';
import type { Backend, Database } from '../support/backends.js';
import { TooSymmetric } from '../support/isomorphism.js';
import { temporaryPrefix } from '../support/locations.js';
import { allQuads, parseRdf } from '../support/rdf.js';
import { answerDifference, type Expected } from './difference.js';
import { storeOf } from './evaluator/dataset.js';
import { answer, updated } from './evaluator/requests.js';
import { Undecided } from './evaluator/solutions.js';
import { knownToDiffer } from './peer-differences.js';
import { Peer } from './peer.js';
import { prefixes, prologue, Vocabulary } from './random/data.js';
import { Dice } from './random/dice.js';
import { randomQuery, randomUpdate, withOtherConstants } from './random/requests.js';
import { render, type Text } from './random/text.js';

export interface Trial {
  readonly backend: Backend;
  /** Lines of TriG. */
  readonly data: readonly string[];
  /** Queries and updates, which run in this order. */
  readonly requests: readonly Text[];
  /** A query runs both ways, but an update can run only once. */
  readonly optimizeUpdates: boolean;
  /** Whether Oxigraph judges too, which takes literals that it doesn't respell. */
  readonly asksPeer: boolean;
}

export interface Failure {
  readonly trial: Trial;
  /** In a dispute, the engine and the reference agree with each other, but not with Oxigraph. */
  readonly kind: 'threw' | 'wrong' | 'dispute';
  readonly message: string;
}

/** How many requests ended in each way. */
export class Tally {
  answered = 0;
  empty = 0;
  updates = 0;
  undecided = 0;
  /** Of those compared with the reference, the ones also compared with Oxigraph. */
  confirmed = 0;
}

function queries(terms: Vocabulary): Text[] {
  const query = randomQuery(terms);
  const variant = terms.dice.chance(0.5) ? withOtherConstants(query, terms) : query;
  return render(variant) === render(query) ? [query] : [query, variant];
}

/** Large trials have thousands of quads, to cross batches and blocks and to make other joins the cheapest. */
export function randomTrial(seed: number, size: 'small' | 'large'): Trial {
  const dice = new Dice(seed);
  const terms = new Vocabulary(dice, size === 'large' ? dice.between(100, 700) : dice.between(3, 7), dice.chance(0.5));
  const length = size === 'large' ? 40 : 20;
  return {
    backend: dice.pick(['memory', 'lmdb']),
    data: terms.data(),
    // Updates come late, since one may leave little to find.
    requests: Array.from({ length }, (_, i) =>
      i >= length - 5 && dice.chance(0.5) ? [randomUpdate(terms)] : queries(terms),
    ).flat(),
    optimizeUpdates: dice.chance(0.7),
    asksPeer: terms.isPlain,
  };
}

const isEmpty = (result: Expected) =>
  typeof result === 'boolean' ? !result : (Array.isArray(result) ? result : result.chosen).length === 0;

const options = (optimize: boolean) => ({ prefixes, timeout: 20_000, [OPTIMIZE]: optimize });

async function compare(db: Database, peer: Peer | undefined, trial: Trial, tally: Tally): Promise<Failure | undefined> {
  let store = storeOf(parseRdf([prologue, ...trial.data].join('\n')));
  await db.add(store.quads);

  for (const [i, text] of trial.requests.map(render).entries()) {
    const request = parse(text, { prefixes });
    const before = store;
    const failure = (kind: Failure['kind'], message: string) => ({
      trial: { ...trial, requests: trial.requests.slice(0, i + 1) },
      kind,
      message,
    });
    let expected: Expected;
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
      const setting = `With the optimiser ${optimize ? 'on' : 'off'}:`;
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
        return failure('threw', `${setting}\n${(error as Error).stack}`);
      }
      const difference = answerDifference(actual, expected);
      if (difference) return failure('wrong', `${setting}\n${difference}`);
    }

    if (peer && !knownToDiffer(request, text)) {
      const difference = peer.difference(request, text, before, expected);
      if (difference) return failure('dispute', `Oxigraph differs:\n${difference}`);
      tally.confirmed++;
    }
  }
  return undefined;
}

/** The first request on which they disagree, if there is one. */
export async function run(trial: Trial, tally = new Tally()): Promise<Failure | undefined> {
  const folder = trial.backend === 'lmdb' ? mkdtempSync(temporaryPrefix) : undefined;
  const db = await open(folder);
  const peer = trial.asksPeer ? new Peer() : undefined;
  try {
    return await compare(db, peer, trial, tally);
  } catch (error) {
    if (!(error instanceof TooSymmetric)) throw error;
    tally.undecided++;
    return undefined;
  } finally {
    peer?.close();
    await db.close();
    if (folder) rmSync(folder, { recursive: true });
  }
}

export function report({ trial, message }: Failure): string {
  const { backend, data, requests } = trial;
  const shown = data.length > 40 ? `${data.length} quads` : data.join(' ');
  return [`Data (${backend}): ${shown}`, ...requests.map(render), message].join('\n');
}
