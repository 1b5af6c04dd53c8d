/** Finds what each graph name of a query stands for: a subquery of its own or an enclosing level, or a stored view. */
import type { NamedNode } from '@rdfjs/types';
import type { DatasetClause, Query } from '../syntax/request.js';
import type { Span } from '../syntax/span.js';
import { nodesOf, walk } from '../syntax/traverse.js';
import { nameOf, type ConstructQuery, type Problem, type Reader, type View } from './view.js';

/** Gives a stored view as `parseView` does, or undefined if there is none of that name. */
export type StoredViews = (iri: string) => Query | undefined;

type Definition = NonNullable<DatasetClause['view']>;
type Scope = (iri: string) => View | undefined;

const NO_SUBQUERIES: Scope = () => undefined;

export class Scoping {
  /** Every view that has been met, each after the one that led to it. */
  readonly views: View[] = [];
  private readonly stored = new Map<string, View | undefined>();
  /** A queue, so that a long chain of stored views needs no deep stack. */
  private readonly unread: (() => void)[] = [];

  constructor(
    private readonly storedViews: StoredViews,
    private readonly problems: Problem[],
  ) {}

  /** @param withGraph The default graph of an update that has no USING. */
  resolve(query: Query, withGraph?: NamedNode): Reader {
    const reader = this.reader(query, NO_SUBQUERIES, true);
    const view = withGraph && query.dataset.length === 0 ? this.storedView(withGraph, undefined) : undefined;
    for (const read of this.unread) read();
    return view ? { ...reader, defaults: [view] } : reader;
  }

  /** @param isTopLevel Without dataset clauses, such a query reads the database. Any other reads nothing. */
  private reader<Form extends Query>(query: Form, outer: Scope, isTopLevel: boolean, place?: Span): Reader<Form> {
    const own = new Map<string, View>();
    const scope: Scope = (iri) => own.get(iri) ?? outer(iri);
    for (const { iri, view: definition, span = place } of query.dataset) {
      if (!definition) continue;
      const view = this.view({ iri, span, stored: false }, definition, query, scope);
      if (own.has(iri.value)) {
        const message = `The graph ${nameOf(view)} is defined twice. Join its CONSTRUCTs with UNION, or rename one.`;
        this.problems.push({ severity: 'error', message, span });
      } else own.set(iri.value, view);
    }

    const defaults = new Set<View>();
    const named = new Map<string, View>();
    const readsDatabase = isTopLevel && query.dataset.length === 0;
    const clauses = readsDatabase ? namesInGraphPatterns(query) : query.dataset;
    for (const { iri, named: isNamed, span = place } of clauses) {
      const view = scope(iri.value) ?? this.storedView(iri, span);
      if (view && isNamed) named.set(iri.value, view);
      else if (view) defaults.add(view);
    }
    return { query, readsDatabase, defaults: [...defaults], named };
  }

  private storedView(iri: NamedNode, span: Span | undefined): View | undefined {
    if (!this.stored.has(iri.value)) {
      const holder = this.storedViews(iri.value);
      const definition = holder?.dataset[0].view;
      this.stored.set(
        iri.value,
        definition && this.view({ iri, span, stored: true }, definition, holder, NO_SUBQUERIES),
      );
    }
    return this.stored.get(iri.value);
  }

  /** @param holder The query whose prologue the CONSTRUCTs share. */
  private view(name: Pick<View, 'iri' | 'span' | 'stored'>, definition: Definition, holder: Query, scope: Scope): View {
    const constructs: Reader<ConstructQuery>[] = [];
    const view = { ...name, keepsBlankNodes: definition.keepsBlankNodes, constructs };
    this.views.push(view);
    this.unread.push(() => {
      for (const construct of definition.constructs) {
        constructs.push(this.reader({ ...holder, form: 'construct', ...construct }, scope, name.stored, name.span));
      }
    });
    return view;
  }
}

/** `GRAPH <name>` reaches a stored view as if `FROM NAMED` had listed it, also from the body of a function. */
export function namesInGraphPatterns({ pattern }: Pick<Query, 'pattern'>): DatasetClause[] {
  if (!nodesOf(pattern).some(({ type }) => type === 'graph' || type === 'functionCall')) return [];
  const clauses: DatasetClause[] = [];
  const patterns = new Set([pattern]);
  for (const each of patterns) {
    walk(each, (node) => {
      if (node.type === 'graph' && node.name.termType === 'NamedNode') clauses.push({ iri: node.name, named: true });
      const body = node.type === 'functionCall' ? node.declarations?.get(node.iri)?.body : undefined;
      if (body?.kind === 'pattern') patterns.add(body.pattern);
      return node.type !== 'service';
    });
  }
  return clauses;
}
