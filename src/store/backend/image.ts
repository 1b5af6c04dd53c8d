import { TercetError } from '../../terms/errors.js';
import { storedPage } from '../pages/page-cache.js';
import { WordReader, WordWriter } from '../pages/words.js';
import { HEADER_PAGE, type BackendView } from './backend.js';
import { MemoryBackend } from './memory-backend.js';

/** "TerI". After it come the pages' numbers, and then their bytes. The header page has the format's number. */
const MAGIC = 0x49726554;

/** The pages below `end` as one array of bytes. */
export function imageOf(view: BackendView, end: number): Uint8Array<ArrayBuffer> {
  const numbers = view.numbers(end);
  const words = new WordWriter().word(MAGIC).wides(numbers);
  try {
    for (const number of numbers) words.bytes(storedPage(view, number).encode());
    return words.finish();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new TercetError('LIMIT', 'The database is too large for one array of bytes. Use backup().', { cause });
  }
}

/** Decodes no page, and keeps using the image's memory. */
export function backendFrom(image: Uint8Array): MemoryBackend {
  if (image.length < 4 || new DataView(image.buffer, image.byteOffset).getUint32(0, true) !== MAGIC) {
    const advice = 'Pass what snapshot() gave, decompressed if it was compressed. RDF files go to load().';
    throw new TercetError('STORAGE', `These bytes are not a Tercet snapshot. ${advice}`);
  }
  const pages = pagesOf(WordReader.of(image));
  const header = pages.get(HEADER_PAGE);
  if (!header) throw new TercetError('STORAGE', 'The snapshot is truncated or damaged. Copy or make it again.');
  pages.delete(HEADER_PAGE);
  return new MemoryBackend(header, pages);
}

/** None if the numbers and lengths make no sense. The checksum shows only that they are as some program wrote them. */
function pagesOf(words: WordReader | undefined): Map<number, Uint8Array> {
  const pages = new Map<number, Uint8Array>();
  if (words?.word() !== MAGIC || !words.holdsCounted(8)) return pages;
  for (const number of words.wides()) {
    if (pages.has(number) || !words.holdsCounted(1)) return new Map();
    pages.set(number, words.bytes());
  }
  return pages;
}
