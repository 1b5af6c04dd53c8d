import type { Deadline } from '../../eval/expressions/custom.js';
import type { CallContext, Parameter, Procedure } from '../../functions/procedures/definitions.js';
import type { IdReader, IdRows } from '../../functions/procedures/unstable.js';
import type { Term } from '../../terms/factory.js';
import { integerLiteral } from '../../terms/values.js';
import { loadLibrary } from '../library.js';
import type { Catalogue, Indexer } from '../upkeep/indexer.js';
import { run } from '../upkeep/work.js';
import { limit, readOrWarn, text } from './arguments.js';
import { compoundHits } from './hits.js';
import type { Search } from './searches.js';

export type Arguments = Readonly<Record<string, Term>>;

/** What sets one chemical procedure apart. All take `query` and `topn`. */
export interface SearchDefinition {
  readonly iri: string;
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** With this its results are `compound` and `score`. Without, it gives the compound. */
  readonly score?: ((score: number) => Term) | undefined;
  /** Checks the other arguments, and gives what reads the query. */
  readonly configure: (args: Arguments) => (query: string, deadline: Deadline) => Search;
}

type Rows = Iterable<IdRows> | AsyncIterable<IdRows>;

/** A search costs as much as reading many triples, so whatever can narrow its inputs should run first. */
const ESTIMATE = { rows: 100, cost: 50_000 };

export function searchProcedure(definition: SearchDefinition, indexerOf: (reader: IdReader) => Indexer): Procedure {
  const { iri, parameters, score, configure } = definition;

  function* rows(
    search: Search,
    topn: number,
    catalogue: Catalogue | undefined,
    context: CallContext,
  ): Iterable<IdRows> {
    const { unstable } = context;
    if (!catalogue) {
      const work = indexerOf(unstable).catalogue(unstable, false);
      let step = work.next();
      for (; !step.done; step = work.next()) yield unstable.pause;
      catalogue = step.value;
    }
    if (catalogue.warning) context.warn(catalogue.warning);
    // A search has few distinct scores, and making a term takes longer than finding a hit.
    const scoreIds = new Map<number, number>();
    const scoreId = (value: number): number =>
      scoreIds.get(value) ?? scoreIds.set(value, unstable.terms.intern(score!(value))).get(value)!;
    for (const hits of compoundHits(search, topn, catalogue, unstable.terms)) {
      const compound = hits.map(({ id }) => id);
      if (hits.length === 0) yield unstable.pause;
      else yield unstable.rows(score ? { compound, score: hits.map((hit) => scoreId(hit.score)) } : compound);
    }
  }

  function found(search: Search, topn: number, catalogue: Catalogue | undefined, context: CallContext): Rows {
    const elsewhere = context.unstable.canWait ? search.workAside?.(context.signal) : undefined;
    const all = rows(search, topn, catalogue, context);
    return elsewhere ? waitingBetween(all, elsewhere) : all;
  }

  function start(args: Arguments, context: CallContext): Rows | Promise<Rows> {
    const { unstable } = context;
    const read = configure(args);
    const topn = limit(args.topn, 'topn');
    const search = readOrWarn(
      () => read(text(args.query, 'query'), unstable.deadline),
      unstable.isConstant('query'),
      context.warn,
    );
    if (!search || topn === 0) return [];
    const indexer = indexerOf(unstable);
    const known = indexer.known(unstable);
    if (known || !unstable.canWait) return found(search, topn, known, context);
    return run(indexer.catalogue(unstable, true), context.signal).then((made) => found(search, topn, made, context));
  }

  return {
    iri,
    parameters: { query: {}, topn: { default: integerLiteral(-1) }, ...parameters },
    ...(score && { results: ['compound', 'score'] }),
    estimate: () => ESTIMATE,
    call(args, context) {
      const loading = context.unstable.canWait ? loadLibrary() : undefined;
      return loading ? loading.then(() => start(args, context)) : start(args, context);
    },
  };
}

async function* waitingBetween(
  rows: Iterable<IdRows>,
  work: { readonly pending?: Promise<void> },
): AsyncIterable<IdRows> {
  for (const some of rows) {
    yield some;
    await work.pending;
  }
}
