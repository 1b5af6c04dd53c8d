/** Makes each triple, path and call of a pattern name the graphs that it reads, so that it can be moved elsewhere. */
import type { QueryTerms } from '../eval/query-terms.js';
import type { Dataset } from '../plan/dataset.js';
import type { GivenGraph } from '../plan/given-graph.js';
import type { QuadSource } from '../store/quad-source.js';
import type { Graph, GraphHandle, PathPattern, Pattern, PatternTerm, TriplePattern } from '../syntax/algebra.js';
import { joinOf } from '../syntax/build.js';
import { mapSubpatterns } from '../syntax/traverse.js';
import type { Term } from '../terms/factory.js';
import { UNBOUND } from '../terms/ids.js';
import { isReadingWindow } from './reads.js';
import { mayHave, predicateOf, ViewGraph } from './view-graph.js';
import type { Reader, View } from './view.js';

/** Undefined where a `Graph` or `Within` pattern that stays as it is sets the active graph. */
type Active = readonly GivenGraph[] | undefined;

/** One triple pattern, and the graphs whose merge it reads. */
export interface Atom {
  readonly graphs: readonly GraphHandle[];
  readonly triple: TriplePattern;
}

export function atomPattern({ graphs, triple }: Atom): Pattern {
  return { type: 'within', graphs, input: { type: 'bgp', triples: [triple] } };
}

export function asAtom(pattern: Pattern): Atom | undefined {
  if (pattern.type !== 'within' || pattern.input.type !== 'bgp' || pattern.input.triples.length !== 1) return undefined;
  return { graphs: pattern.graphs, triple: pattern.input.triples[0] };
}

export function oneOf(variable: string, terms: readonly Term[]): Pattern {
  return { type: 'values', variables: [variable], rows: terms.map((term) => [term]) };
}

export class Lowering {
  private readonly handles = new Map<QuadSource, GivenGraph>();

  /** @param stored The reader's dataset without its views. */
  constructor(
    private readonly reader: Reader,
    private readonly stored: Dataset,
    private readonly graphOf: (view: View) => ViewGraph,
    private readonly terms: QueryTerms,
  ) {}

  lower(pattern: Pattern): Pattern {
    return this.inside([this.handle(this.stored.defaultGraph), ...this.reader.defaults.map(this.graphOf)], pattern);
  }

  private inside(active: Active, pattern: Pattern): Pattern {
    switch (pattern.type) {
      case 'service':
        return pattern;
      case 'graph':
        return this.graph(pattern);
      case 'within':
        return { ...pattern, input: this.inside(undefined, pattern.input) };
      case 'bgp':
        return active ? joinOf(pattern.triples.map((triple) => this.atom(active, triple))) : pattern;
      case 'path':
        return active ? this.path(active, pattern) : pattern;
      case 'call':
        return active && pattern.callee.readsGraphs !== false
          ? { type: 'within', graphs: active, input: pattern }
          : pattern;
      default: {
        const lowered = mapSubpatterns(pattern, (child) => this.inside(active, child));
        if (active && isReadingWindow(pattern)) return { type: 'within', graphs: active, input: lowered };
        return lowered.type === 'join' ? joinOf(lowered.patterns) : lowered;
      }
    }
  }

  /** Leaves out the graphs that can't have the predicate, which often shows that a triple is not recursive. */
  private atom(active: readonly GivenGraph[], triple: TriplePattern): Pattern {
    const predicate = predicateOf(triple);
    const ids = [UNBOUND, predicate ? this.terms.intern(predicate) : UNBOUND, UNBOUND, UNBOUND];
    const graphs = active.filter((graph) =>
      graph instanceof ViewGraph ? graph.heads.some((head) => mayHave(head, predicate)) : graph.source.count(ids) > 0,
    );
    return atomPattern({ graphs, triple });
  }

  /** Alternatives of single arcs become triples, since those can be asked of a view by their ends. */
  private path(active: readonly GivenGraph[], pattern: PathPattern): Pattern {
    const { subject, path, object } = pattern;
    if (active.some((graph) => graph instanceof ViewGraph)) {
      if (path.type === 'link' && !path.graphs) return this.atom(active, { subject, predicate: path.iri, object });
      if (path.type === 'inverse')
        return this.path(active, { type: 'path', subject: object, path: path.path, object: subject });
      if (path.type === 'alternative') {
        return { type: 'union', patterns: path.paths.map((each) => this.path(active, { ...pattern, path: each })) };
      }
    }
    return { type: 'within', graphs: active, input: pattern };
  }

  private graph(pattern: Graph): Pattern {
    const { name, input } = pattern;
    const { named, readsDatabase } = this.reader;
    const asWritten = (): Pattern => ({ ...pattern, input: this.inside(undefined, input) });
    if (name.termType !== 'Variable') {
      const graphs = this.graphsNamed(name);
      return graphs.length > 0 ? this.inside(graphs, input) : asWritten();
    }
    if (readsDatabase || named.size === 0) return asWritten();

    const names = new Map<string, Term>([...named].map(([iri, view]) => [iri, view.iri]));
    for (const id of this.stored.graphNames()) names.set(this.terms.text(id), this.terms.term(id));
    const branch = (iri: Term): Pattern =>
      joinOf([this.inside(this.graphsNamed(iri), input), oneOf(name.value, [iri])]);
    return { type: 'union', patterns: [...names.values()].map(branch) };
  }

  private graphsNamed(name: PatternTerm): GivenGraph[] {
    if (name.termType !== 'NamedNode' && name.termType !== 'BlankNode') return [];
    const view = name.termType === 'NamedNode' ? this.reader.named.get(name.value) : undefined;
    const source = this.stored.namedGraph(this.terms.intern(name));
    return [...(source ? [this.handle(source)] : []), ...(view ? [this.graphOf(view)] : [])];
  }

  private handle(source: QuadSource): GivenGraph {
    if (!this.handles.has(source)) this.handles.set(source, { name: 'stored', source });
    return this.handles.get(source) as GivenGraph;
  }
}
