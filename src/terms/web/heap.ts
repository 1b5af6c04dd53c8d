/** The most bytes that the JavaScript heap can take. Only Chromium tells, and the others allow about as much as it does. */
export function heapLimit(): number {
  return (performance as { memory?: { jsHeapSizeLimit: number } }).memory?.jsHeapSizeLimit ?? 4 * 1024 ** 3;
}
