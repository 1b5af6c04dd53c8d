import { hashKey } from '../../store/dictionary/hash.js';

/** V8 hashes a longer string by its length alone, so a `Map` of many such takes square time. */
export const LONGEST_HASHED = 16_383;

/** A map whose keys may be texts of any length. */
export class TextMap<Value> {
  readonly #short = new Map<string, Value>();
  #longByHash: Map<number, Map<string, Value>> | undefined;

  get(key: string): Value | undefined {
    return (key.length <= LONGEST_HASHED ? this.#short : this.#longByHash?.get(hashKey(key)))?.get(key);
  }

  set(key: string, value: Value): void {
    if (key.length <= LONGEST_HASHED) return void this.#short.set(key, value);
    const hash = hashKey(key);
    this.#longByHash ??= new Map();
    this.#longByHash.set(hash, (this.#longByHash.get(hash) ?? new Map<string, Value>()).set(key, value));
  }
}
