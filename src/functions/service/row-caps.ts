/** Servers cut long results short, some without a word. These functions give all rows or fail. */
import { gatherColumns, PAUSE, type Batch, type Task } from '../../eval/batch.js';
import { HeldMemory } from '../../eval/held-memory.js';
import type { Asked, Endpoint, RemoteRows } from './endpoint.js';
import { bytesOf } from './gathered.js';
import { patternOf, selectAll, type Selection } from './selection.js';

export type RemoteBatches = Generator<RemoteRows, void, void>;

/** All the rows of a query: those of its reply and, if that was cut short, those of further pages. */
export function* allRows(endpoint: Endpoint, asked: Asked): RemoteBatches {
  const { selection, signal } = asked;
  const reply = yield* endpoint.replyTo(asked);
  const statedCap = Number(reply.headers.get('x-sparql-maxrows'));
  const memory = new HeldMemory(endpoint.execution);
  try {
    const given: RemoteRows[] = [];
    let count = 0;
    for (const rows of endpoint.rowsOf(asked)) {
      if (rows.length > 0) given.push(rows);
      count += rows.length;
      memory.add(bytesOf(rows));
      yield rows;
    }
    const isSuspect = count === statedCap || (count >= endpoint.longestReply && mayBeCap(count, endpoint));
    endpoint.longestReply = Math.max(endpoint.longestReply, count);
    if (count >= selection.limit || count === 0 || !isSuspect) return;
    if (!(yield* hasMoreThan(count, selection, endpoint, signal, count === statedCap))) return;
    yield* new Pager(endpoint, asked, count, statedCap > 0).rowsBeyond(given);
  } finally {
    memory.release();
  }
}

/** The owner's endpoints are always checked. Those of SERVICE are often public, and are spared but for round numbers. */
function mayBeCap(count: number, { address }: Endpoint): boolean {
  return address.trusted ? count > 1 : count >= 10 && (count % 10 === 0 || count % 25 === 0 || count % 64 === 0);
}

/** Asks for the one row that would follow. A server that sends more ignores LIMIT, and gets the answer `otherwise`. */
export function* hasMoreThan(
  count: number,
  selection: Selection,
  endpoint: Endpoint,
  signal: AbortSignal,
  otherwise: boolean,
): Task<boolean> {
  if (selection.limit <= count) return false;
  const next = { ...selection, order: [], offset: selection.offset + count, limit: 1 };
  let found = 0;
  for (const { length } of endpoint.rowsOf(endpoint.ask(next, signal))) {
    if ((found += length) > 1) return otherwise;
    if (length === 0) yield PAUSE;
  }
  return found === 1;
}

export function keyOf({ columns }: Batch, row: number): string {
  return columns.map((column) => column?.[row]).join();
}

/** Reads a result in sorted pages. Each repeats the last row of the one before, which shows that the order holds. */
class Pager {
  readonly #endpoint: Endpoint;
  readonly #asked: Asked;
  readonly #cap: number;
  readonly #sorted: Selection;

  constructor(endpoint: Endpoint, asked: Asked, cap: number, isVirtuoso: boolean) {
    const { selection } = asked;
    const { variables, offset } = selection;
    const ties = variables.map((name) => ({ expression: { type: 'variable', name } as const, descending: false }));
    const sorted = { ...selection, order: [...selection.order, ...ties], offset: 0, limit: Infinity };
    this.#endpoint = endpoint;
    this.#asked = asked;
    this.#cap = cap;
    // Virtuoso refuses to sort for an OFFSET past 10,000, but keeps the order of a subquery.
    this.#sorted = { ...(isVirtuoso ? selectAll(patternOf(sorted), variables) : sorted), offset };
  }

  /** The first reply was in no known order, so the pages start from the top, and skip the rows that it gave. */
  *rowsBeyond(given: readonly RemoteRows[]): RemoteBatches {
    const unmet = new Map<string, number>();
    for (const rows of given) {
      this.#checkNodes(rows);
      for (let row = 0; row < rows.length; row++) {
        const key = keyOf(rows, row);
        unmet.set(key, (unmet.get(key) ?? 0) + 1);
      }
    }
    let wanted = this.#asked.selection.limit - this.#cap;
    for (const [rows, first] of this.#pages()) {
      const kept: number[] = [];
      for (let row = first; row < rows.length && kept.length < wanted; row++) {
        const key = unmet.size > 0 ? keyOf(rows, row) : '';
        const times = unmet.get(key);
        if (times === undefined) kept.push(row);
        else if (times > 1) unmet.set(key, times - 1);
        else unmet.delete(key);
      }
      const places = [...rows.columns.keys()];
      yield { length: kept.length, columns: gatherColumns(rows, places, Uint32Array.from(kept), kept.length) };
      if ((wanted -= kept.length) === 0) return;
    }
    if (unmet.size > 0) this.#fail('its pages do not agree with each other');
  }

  /** Batches, each with the place of its first new row. */
  *#pages(): Iterable<[RemoteRows, number]> {
    const { selection, signal } = this.#asked;
    let last: string | undefined;
    for (let read = 0; read < selection.limit;) {
      const overlap = Number(read > 0 && this.#cap > 1);
      const limit = Math.min(this.#cap, selection.limit - read + overlap);
      const page = { ...this.#sorted, offset: this.#sorted.offset + read - overlap, limit };
      let count = 0;
      for (const rows of this.#endpoint.rowsOf(this.#endpoint.ask(page, signal))) {
        this.#checkNodes(rows);
        const repeats = count === 0 && rows.length > 0 ? overlap : 0;
        if (repeats && keyOf(rows, 0) !== last) this.#fail('its pages do not agree with each other');
        if (rows.length > 0) last = keyOf(rows, rows.length - 1);
        if ((count += rows.length) > limit) this.#fail('it ignores LIMIT');
        yield [rows, repeats];
      }
      if (count < overlap) this.#fail('its pages do not agree with each other');
      if (count < limit) return;
      read += count - overlap;
    }
  }

  #checkNodes(rows: RemoteRows): void {
    if (rows.hasFleetingNodes) this.#fail("blank nodes can't be matched from page to page");
  }

  #fail(obstacle: string): never {
    const reason = `the server cuts results short at ${this.#cap} rows, and ${obstacle}. Narrow the pattern, or raise its cap`;
    throw this.#endpoint.error('LIMIT', reason);
  }
}
