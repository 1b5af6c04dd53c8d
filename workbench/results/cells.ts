import { getCells, type JsonTerm, type Look } from '../api.js';
import { element, fromTemplate } from '../dom.js';
import { addressOf, keyOf, linkTo, spell } from '../terms.js';

/** Few, so that the first pictures come soon and a fast scroll wastes little. */
const TERMS_PER_REQUEST = 24;
const MAX_CACHED = 5000;
/** A longer literal is cut and shown as text, so that a request stays under the server's limit. */
const MAX_CHARACTERS = 100_000;

/** Shows terms through their item templates. It asks in batches, and only for the cells that are still on the page. */
export class Cells {
  readonly #cache = new Map<string, string>();
  readonly #waiting = new Map<HTMLElement, JsonTerm>();
  #isAsking = false;

  constructor(
    readonly look: Look,
    private readonly signal: AbortSignal,
  ) {}

  /** The term as it is written. */
  plain(term: JsonTerm): HTMLElement {
    const [address, text] = [addressOf(term), spell(term, this.look.prefixes ?? {}).slice(0, MAX_CHARACTERS)];
    return element('div', { className: 'term plain' }, address === undefined ? text : linkTo(address, text));
  }

  /** Holds plain text until its template's HTML has come. */
  rendered(term: JsonTerm): HTMLElement {
    const key = keyOf(term);
    const html = this.#cache.get(key);
    if (html !== undefined) return element('div', { className: 'term' }, fromTemplate(html));
    const cell = this.plain(term);
    if (key.length > MAX_CHARACTERS) return cell;
    if (term.type === 'literal') cell.replaceChildren(element('span', { className: 'literal' }, term.value));
    cell.className = 'term waiting';
    this.#waiting.set(cell, term);
    queueMicrotask(() => void this.#ask());
    return cell;
  }

  /** The HTML of each term, by `keyOf`. */
  async fetch(terms: readonly JsonTerm[]): Promise<Map<string, string>> {
    const { cells } = await getCells({ ...this.look, terms }, this.signal);
    return new Map(terms.map((term, i) => [keyOf(term), cells[i]]));
  }

  async #ask(): Promise<void> {
    if (this.#isAsking) return;
    this.#isAsking = true;
    try {
      for (let batch = this.#nextBatch(); batch.length > 0; batch = this.#nextBatch()) {
        this.#fill(await this.fetch(batch));
      }
    } catch (error) {
      // The cells keep their plain text, and are asked for again when they next scroll into view.
      for (const cell of this.#waiting.keys()) Object.assign(cell, { className: 'term', title: String(error) });
      this.#waiting.clear();
    } finally {
      this.#isAsking = false;
    }
  }

  #nextBatch(): JsonTerm[] {
    const batch = new Map<string, JsonTerm>();
    for (const [cell, term] of this.#waiting) {
      if (!cell.isConnected) this.#waiting.delete(cell);
      else if (batch.size < TERMS_PER_REQUEST) batch.set(keyOf(term), term);
    }
    return [...batch.values()];
  }

  #fill(fetched: ReadonlyMap<string, string>): void {
    if (this.#cache.size > MAX_CACHED) this.#cache.clear();
    for (const [key, html] of fetched) this.#cache.set(key, html);
    for (const [cell, term] of this.#waiting) {
      const html = fetched.get(keyOf(term));
      if (html === undefined) continue;
      cell.replaceChildren(fromTemplate(html));
      cell.className = 'term';
      this.#waiting.delete(cell);
    }
  }
}
