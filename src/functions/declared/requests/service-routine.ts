import type { Batches } from '../../../eval/batch.js';
import type { Execution } from '../../../eval/execution.js';
import type { Routine, RoutineContext, RoutineInputs } from '../../../eval/routine.js';
import { sliceRows } from '../../../eval/rows.js';
import type { Remote } from '../../../syntax/declaration.js';
import type { Answer } from './answer.js';
import type { RemoteFunction } from './remote-function.js';
import { Requests } from './requests.js';

/** A request takes about as long as reading this many stored rows. */
const REQUEST_COST = 1e6;

/** All the calls of a function in one query share its answers, wherever they stand and however often they run. */
const answers = new WeakMap<Execution, Map<Remote, Map<string, Answer>>>();

/** Its arguments are the inputs, the outputs, and one that only holds the call back until it is bound. */
export class ServiceRoutine implements Routine {
  readonly name: string;
  readonly readsGraphs = false;
  readonly #requests: Requests;

  constructor(private readonly fn: RemoteFunction) {
    this.name = fn.name;
    this.#requests = new Requests(fn);
  }

  unmetNeed(bound: readonly boolean[]): string | undefined {
    const missing = this.fn.inputs.find((_, index) => !bound[index]);
    if (missing !== undefined) return `nothing binds the argument for its input ?${missing}`;
    return bound.at(-1) ? undefined : 'no row reaches it';
  }

  reads(index: number): boolean {
    const { inputs, width } = this.fn;
    return index < inputs.length || index === inputs.length + width;
  }

  alwaysBinds(index: number): boolean {
    return this.reads(index);
  }

  estimate(): { rows: number; cost: number } {
    return { rows: 10, cost: REQUEST_COST };
  }

  *run({ length, columns }: RoutineInputs, context: RoutineContext): Batches {
    const { inputs, width, remote } = this.fn;
    const byFunction = answers.get(context.execution) ?? new Map<Remote, Map<string, Answer>>();
    const known = byFunction.get(remote) ?? new Map<string, Answer>();
    answers.set(context.execution, byFunction.set(remote, known));

    const given = { length, columns: columns.slice(0, inputs.length) };
    const tables = Array.from({ length }, (_, row) => sliceRows(given, row, row + 1));
    const skipped = inputs.map(() => undefined);
    for (const batch of this.#requests.run(tables, context, known)) {
      const results = batch.columns;
      yield { length: batch.length, columns: [...skipped, ...results.slice(0, width), undefined, results[width]] };
    }
  }
}
