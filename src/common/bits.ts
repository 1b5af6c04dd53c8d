/** 1 or 0, for a hot loop in which a branch could not be predicted. */
export function isNonZero(word: number): number {
  return 1 ^ (Math.clz32(word) >> 5);
}
