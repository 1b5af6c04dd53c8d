import type { Batch, Batches } from '../../../eval/batch.js';
import type { RoutineContext, TableRoutine } from '../../../eval/routine.js';
import { loadReader, type ReplyReader } from '../replies/reply-reader.js';
import { tagged } from '../result-rows.js';
import { Answer } from './answer.js';
import { encodeRequest } from './encode.js';
import { parameterValues } from './parameters.js';
import type { RemoteFunction } from './remote-function.js';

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
      const ahead: (Answer | undefined)[] = [];
      for (let number = 0; number < tables.length; number++) {
        while (ahead.length < lead && number + ahead.length < tables.length) ahead.push(ask(number + ahead.length));
        const answer = ahead.shift();
        if (!answer) continue;
        for (const batch of answer.rows()) yield batch.length === 0 ? batch : tagged(batch, fn.width, number);
        own.delete(answer);
      }
    } finally {
      // Last first, so that none that waits is given the connection of an earlier one.
      for (const answer of [...own].reverse()) answer.cancel();
    }
  }
}
