import type { Batches, Task } from '../batch.js';

/** Whether there is a solution. It reads no further than the first. */
export function* ask(batches: Batches): Task<boolean> {
  for (const batch of batches) {
    if (batch.length > 0) return true;
    yield batch;
  }
  return false;
}
