import type { Batch, Batches, Task } from '../../eval/batch.js';
import type { Pattern } from '../../syntax/algebra.js';
import { RequestError } from '../http/request.js';
import type { Asked, Endpoint } from './endpoint.js';
import { bytesOf, gathered } from './gathered.js';
import { Matcher } from './matcher.js';
import { allRows, hasMoreThan, type RemoteBatches } from './row-caps.js';
import type { Selection } from './selection.js';
import { noValues, valuesOf } from './values.js';

/** A request costs about as much as this many rows of a reply. */
const ROWS_PER_REQUEST = 500;
/** Up to this many requests, it does not pay to find out whether one for everything would do. */
const FEW_REQUESTS = 8;
/** The most rows that are fetched unasked, so that one reply holds all the blank nodes. */
const MOST_ROWS_FOR_BLANK_NODES = 100_000;

/** Told of a reply with blank nodes before its rows are used. It throws to have them dropped. */
export type BlankNodeGuard = () => void;

/**
 * Joins sets of values with the solutions of a pattern at an endpoint. It sends the values along, in batches, until it
 * finds that fetching all solutions once is cheaper, or is needed to tell blank nodes apart.
 */
export class RemoteJoin {
  readonly #endpoint: Endpoint;
  readonly #selection: Selection;
  readonly #guard: BlankNodeGuard | undefined;
  #whole: readonly Batch[] | undefined;
  #prefersWhole = false;
  #requests = 0;
  #nextReview = FEW_REQUESTS;
  #repliesWithNodes = 0;

  constructor(endpoint: Endpoint, selection: Selection, guard?: BlankNodeGuard) {
    this.#endpoint = endpoint;
    this.#selection = selection;
    this.#guard = guard;
  }

  /** Column `i` of `inputs` is variable `i`, where given. The rows are those of a `Routine`. */
  *run(inputs: Batch): Batches {
    const requests = new AbortController();
    try {
      const matcher = new Matcher(inputs, this.#selection.variables.length);
      const answered = matcher.places.length > 0 ? yield* this.#inBatches(inputs, matcher, requests.signal) : 0;
      if (answered === inputs.length) return;
      for (const rows of this.#whole ?? this.#fetchWhole(requests.signal)) yield matcher.match(rows, answered);
    } finally {
      requests.abort();
    }
  }

  /** Answers the first inputs, and tells how many. The rest need all solutions. */
  *#inBatches(inputs: Batch, matcher: Matcher, signal: AbortSignal): Generator<Batch, number, void> {
    if (this.#whole || this.#prefersWhole) return 0;
    const variables = matcher.places.map((place) => this.#selection.variables[place]);
    const batches = valuesOf(matcher.keysOf(inputs), variables, this.#endpoint);
    if (!batches) return 0;
    // Even where no value can match, the answer depends on whether the endpoint fails.
    if (batches.length === 0 && this.#requests === 0) batches.push(noValues(variables));
    if ((this.#requests += batches.length) > this.#nextReview) {
      this.#nextReview = 4 * this.#requests;
      if (yield* this.#fitsIn(this.#requests * ROWS_PER_REQUEST, signal)) return 0;
    }
    const asked: Asked[] = [];
    for (let index = 0; index < batches.length; index++) {
      const ahead = Math.min(batches.length, index + this.#endpoint.http.limits.connections);
      while (asked.length < ahead) asked.push(this.#endpoint.ask(this.#narrowed(batches[asked.length].values), signal));
      const reply = yield* gathered(allRows(this.#endpoint, asked[index]), this.#endpoint.execution);
      const { from, to } = batches[index];
      if (reply.some((rows) => rows.hasFleetingNodes) && (yield* this.#needsWholeForNodes(signal))) return from;
      for (const rows of reply) yield matcher.match(rows, from, to);
    }
    return inputs.length;
  }

  *#needsWholeForNodes(signal: AbortSignal): Task<boolean> {
    this.#guard?.();
    if (++this.#repliesWithNodes === 1) return yield* this.#fitsIn(MOST_ROWS_FOR_BLANK_NODES, signal);
    if (this.#repliesWithNodes === 2) {
      const { address, execution } = this.#endpoint;
      execution.settings.warn?.(
        `${address.caller} got blank nodes in several replies, and takes them all as different.`,
      );
    }
    return false;
  }

  /** Turns to fetching all solutions, if there are at most so many. */
  *#fitsIn(rows: number, signal: AbortSignal): Task<boolean> {
    try {
      this.#prefersWhole = !(yield* hasMoreThan(rows, this.#selection, this.#endpoint, signal, true));
    } catch (error) {
      // A server may well refuse the pattern without the values that narrow it.
      if (!(error instanceof RequestError)) throw error;
    }
    return this.#prefersWhole;
  }

  *#fetchWhole(signal: AbortSignal): RemoteBatches {
    const { execution } = this.#endpoint;
    const arriving = allRows(this.#endpoint, this.#endpoint.ask(this.#selection, signal));
    const held = this.#guard && (yield* gathered(arriving, execution));
    if (held?.some((rows) => rows.hasFleetingNodes)) this.#guard?.();
    const whole: Batch[] = [];
    for (const rows of held ?? arriving) {
      execution.reserve(bytesOf(rows));
      if (rows.length > 0) whole.push(rows);
      yield rows;
    }
    this.#whole = whole;
  }

  #narrowed(values: Pattern): Selection {
    return { ...this.#selection, input: { type: 'join', patterns: [values, this.#selection.input] }, order: [] };
  }
}
