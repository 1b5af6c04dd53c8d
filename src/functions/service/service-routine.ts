import { gatherColumns, PAUSE, type Batch, type Batches } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import type { Routine, RoutineContext, RoutineInputs } from '../../eval/routine.js';
import type { Service } from '../../syntax/algebra.js';
import { writePattern } from '../../syntax/write/writer.js';
import type { Id } from '../../terms/ids.js';
import type { HttpClient } from '../http/client.js';
import { displayUrl, RequestError } from '../http/request.js';
import { Endpoint } from './endpoint.js';
import { gathered } from './gathered.js';
import { RemoteCallee } from './remote-callee.js';
import { RemoteJoin } from './remote-join.js';

/** SERVICE. Its arguments are its variables, and then its endpoint if that is a variable. */
export class ServiceRoutine implements Routine {
  readonly readsGraphs = false;
  readonly variables: readonly string[];
  readonly #service: Service;
  readonly #callee: RemoteCallee;
  readonly #http: HttpClient;
  /** By endpoint. One that has failed silently has none, and is not asked again. */
  readonly #joins = new Map<Id, RemoteJoin | undefined>();

  constructor(service: Service, variables: readonly string[], http: HttpClient) {
    this.#service = service;
    this.#callee = new RemoteCallee(service.input, variables);
    this.#http = http;
    this.variables = this.#callee.selection.variables;
  }

  get name(): string {
    const { endpoint, silent, input } = this.#service;
    const place = endpoint.termType === 'Variable' ? `?${endpoint.value}` : `<${displayUrl(endpoint.value)}>`;
    return `SERVICE ${silent ? 'SILENT ' : ''}${place} ${writePattern(input)}`;
  }

  unmetNeed(bound: readonly boolean[]): string | undefined {
    const { endpoint } = this.#service;
    const isKnown = endpoint.termType === 'NamedNode' || bound[this.variables.length];
    return isKnown ? undefined : `nothing binds its endpoint ?${endpoint.value}`;
  }

  reads(index: number): boolean {
    return index === this.variables.length || this.#callee.reads(index);
  }

  alwaysBinds(index: number): boolean {
    return index === this.variables.length || (!this.#service.silent && this.#callee.alwaysBinds(index));
  }

  estimate(bound: readonly boolean[]): { rows: number; cost: number } {
    return this.#callee.estimate(bound);
  }

  *run(inputs: RoutineInputs, { execution }: RoutineContext): Batches {
    const { endpoint } = this.#service;
    const width = this.variables.length;
    const fixed = endpoint.termType === 'NamedNode' ? execution.terms.intern(endpoint) : undefined;
    const byEndpoint = new Map<Id, number[]>();
    for (let input = 0; input < inputs.length; input++) {
      const id = fixed ?? (inputs.columns[width] as Uint32Array)[input];
      if (!byEndpoint.get(id)?.push(input)) byEndpoint.set(id, [input]);
    }
    for (const [id, numbers] of byEndpoint) {
      const { length } = numbers;
      const columns = gatherColumns(inputs, [...this.variables.keys()], Uint32Array.from(numbers), length);
      for (const rows of this.#ask(id, { length, columns }, execution)) {
        const answered = rows.columns[width]?.map((input) => numbers[input]);
        const results = this.variables.map((_, place) => rows.columns[place]);
        results[fixed === undefined ? width + 1 : width] = answered;
        yield answered ? { length: rows.length, columns: results } : PAUSE;
      }
    }
  }

  *#ask(id: Id, inputs: Batch, execution: Execution): Batches {
    const { silent, span } = this.#service;
    const { termType, value: url } = execution.terms.term(id);
    if (!this.#joins.has(id) && termType === 'NamedNode') {
      const endpoint = new Endpoint({ caller: 'SERVICE', url }, this.#http, execution);
      this.#joins.set(id, new RemoteJoin(endpoint, this.#callee.selection));
    }
    const join = this.#joins.get(id);
    if (!silent) {
      if (!join) throw execution.error(`The endpoint of SERVICE must be an IRI, and "${displayUrl(url)}" is not`, span);
      yield* join.run(inputs);
      return;
    }
    try {
      if (join) {
        yield* yield* gathered(join.run(inputs), execution);
        return;
      }
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      this.#joins.set(id, undefined);
      execution.settings.warn?.(error.message, span);
    }
    // A silent failure is the one solution that binds nothing.
    const columns: Uint32Array[] = [];
    columns[this.variables.length] = Uint32Array.from({ length: inputs.length }, (_, input) => input);
    yield { length: inputs.length, columns };
  }
}
