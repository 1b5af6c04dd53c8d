import { PAUSE, type Task } from '../batch.js';
import { finish } from '../driver.js';
import type { Execution } from '../execution.js';

/** A query's decoded results, a batch at a time and lazily. An empty chunk is a `PAUSE`. */
export type Chunks<Item> = Generator<Item[], void, void>;

/** All the results. They count towards the memory limit, so that a runaway query ends in `LIMIT`, not in a crash. */
export function* collect<Item>(chunks: Chunks<Item>, bytesPerItem: number, execution: Execution): Task<Item[]> {
  const parts: Item[][] = [];
  for (const chunk of chunks) {
    execution.reserve(chunk.length * bytesPerItem);
    if (chunk.length > 0) parts.push(chunk);
    yield PAUSE;
  }
  return parts.length === 1 ? parts[0] : concatenate(parts);
}

/** Several times as fast as `flat`, or as growing one array. */
function concatenate<Item>(parts: readonly Item[][]): Item[] {
  const items = new Array<Item>(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) for (let i = 0; i < part.length; i++) items[at++] = part[i];
  return items;
}

/** Runs a task in the course of making chunks. */
export function* pausing<Result>(task: Task<Result>): Generator<never[], Result, void> {
  try {
    for (;;) {
      const step = task.next();
      if (step.done) return step.value;
      yield [];
    }
  } finally {
    finish(task);
  }
}
