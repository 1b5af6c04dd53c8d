import { StructureIndex } from '../index/structure-index.js';
import { type Build, buildSegments } from './build.js';
import type { Work } from './work.js';

/**
 * Indexes structures whose ids may later stand for other terms: those of a transaction, and those that a view computes.
 * The last such index is built on for as long as its ids keep their texts.
 */
export class PassingIndex {
  #last = { index: new StructureIndex(), texts: new Map<number, string>() };

  *of(ids: Uint32Array, build: Omit<Build, 'take'>): Work<StructureIndex> {
    if (ids.length === 0) return new StructureIndex();
    const texts = new Map<number, string>();
    for (const id of ids) {
      texts.set(id, build.textOf(id));
      yield;
    }
    const isSound = [...this.#last.texts].every(([id, text]) => texts.get(id) === text);
    let index = isSound ? this.#last.index : new StructureIndex();
    yield* buildSegments(index.lacking(ids), { ...build, take: (bytes) => (index = index.with(bytes)) });
    this.#last = { index, texts };
    return index;
  }
}
