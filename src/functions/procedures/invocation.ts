import type * as RDF from '@rdfjs/types';
import type { RoutineContext, RoutineInputs } from '../../eval/routine.js';
import type { QuadSource } from '../../store/quad-source.js';
import { TercetError } from '../../terms/errors.js';
import type { Term } from '../../terms/factory.js';
import { constantsIn } from './call-site.js';
import type { CallContext } from './definitions.js';
import { idReader } from './id-reader.js';
import { matchQuads } from './match.js';
import type { PluginRoutine } from './plugin-routine.js';
import { IdRows, type UnstableCall } from './unstable.js';

const pause = new IdRows();

/** One call with one set of arguments, and the context that it gets. */
export class Invocation implements CallContext {
  /** The number of its set of arguments. */
  readonly input: number;
  ended = false;
  readonly #routine: PluginRoutine;
  readonly #inputs: RoutineInputs;
  readonly #context: RoutineContext;
  #controller: AbortController | undefined;
  #unstable: UnstableCall | undefined;

  constructor(routine: PluginRoutine, inputs: RoutineInputs, input: number, context: RoutineContext) {
    this.input = input;
    this.#routine = routine;
    this.#inputs = inputs;
    this.#context = context;
  }

  /** Gives whatever the plugin returns. */
  start(): unknown {
    const { site } = this.#routine;
    const { terms } = this.#context.execution;
    const { columns } = this.#inputs;
    return site.invoke(
      site.args.map((_, i) => columns[i] && terms.term(columns[i][this.input])),
      this,
    );
  }

  /** Ends the call before it is done. */
  cancel(): void {
    if (this.ended) return;
    this.ended = true;
    let reason: unknown = new TercetError('ABORTED', 'The query needs no more rows.');
    try {
      this.#context.execution.check();
    } catch (error) {
      reason = error;
    }
    (this.#controller ??= new AbortController()).abort(reason);
  }

  get signal(): AbortSignal {
    return (this.#controller ??= new AbortController()).signal;
  }

  get prefixes(): CallContext['prefixes'] {
    return { ...this.#routine.library.prefixes };
  }

  /** For the built-in calls, which read the engine's own structures. Its `graph` is always one graph. */
  get engine(): RoutineContext {
    const { graphs } = this.#inputs;
    const context = this.#context;
    return graphs ? { ...context, graph: context.dataset.namedGraph(graphs[this.input]) as QuadSource } : context;
  }

  get constants(): (Term | undefined)[] {
    return constantsIn(this.#routine.site.args);
  }

  readonly warn = (message: string): void => {
    const { warned, name } = this.#routine;
    const { execution, span } = this.#context;
    if (!execution.settings.warn || warned.has(message)) return;
    warned.add(message);
    execution.settings.warn(`${name}: ${message}`, span);
  };

  readonly match = (...terms: (RDF.Term | null | undefined)[]): Iterable<RDF.Quad> =>
    matchQuads(terms, this.engine, () => {
      if (this.ended)
        throw new TercetError('ABORTED', `The call of ${this.#routine.name} has ended, and its context with it.`);
    });

  get unstable(): UnstableCall {
    const { site, plugin, library } = this.#routine;
    const { execution } = this.#context;
    return (this.#unstable ??= Object.assign(idReader(this.engine, plugin, library.database), {
      query: execution,
      deadline: execution,
      canWait: execution.canWait,
      pause,
      rows: (columns) => new IdRows(columns),
      isConstant: (key) => !site.args.some(({ parameter, term }) => parameter === key && term.termType === 'Variable'),
    } satisfies Partial<UnstableCall>));
  }
}

/** What a built-in procedure or property function may use beyond its context: the execution and the active graph. */
export function engineOf(context: CallContext): RoutineContext {
  return (context as Invocation).engine;
}

/** For a built-in property function, the arguments that are constants in the query: the subject's, then the object's. */
export function constantsOf(context: CallContext): (Term | undefined)[] {
  return (context as Invocation).constants;
}
