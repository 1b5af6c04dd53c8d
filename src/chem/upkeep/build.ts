import { startThreads } from '#chem-platform';
import { SEGMENT_SIZE } from '../index/structure-index.js';
import { writeSegment } from '../index/write-segment.js';
import { loadLibrary } from '../library.js';
import type { Thread } from '../thread.js';
import type { Work } from './work.js';

/** A thread takes about as long to start and warm up as this many structures take to index. */
const STRUCTURES_PER_THREAD = 1000;
const SMALLEST_JOB = 256;

export interface Build {
  readonly textOf: (id: number) => string;
  /** If not, it never yields a promise. */
  readonly canWait: boolean;
  /** Takes each segment as it is finished, and the number of structures done so far. */
  readonly take: (bytes: Uint8Array, done: number) => void;
}

/** Indexes structures on worker threads. The calling thread does it where they are few, or there are no workers. */
export function* buildSegments(ids: Uint32Array, { textOf, canWait, take }: Build): Work<void> {
  if (ids.length === 0) return;
  const wanted = Math.floor(ids.length / STRUCTURES_PER_THREAD);
  const threads = canWait && wanted > 1 ? startThreads(wanted) : [];
  const idle = [...threads];
  const parts = divide(ids, threads.length);
  const running = new Set<Promise<void>>();
  const finished: [bytes: Uint8Array, size: number][] = [];

  const textsOf = (part: Uint32Array): string[] => Array.from(part, (id) => textOf(id));
  function assign(thread: Thread, part: Uint32Array): void {
    const building = thread.run(['buildSegment', part, textsOf(part)]).then((bytes) => {
      running.delete(building);
      if (!bytes) return void parts.push(part);
      finished.push([bytes, part.length]);
      idle.push(thread);
    });
    running.add(building);
  }

  try {
    for (let done = 0; done < ids.length; yield) {
      while (idle.length > 0 && parts.length > 0) yield assign(idle.pop()!, parts.shift()!);
      if (finished.length > 0) {
        const [bytes, size] = finished.shift()!;
        take(bytes, (done += size));
      } else if (running.size > 0) {
        yield Promise.race(running);
      } else {
        if (canWait) yield loadLibrary();
        const part = parts.shift()!;
        finished.push([yield* writeSegment(part, textsOf(part)), part.length]);
      }
    }
  } finally {
    for (const thread of threads) thread.stop();
  }
}

/** The parts get smaller towards the end, so that the threads finish together. The calling thread's are all small. */
function divide(ids: Uint32Array, threads: number): Uint32Array[] {
  const parts: Uint32Array[] = [];
  for (let start = 0, size; start < ids.length; start += size) {
    const share = threads > 0 ? Math.ceil((ids.length - start) / (2 * threads)) : 0;
    size = Math.min(Math.max(share, SMALLEST_JOB), SEGMENT_SIZE);
    parts.push(ids.slice(start, start + size));
  }
  return parts;
}
