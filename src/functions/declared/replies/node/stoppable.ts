/** Keeps selectors from holding up the thread: one that does not end at once starts over on a thread of its own. */
import { cutOffAfter } from '#cut-off';
import { PAUSE, type Batches, type Task } from '../../../../eval/batch.js';
import type { Execution } from '../../../../eval/execution.js';
import type { Format } from '../format.js';
import type { WholeSelection } from '../whole-formats.js';
import { parseAll, Selecting, type Found } from './selecting.js';
import { SelectorThread, type Job } from './selector-thread.js';

const MILLISECONDS_HERE = 50;
/** In characters. A longer reply could not be done in that time. */
const LONGEST_HERE = 1 << 20;
const ROWS_PER_PAUSE = 256;

export function stoppable(format: Format, selection: WholeSelection, execution: Execution): Format {
  return (sink, memory) => {
    const chunks: string[] = [];
    let length = 0;

    function* take({ rows, bytes }: Found): Task<void> {
      memory.add(bytes);
      for (const [index, row] of rows.entries()) {
        sink(row);
        if (index % ROWS_PER_PAUSE === 0) yield PAUSE;
      }
      // Rows are handed on after a pause, and the next may be a long wait.
      yield PAUSE;
    }

    return {
      write(chunk): void {
        memory.add(2 * chunk.length);
        length += chunk.length;
        chunks.push(chunk);
      },
      *end(): Batches {
        const here =
          length <= LONGEST_HERE && cutOffAfter(MILLISECONDS_HERE, () => new Selecting(format, chunks).run());
        if (here) return yield* take(here.result);
        if (yield* onThread({ selection, chunks }, take, execution)) return;
        yield* parseAll(format(sink, memory), chunks);
      },
    };
  };
}

/** False if there is no thread to be had. */
function* onThread(job: Job, take: (found: Found) => Task<void>, execution: Execution): Task<boolean> {
  const thread = SelectorThread.take(execution.memoryLimit);
  if (!thread) return false;
  let found: Found | undefined;
  try {
    do {
      found = yield* execution.wait(thread.ask(found ? undefined : job), 'a selector');
      if (found) yield* take(found);
    } while (found && !found.done);
    return found !== undefined;
  } finally {
    if (found?.done) thread.giveBack();
    else thread.stop();
  }
}
