import type { HookContext, PluginSpace } from '../../functions/procedures/unstable.js';
import { Segment, SEGMENT_FORMAT } from '../index/segment.js';
import { StructureIndex } from '../index/structure-index.js';
import { mergeSegments } from '../index/write-segment.js';

const ANY_FORMAT = 'segment/';
/** A segment's key is this and a number, which is higher than all before it. */
const PREFIX = `${ANY_FORMAT}${SEGMENT_FORMAT}/`;

/**
 * The index of a database's committed literals: the segments in the plugin's space, and those that are yet to be saved
 * there. An id never changes its text, so any segment is right for any snapshot, and the stored ones only gain ids.
 */
export class StoredSegments {
  /** By the numbers of their keys. */
  #saved = new Map<number, Segment>();
  #newest = 0;
  #unsaved = new StructureIndex();

  get index(): StructureIndex {
    return new StructureIndex([...this.#saved.values(), ...this.#unsaved.segments]);
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.segments.length > 0;
  }

  add(bytes: Uint8Array): void {
    this.#unsaved = this.#unsaved.with(bytes);
  }

  /** Catches up with the space, which another process may have written. An older state of it changes nothing. */
  read(space: PluginSpace): void {
    const numbers = space.keys(PREFIX).map((key) => Number(key.slice(PREFIX.length)));
    const newest = numbers.sort((a, b) => a - b).at(-1) ?? 0;
    if (newest <= this.#newest) return;
    const segmentOf = (number: number): Segment => this.#saved.get(number) ?? new Segment(space.get(PREFIX + number)!);
    this.#saved = new Map(numbers.map((number) => [number, segmentOf(number)]));
    this.#newest = newest;
    const saved = new StructureIndex([...this.#saved.values()]);
    this.#unsaved = new StructureIndex(
      this.#unsaved.segments.flatMap((segment) => only(segment, saved.lacking(segment.sortedIds))),
    );
  }

  /** Commits what is unsaved, merging small segments. It counts as saved only once it has been read back. */
  async save(context: HookContext): Promise<void> {
    if (!this.hasUnsaved) return;
    await context.write((space) => {
      this.read(space);
      const before = new StructureIndex([...this.#saved.values()]);
      const after = new Set(this.#unsaved.segments.reduce((index, { bytes }) => index.with(bytes), before).segments);
      const kept = new Set<string>();
      for (const [number, segment] of this.#saved) if (after.delete(segment)) kept.add(PREFIX + number);
      for (const key of space.keys(ANY_FORMAT)) if (!kept.has(key)) space.delete(key);
      [...after].forEach(({ bytes }, i) => space.set(PREFIX + (this.#newest + 1 + i), bytes));
    });
    await context.read(({ space }) => this.read(space));
  }
}

/** What is left of a value of the space without the structures that have been deleted. */
export function compactSegment(
  key: string,
  value: Uint8Array,
  isKept: (id: number) => boolean,
): Uint8Array | undefined {
  if (!key.startsWith(PREFIX)) return value;
  const segment = new Segment(value);
  return only(segment, segment.sortedIds.filter(isKept)).at(0)?.bytes;
}

/** What is left of a segment with just some of its ids. */
function only(segment: Segment, ids: Iterable<number>): Segment[] {
  const left = new Set(ids);
  if (left.size === segment.sortedIds.length) return [segment];
  return left.size === 0 ? [] : [new Segment(mergeSegments([segment], (id) => left.has(id)))];
}
