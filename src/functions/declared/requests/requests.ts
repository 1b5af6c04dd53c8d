import type { Batch, Batches } from '../../../eval/batch.js';
import type { RoutineContext, TableRoutine } from '../../../eval/routine.js';
import { loadReader, type ReplyReader } from '../replies/reply-reader.js';
import { ResultRows, tagged } from '../result-rows.js';
import { Answer } from './answer.js';
import { encodeRequest } from './encode.js';
import { parameterValues } from './parameters.js';
import type { RemoteFunction } from './remote-function.js';

/** Replies with fewer rows are passed on together, so that a call further on has several inputs to ask for at once. */
const FEW_ROWS = 64;

/** Makes a request for each table of inputs, several at a time, and reads the replies in the order of the tables. */
export class Requests implements TableRoutine {
  readonly name: string;
  readonly readsGraphs = false;
  #reader: ReplyReader | undefined;

  constructor(private readonly fn: RemoteFunction) {
    this.name = fn.name;
  }

  /**
   * Gives the replies' columns, and after them the number of the table.
   * @param known The answers to share, by the ids of a table's only row.
   */
  *run(tables: readonly Batch[], context: RoutineContext, known?: Map<string, Answer>): Batches {
    const { fn } = this;
    const { execution } = context;
    const reader = (this.#reader ??= yield* loadReader(fn, execution));
    const values = yield* parameterValues(fn, tables, context);
    /** Those that this run has sent, and must not leave open. */
    const own = new Set<Answer>();

    const ask = (number: number): Answer | undefined => {
      const table = tables[number];
      const key = `${fn.width} ${table.columns.map((column) => column?.[0]).join()}`;
      const shared = known?.get(key);
      if (shared && shared.state !== 'cancelled') return shared;
      if (!values[number]) return undefined;
      const answer = new Answer(fn, encodeRequest(fn, values[number], table, execution.terms), reader, execution);
      own.add(answer);
      known?.set(key, answer);
      return answer;
    };

    try {
      // More than the host takes at once, so that one slow reply does not leave its connections idle.
      const lead = 2 * fn.http.limits.connections;
      const gathered = new ResultRows(fn.width + 1, execution);
      const ahead: (Answer | undefined)[] = [];
      for (let number = 0; number < tables.length; number++) {
        while (ahead.length < lead && number + ahead.length < tables.length) ahead.push(ask(number + ahead.length));
        const answer = ahead.shift();
        for (const batch of answer?.rows() ?? []) {
          const rows = batch.length === 0 ? batch : tagged(batch, fn.width, number);
          if (rows.length > 0 && rows.length < FEW_ROWS) gathered.addAll(rows);
          if (rows.length >= FEW_ROWS || !ahead[0]?.hasArrived) yield* gathered.take();
          if (rows.length >= FEW_ROWS || rows.length === 0) yield rows;
        }
        if (!ahead[0]?.hasArrived || number % lead === 0) yield* gathered.take();
        if (answer) own.delete(answer);
      }
    } finally {
      // Last first, so that none that waits is given the connection of an earlier one.
      for (const answer of [...own].reverse()) answer.cancel();
    }
  }
}
