import type { SlotExpression } from '../../plan/slot-expression.js';
import type { BuiltIn } from '../../syntax/expression.js';
import { BATCH_SIZE, PAUSE, type Batch, type Task } from '../batch.js';
import { sliceRows } from '../rows.js';

/** Those whose time grows with their arguments, enough for a batch to be too much at once. */
// prettier-ignore
const SLOW: ReadonlySet<BuiltIn> = new Set([
  'regex', 'replace', 'strsubst', 'contains', 'concat', 'substr', 'ucase', 'lcase', 'encode_for_uri',
  'md5', 'sha1', 'sha256', 'sha384', 'sha512',
] as const);

const MANY_ARGUMENTS = 32;
const FIRST_ROWS = 8;
const MOST_GROWTH = 32;
const MILLISECONDS_PER_PART = 8;

function anyPart(expression: SlotExpression, test: (part: SlotExpression) => boolean): boolean {
  return test(expression) || ('args' in expression && expression.args.some((arg) => anyPart(arg, test)));
}

function isSlow(part: SlotExpression): boolean {
  return part.type === 'builtIn' ? SLOW.has(part.name) || part.args.length > MANY_ARGUMENTS : part.type === 'function';
}

/** `BNODE(label)` tells solutions apart by their place in the batch. */
function needsWholeBatch(part: SlotExpression): boolean {
  return part.type === 'builtIn' && part.name === 'bnode' && part.args.length > 0;
}

/** Expressions can't pause, so slow ones get a batch in parts: as many rows as have lately taken a few milliseconds. */
export class Pace {
  #rows: number;

  constructor(expressions: readonly SlotExpression[]) {
    const has = (test: typeof isSlow): boolean => expressions.some((expression) => anyPart(expression, test));
    this.#rows = has(isSlow) && !has(needsWholeBatch) ? FIRST_ROWS : Infinity;
  }

  /** Whether the batch can be done at once, without `inParts`. */
  allows({ length }: Batch): boolean {
    return length <= FIRST_ROWS || this.#rows === Infinity;
  }

  /** `start` is the number of the part's first row in the batch. */
  *inParts(batch: Batch, work: (part: Batch, start: number) => void): Task<void> {
    for (let start = 0, end; start < batch.length; start = end) {
      if (start > 0) yield PAUSE;
      end = Math.min(start + this.#rows, batch.length);
      const began = performance.now();
      work(sliceRows(batch, start, end), start);
      const fitting = ((end - start) * MILLISECONDS_PER_PART) / (performance.now() - began);
      this.#rows = Math.ceil(Math.min(fitting, this.#rows * MOST_GROWTH, BATCH_SIZE));
    }
  }
}
