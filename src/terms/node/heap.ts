let limit: number | undefined;

/** The most bytes that the JavaScript heap can take. The module is slow to load, and few processes need to know. */
export function heapLimit(): number {
  return (limit ??= process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit);
}
