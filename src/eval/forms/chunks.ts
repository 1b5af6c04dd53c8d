import { PAUSE, type Task } from '../batch.js';
import { finish } from '../driver.js';
import type { Execution } from '../execution.js';

/** A query's decoded results, a batch at a time and lazily. An empty chunk is a `PAUSE`. */
export type Chunks<Item> = Generator<Item[], void, void>;

/** All the results. They count towards the memory limit, so that a runaway query ends in `LIMIT`, not in a crash. */
export function* collect<Item>(chunks: Chunks<Item>, bytesPerItem: number, execution: Execution): Task<Item[]> {
  let items: Item[] = [];
  for (const chunk of chunks) {
    execution.reserve(chunk.length * bytesPerItem);
    if (items.length === 0) items = chunk;
    else for (const item of chunk) items.push(item);
    yield PAUSE;
  }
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
