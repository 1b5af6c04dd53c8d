import { startsWith } from './bytes.js';

const byteOrderMarks: readonly (readonly [string, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** The encoding that a file's first bytes prove: by a byte-order mark, or by the zeros that UTF-16 puts in ASCII. */
export function evidentEncoding(head: Uint8Array): string | undefined {
  const marked = byteOrderMarks.find(([, mark]) => startsWith(head, mark));
  if (marked) return marked[0];
  if (head[0] > 0 && head[1] === 0) return head[2] === 0 && head[3] === 0 ? 'utf-32' : 'utf-16le';
  if (head[0] === 0 && head[1] > 0) return 'utf-16be';
  return undefined;
}

/**
 * The encoding in an XML declaration. One that can be read as ASCII is not UTF-16, whatever it says. ASCII is left to
 * UTF-8, which holds it: `TextDecoder` would take it for Windows-1252, and garble other bytes without a word.
 */
export function declaredEncoding(head: Uint8Array): string | undefined {
  const start = new TextDecoder().decode(head.subarray(0, 200));
  const label = /^\s*<\?xml\s[^>]*\bencoding\s*=\s*["']([^"']+)["']/.exec(start)?.[1];
  return label === undefined || /^utf-?(16|32)|ascii$/i.test(label) ? undefined : label;
}

/** Windows-1252's characters for the bytes 0x80 to 0x9F. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Decodes Latin-1 as the web does: as Windows-1252. Some versions of Node leave out the difference. */
export function decodeLatin1(bytes: Uint8Array): string {
  return fromLatin1(new TextDecoder('latin1').decode(bytes));
}

/**
 * Whether bytes that are not UTF-8 could be Western text, whose accents stand among ASCII letters. Other alphabets make
 * runs of high bytes, and UTF-8 with one stray byte still shows its usual pairs.
 */
export function mayBeLatin1(bytes: Uint8Array): boolean {
  return !/[^\0-\x7f]{4}|[ÂÃ][^\0-\x7f\xc0-\xff]|â€/.test(decodeLatin1(bytes));
}

/** Gives Latin-1's control characters the meaning that their bytes have in Windows-1252. */
function fromLatin1(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
}

/** Decodes bytes that are cut anywhere, and throws on those that the encoding does not allow. */
export class ChunkDecoder {
  readonly encoding: string;
  readonly #streaming: TextDecoder;
  /** Node's is several times as fast if it has never streamed. */
  readonly #wholeUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  #isBetweenCharacters = false;

  constructor(label: string) {
    this.#streaming = new TextDecoder(label, { fatal: true });
    this.encoding = this.#streaming.encoding;
  }

  /** Without a chunk, the text ends. */
  decode(chunk?: Uint8Array): string {
    const startsClean = this.#isBetweenCharacters;
    this.#isBetweenCharacters = this.encoding === 'utf-8' && (chunk?.at(-1) ?? 0xff) < 0x80;
    if (startsClean && this.#isBetweenCharacters) return this.#wholeUtf8.decode(chunk);
    const text = this.#streaming.decode(chunk, { stream: chunk !== undefined });
    return this.encoding === 'windows-1252' ? fromLatin1(text) : text;
  }
}
