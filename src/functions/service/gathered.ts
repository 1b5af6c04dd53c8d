import { PAUSE, type Batch, type Task } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import { HeldMemory } from '../../eval/held-memory.js';

export function bytesOf({ length, columns }: Batch): number {
  return 4 * length * Math.max(columns.length, 1);
}

/** All the batches at once, for rows that may not be used until it is known how they end. */
export function* gathered<Rows extends Batch>(batches: Iterable<Rows>, execution: Execution): Task<Rows[]> {
  const memory = new HeldMemory(execution);
  try {
    const all: Rows[] = [];
    for (const rows of batches) {
      memory.add(bytesOf(rows));
      if (rows.length > 0) all.push(rows);
      else yield PAUSE;
    }
    return all;
  } finally {
    memory.release();
  }
}
