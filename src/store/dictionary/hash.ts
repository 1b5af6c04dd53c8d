/** Hashes have this many bits, so that they are small integers in every build of V8. */
export const HASH_BITS = 30;

/** Takes two code units at a time, and ends with MurmurHash3's finaliser. Part of the stored format. */
export function hashKey(key: string): number {
  const length = key.length;
  let hash = length;
  for (let i = 1; i < length; i += 2) {
    hash = Math.imul(hash ^ key.charCodeAt(i - 1) ^ (key.charCodeAt(i) << 16), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  if (length & 1) hash ^= key.charCodeAt(length - 1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> (32 - HASH_BITS);
}
