import { isFunction, isObject } from '../../common/guards.js';
import type { StoreOptions } from '../../store/store.js';
import { pathOf } from './path.js';
import { usage } from './rules.js';

/** By its tag, since a test runner's or a frame's buffers are no instances of this realm's class. */
const isBuffer = (value: unknown): value is ArrayBufferLike =>
  /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value));

/** A `Response` or a `Blob`, which would otherwise pass for options and open an empty database. */
const isBody = (value: unknown): boolean => isObject(value) && isFunction(value.arrayBuffer);

/** Whether the first argument of `open` says where the data is, rather than being the options. */
export function isLocation(value: unknown): boolean {
  return !isObject(value) || value instanceof URL || ArrayBuffer.isView(value) || isBuffer(value) || isBody(value);
}

/** A snapshot is copied, so that the caller may reuse or transfer its buffer. */
export function storeLocation(location: unknown): Pick<StoreOptions, 'path' | 'bytes'> {
  if (location === undefined) return {};
  if (isBody(location)) throw usage('A snapshot must be given as bytes: open(await source.arrayBuffer()).');
  if (isBuffer(location)) return storeLocation(new Uint8Array(location));
  if (!ArrayBuffer.isView(location)) return { path: pathOf(location) };
  return { bytes: new Uint8Array(location.buffer, location.byteOffset, location.byteLength).slice() };
}
