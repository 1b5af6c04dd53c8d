/** About what V8 counts in its limit for young objects, where nothing that lasts can stay. */
const YOUNG_BYTES = 48 << 20;

let limit: number | undefined;

/** The most bytes that the JavaScript heap can take. The module is slow to load, and few processes need to know. */
export function heapLimit(): number {
  if (limit === undefined) {
    const whole = process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
    limit = Math.max(whole - YOUNG_BYTES, whole / 4);
  }
  return limit;
}
