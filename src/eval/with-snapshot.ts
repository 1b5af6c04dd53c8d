import type { Snapshot } from '../store/snapshot.js';

/** Lends a snapshot to a synchronous function. */
export function withSnapshot<Result>(source: { snapshot(): Snapshot }, look: (snapshot: Snapshot) => Result): Result {
  const snapshot = source.snapshot();
  try {
    return look(snapshot);
  } finally {
    snapshot.release();
  }
}
