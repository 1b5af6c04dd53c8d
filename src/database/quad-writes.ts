/** The calls `add` and `delete`. */
import type * as RDF from '@rdfjs/types';
import { deleteQuads, insertQuads } from '../eval/updates/data.js';
import { loadQuads } from '../eval/updates/load.js';
import type { WriteTransaction } from '../store/store.js';
import { Pacer } from '../store/write/pacer.js';
import { checkQuad, checkStorableQuad, quadList } from './arguments/terms.js';
import type { Session } from './session.js';

/** More quads than this are checked and written in parts, between which the event loop runs. */
const QUADS_PER_PART = 1 << 13;

export async function changeQuads(session: Session, change: 'insert' | 'delete', given: unknown): Promise<void> {
  const check = change === 'insert' ? checkStorableQuad : checkQuad;
  const items = quadList(given, (item) => item);
  if (items.length > QUADS_PER_PART) {
    const write = change === 'insert' ? insertParts : deleteParts;
    await session.write((transaction, signal) => write(partsOf(items, check), transaction, signal));
    return;
  }
  const quads = items.map((item) => check(item));
  // Writes to read-only graphs are found by their effect, which takes a savepoint.
  const transaction = session.environment.graphs.size === 0 ? session.idleTransaction() : undefined;
  if (transaction) return transaction.defer(change, quads);
  const write = change === 'insert' ? insertQuads : deleteQuads;
  await session.writeInSteps((transaction) => write(quads, transaction));
}

function* partsOf(items: readonly unknown[], check: (item: unknown) => RDF.Quad): Iterable<RDF.Quad[]> {
  for (let from = 0; from < items.length; from += QUADS_PER_PART) {
    yield items.slice(from, from + QUADS_PER_PART).map((item) => check(item));
  }
}

async function insertParts(
  parts: Iterable<RDF.Quad[]>,
  transaction: WriteTransaction,
  signal: AbortSignal,
): Promise<void> {
  await loadQuads(parts, { signal }, transaction);
}

export async function deleteParts(
  parts: Iterable<RDF.Quad[]> | AsyncIterable<RDF.Quad[]>,
  transaction: WriteTransaction,
  signal: AbortSignal,
): Promise<void> {
  const pacer = new Pacer();
  for await (const quads of parts) {
    await pacer.run(deleteQuads(quads, transaction), signal);
    await pacer.pause(signal);
  }
}
