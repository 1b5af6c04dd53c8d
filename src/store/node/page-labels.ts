/*
 * In LMDB, a page's bytes are followed by its number. A sector that the disk has written to the wrong place holds another
 * page, whole and with a right checksum, and would otherwise be believed. The header must be readable in any format, and
 * has a mark of its own.
 */
import { HEADER_PAGE } from '../backend/backend.js';
import { damaged } from '../pages/damaged.js';

const LABEL_BYTES = 4;
const scratch = Buffer.alloc(1 << 16);

/** Good until the next call. */
export function labelled(number: number, page: Uint8Array): Uint8Array {
  if (number <= HEADER_PAGE) return page;
  const length = page.length + LABEL_BYTES;
  const value = length <= scratch.length ? scratch.subarray(0, length) : Buffer.allocUnsafe(length);
  value.set(page);
  value.writeUInt32LE(number >>> 0, page.length);
  return value;
}

/** Only `length` tells how much of lmdb's buffer is the value. */
export function unlabelled(number: number, value: Uint8Array): Uint8Array {
  if (number <= HEADER_PAGE) return new Uint8Array(value.buffer, value.byteOffset, value.length);
  const end = value.length - LABEL_BYTES;
  const label = value[end] | (value[end + 1] << 8) | (value[end + 2] << 16) | (value[end + 3] << 24);
  if (end < 0 || label !== (number | 0)) throw damaged(`page ${number} is not where it should be`);
  return new Uint8Array(value.buffer, value.byteOffset, end);
}
