import { Graph } from '../graph/graph.js';
import { GraphPacker } from '../graph/packing.js';
import { perceive } from '../graph/perceive.js';
import { findKeys, KEY_BITS, KEY_WORDS, keyCount } from '../match/keys.js';
import { forEachBit, SCREEN_BITS, SCREEN_WORDS, Screener } from '../match/screen.js';
import { readCompound } from '../structure/read.js';
import { StructureError } from '../structure/structure-error.js';
import { Segment } from './segment.js';

/**
 * Indexes SMILES and molfiles under the ids of their literals, which must differ. It depends on nothing but its
 * arguments, and the bytes own their buffer, so that a worker thread can run it and transfer them.
 */
export function buildSegment(ids: ArrayLike<number>, texts: readonly string[]): Uint8Array {
  const writing = writeSegment(ids, texts);
  for (;;) {
    const { done, value } = writing.next();
    if (done) return value;
  }
}

/** `buildSegment`, with a pause after each structure. */
export function* writeSegment(ids: ArrayLike<number>, texts: readonly string[]): Generator<void, Uint8Array, void> {
  const writer = new SegmentWriter(texts.length);
  const screener = new Screener();
  const graph = new Graph();
  for (const [i, text] of texts.entries()) {
    try {
      perceive(readCompound(text), graph);
      const screen = screener.ofMolecule(graph);
      writer.add(ids[i], graph, findKeys(graph, screen), screen);
    } catch (thrown) {
      if (!(thrown instanceof StructureError)) throw thrown;
      writer.unreadable.push(ids[i]);
    }
    yield;
  }
  return writer.finish();
}

/** Joins segments without reading a structure again. Each id is kept once, and only if `keep` wants it. */
export function mergeSegments(segments: readonly Segment[], keep: (id: number) => boolean = () => true): Uint8Array {
  const writer = new SegmentWriter(segments.reduce((sum, { ids }) => sum + ids.length, 0));
  const graph = new Graph();
  const seen = new Set<number>();
  const isWanted = (id: number): boolean => seen.size < seen.add(id).size && keep(id);
  for (const segment of segments) {
    const screens = screensByEntry(segment);
    segment.ids.forEach((id, entry) => {
      if (!isWanted(id)) return;
      segment.unpacker.unpack(segment.graphStarts[entry], graph);
      writer.add(id, graph, row(segment.fingerprints, entry, KEY_WORDS), row(screens, entry, SCREEN_WORDS));
    });
    for (const id of segment.unreadable) if (isWanted(id)) writer.unreadable.push(id);
  }
  return writer.finish();
}

function screensByEntry({ ids, screenColumns, columnWords }: Segment): Int32Array {
  const screens = new Int32Array(ids.length * SCREEN_WORDS);
  for (let bit = 0; bit < SCREEN_BITS; bit++) {
    forEachBit(row(screenColumns, bit, columnWords), (entry) => {
      screens[entry * SCREEN_WORDS + (bit >> 5)] |= 1 << bit;
    });
  }
  return screens;
}

function row(table: Int32Array, index: number, width: number): Int32Array {
  return table.subarray(index * width, (index + 1) * width);
}

class SegmentWriter {
  readonly unreadable: number[] = [];
  readonly #ids: number[] = [];
  readonly #graphStarts: number[] = [];
  readonly #byKeyCount = Array.from({ length: KEY_BITS + 1 }, (): number[] => []);
  readonly #packer = new GraphPacker();
  readonly #fingerprints: Int32Array;
  readonly #screens: Int32Array;

  constructor(capacity: number) {
    this.#fingerprints = new Int32Array(capacity * KEY_WORDS);
    this.#screens = new Int32Array(capacity * SCREEN_WORDS);
  }

  add(id: number, graph: Graph, fingerprint: Int32Array, screen: Int32Array): void {
    const index = this.#ids.push(id) - 1;
    this.#graphStarts.push(this.#packer.pack(graph));
    this.#byKeyCount[keyCount(fingerprint)].push(index);
    this.#fingerprints.set(fingerprint, index * KEY_WORDS);
    this.#screens.set(screen, index * SCREEN_WORDS);
  }

  finish(): Uint8Array {
    const { bytes, palette } = this.#packer;
    const segment = Segment.allocate([this.#ids.length, this.unreadable.length, bytes.length, palette.length]);
    let entry = 0;
    this.#byKeyCount.forEach((indexes, keys) => {
      for (const index of indexes) this.#writeEntry(segment, entry++, index);
      segment.firstWithKeys[keys + 1] = entry;
    });
    segment.unreadable.set(this.unreadable);
    segment.sortedIds.set(this.#ids.concat(this.unreadable));
    segment.sortedIds.sort();
    segment.graphs.set(bytes);
    segment.palette.set(palette);
    return segment.bytes;
  }

  #writeEntry(segment: Segment, entry: number, index: number): void {
    const { screenColumns, screenCounts, columnWords } = segment;
    segment.ids[entry] = this.#ids[index];
    segment.graphStarts[entry] = this.#graphStarts[index];
    segment.fingerprints.set(row(this.#fingerprints, index, KEY_WORDS), entry * KEY_WORDS);
    forEachBit(row(this.#screens, index, SCREEN_WORDS), (bit) => {
      screenColumns[bit * columnWords + (entry >> 5)] |= 1 << entry;
      screenCounts[bit]++;
    });
  }
}
