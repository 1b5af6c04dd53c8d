import { TercetError } from '../../terms/errors.js';
import { GraphUnpacker } from '../graph/packing.js';
import { KEY_BITS, KEY_WORDS } from '../match/keys.js';
import { SCREEN_BITS } from '../match/screen.js';

/** Changes with the layout, the packing, the screen, or what is perceived of a structure. */
export const SEGMENT_FORMAT = 1;

/** What a search finds. */
export interface Hit {
  readonly id: number;
  /** From 0 to 1. */
  readonly score: number;
}

/** The header's words, after the format. */
type Sizes = readonly [entries: number, unreadable: number, graphBytes: number, paletteBytes: number];
const HEADER_WORDS = 5;

/**
 * Some indexed structures, as views of one run of bytes: the header, then the arrays below in their order, as
 * little-endian words. Entries are sorted by their number of keys. A segment never changes once written.
 */
export class Segment {
  readonly bytes: Uint8Array;
  /** By entry: the id of the structure's literal. */
  readonly ids: Uint32Array;
  /** The ids of structures that could not be read. They have no entry. */
  readonly unreadable: Uint32Array;
  /** The ids of both sorts, ascending. */
  readonly sortedIds: Uint32Array;
  /** By number of keys: the first entry with at least that many. */
  readonly firstWithKeys: Uint32Array;
  readonly fingerprints: Int32Array;
  /** By screen bit: how many entries have it. */
  readonly screenCounts: Uint32Array;
  /** For each screen bit, a column of `columnWords` words with one bit for each entry. */
  readonly screenColumns: Int32Array;
  readonly graphStarts: Uint32Array;
  readonly graphs: Uint8Array;
  readonly palette: Uint8Array;
  readonly columnWords: number;
  #unpacker: GraphUnpacker | undefined;

  /** Keeps the bytes, which must not change afterwards. They are copied only if they do not start on a word. */
  constructor(bytes: Uint8Array) {
    this.bytes = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
    const { buffer, byteOffset } = this.bytes;
    if (bytes.length < 4 * HEADER_WORDS) throw damaged();
    const [format, entries, unreadable, graphBytes, paletteBytes] = new Uint32Array(buffer, byteOffset, HEADER_WORDS);
    if (format !== SEGMENT_FORMAT) {
      throw new TercetError(
        'STORAGE',
        `The structure index has format ${format}; this release reads ${SEGMENT_FORMAT}.`,
      );
    }
    if (bytes.length !== byteLength([entries, unreadable, graphBytes, paletteBytes])) throw damaged();

    let offset = byteOffset + 4 * HEADER_WORDS;
    const next = <View extends ArrayBufferView>(
      Type: new (buffer: ArrayBufferLike, offset: number, length: number) => View,
      length: number,
    ): View => {
      const view = new Type(buffer, offset, length);
      offset += view.byteLength;
      return view;
    };
    this.columnWords = Math.ceil(entries / 32);
    this.ids = next<Uint32Array>(Uint32Array, entries);
    this.unreadable = next<Uint32Array>(Uint32Array, unreadable);
    this.sortedIds = next<Uint32Array>(Uint32Array, entries + unreadable);
    this.firstWithKeys = next<Uint32Array>(Uint32Array, KEY_BITS + 2);
    this.fingerprints = next<Int32Array>(Int32Array, entries * KEY_WORDS);
    this.screenCounts = next<Uint32Array>(Uint32Array, SCREEN_BITS);
    this.screenColumns = next<Int32Array>(Int32Array, SCREEN_BITS * this.columnWords);
    this.graphStarts = next<Uint32Array>(Uint32Array, entries);
    this.graphs = next<Uint8Array>(Uint8Array, graphBytes);
    this.palette = next<Uint8Array>(Uint8Array, paletteBytes);
  }

  /** A segment of zeros, for the writer to fill. */
  static allocate(sizes: Sizes): Segment {
    const bytes = new Uint8Array(byteLength(sizes));
    new Uint32Array(bytes.buffer, 0, HEADER_WORDS).set([SEGMENT_FORMAT, ...sizes]);
    return new Segment(bytes);
  }

  get unpacker(): GraphUnpacker {
    return (this.#unpacker ??= new GraphUnpacker(this.graphs, this.palette));
  }
}

/** The first place in ascending ids that has `id` or more. */
export function lowerBound(ids: Uint32Array, id: number): number {
  let [low, high] = [0, ids.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

function byteLength([entries, unreadable, graphBytes, paletteBytes]: Sizes): number {
  const fixed = HEADER_WORDS + KEY_BITS + 2 + SCREEN_BITS;
  const words = fixed + entries * (3 + KEY_WORDS) + 2 * unreadable + SCREEN_BITS * Math.ceil(entries / 32);
  return 4 * words + graphBytes + paletteBytes;
}

function damaged(): TercetError {
  return new TercetError('STORAGE', 'A segment of the structure index is damaged: its length is wrong.');
}
