import { TercetError } from '../terms/errors.js';
import { HEADER_PAGE, type BackendView } from './backend/backend.js';
import { EMPTY_DICTIONARY, type DictionaryRoots } from './dictionary/key-index.js';
import { decodePage } from './pages/page-cache.js';
import type { Page } from './pages/page.js';
import { WordWriter, type WordReader } from './pages/words.js';
import { ORDERS } from './sources/orders.js';
import { readSubtree, writeSubtree, type Root } from './tree/nodes.js';

/** "Terc". In every format, the header starts with this word and then the format's number. */
const MAGIC = 0x63726554;
const FORMAT = 1;

export interface QuadRoots {
  /** By `Order.index`: four for the default graph, eight for the named graphs. */
  readonly orders: readonly Root[];
  /** The ids of the named graphs, empty ones too. */
  readonly graphs: Root;
}

/** Everything that one state of the database holds is reached from these. */
export interface Roots {
  readonly dictionary: DictionaryRoots;
  readonly quads: QuadRoots;
  readonly spaces: Root;
}

export class Header implements Page {
  readonly weight = 1000;

  constructor(
    /** How many commits there have been. */
    readonly commit: number,
    readonly nextPage: number,
    readonly roots: Roots,
  ) {}

  static readonly EMPTY = new Header(0, HEADER_PAGE + 1, {
    dictionary: EMPTY_DICTIONARY,
    quads: { orders: ORDERS.map(() => undefined), graphs: undefined },
    spaces: undefined,
  });

  /** `name` is how messages refer to the database. */
  static read(view: BackendView, name: string): Header {
    const bytes = view.get(HEADER_PAGE);
    const start = bytes && bytes.length >= 8 && new DataView(bytes.buffer, bytes.byteOffset);
    if (!start || start.getUint32(0, true) !== MAGIC)
      throw new TercetError('STORAGE', `${name} is not a Tercet database.`);
    const format = start.getUint32(4, true);
    if (format > FORMAT) {
      const message = `${name} has format ${format}, which is newer than format ${FORMAT} of this Tercet. Upgrade Tercet to open it.`;
      throw new TercetError('STORAGE', message);
    }
    return decodePage(bytes, HEADER_PAGE, decode);
  }

  encode(): Uint8Array {
    const { dictionary, quads, spaces } = this.roots;
    const words = new WordWriter().word(MAGIC).word(FORMAT).wide(this.commit).wide(this.nextPage).word(dictionary.size);
    for (const tables of [dictionary.keyTables, dictionary.factTables]) words.wides(tables);
    for (const root of [dictionary.hashes, ...quads.orders, quads.graphs, spaces]) {
      words.word(root ? 1 : 0);
      if (root) writeSubtree(words, root);
    }
    return words.finish();
  }
}

function decode(words: WordReader): Header {
  const root = (): Root => (words.word() === 1 ? readSubtree(words) : undefined);
  words.wide(); // The magic word and the format, which have been checked.
  return new Header(words.wide(), words.wide(), {
    dictionary: { size: words.word(), keyTables: words.wides(), factTables: words.wides(), hashes: root() },
    quads: { orders: ORDERS.map(root), graphs: root() },
    spaces: root(),
  });
}
