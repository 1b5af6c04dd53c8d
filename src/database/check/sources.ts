/** What a request's patterns can read beyond the stored data: calls, views, remote graphs and its own inserts. */
import { reachable } from '../../common/reachable.js';
import { memberIris } from '../../functions/procedures/library.js';
import type { Additions } from '../../ontology/check/context.js';
import type { Pattern, PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { walk } from '../../syntax/traverse.js';
import { rdf } from '../../terms/vocabulary.js';
import { namesInGraphPatterns } from '../../views/scoping.js';
import { viewsOf, type Reader } from '../../views/view.js';
import type { Environment } from '../environment.js';

export class Sources {
  readonly #calls = new Set<string>();
  readonly #inserted = new Set<string>();
  #hasUnknownInserts = false;

  constructor(private readonly environment: Environment) {
    for (const [iri, callable] of environment.extensions.callables) {
      for (const each of [iri, ...memberIris(callable)]) this.#calls.add(each);
    }
  }

  /** Notes what an operation adds, for those that follow it. */
  insert(template: readonly TriplePattern[], pattern?: Pattern): void {
    for (const iri of template.flatMap(irisOf)) this.#inserted.add(iri);
    if (pattern && makesUnknownTriples(template, pattern)) this.insertUnknown();
  }

  insertUnknown(): void {
    this.#hasUnknownInserts = true;
  }

  /**
   * Undefined if the readers may meet triples that can't be known without running them.
   * @param bodies Of the functions that they may call.
   */
  additionsFor(readers: readonly Reader[], bodies: readonly Pattern[] = []): Additions | undefined {
    const constructsOf = (reader: Reader): Reader[] => viewsOf(reader).flatMap(({ constructs }) => constructs);
    const behind = new Set(readers.flatMap(constructsOf).flatMap((each) => [...reachable(each, constructsOf)]));
    const queries = [...readers, ...behind].map(({ query }) => query);
    const graphs = [
      ...queries.flatMap(({ dataset }) => dataset),
      ...[...queries, ...bodies.map((pattern) => ({ pattern }))].flatMap(namesInGraphPatterns),
    ];
    if (this.#hasUnknownInserts || graphs.some(({ iri }) => this.environment.graphs.has(iri.value))) return undefined;

    const made: TriplePattern[] = [];
    for (const { query } of behind) {
      if (query.form !== 'construct') continue;
      if (makesUnknownTriples(query.template, query.pattern)) return undefined;
      made.push(...query.template);
    }
    const redefined = made.map(nameIn).flatMap(iriIn);
    const written = made.length === 0 ? this.#inserted : new Set([...this.#inserted, ...made.flatMap(irisOf)]);
    return { calls: this.#calls, written, redefined: new Set(redefined) };
  }
}

function irisOf({ subject, predicate, object }: TriplePattern): string[] {
  return [subject, predicate, object].flatMap(iriIn);
}

function iriIn(term: PatternTerm): string[] {
  return term.termType === 'NamedNode' ? [term.value] : [];
}

/** The class that a triple gives its subject, or else its property. */
function nameIn({ predicate, object }: TriplePattern): PatternTerm {
  return predicate.termType === 'NamedNode' && predicate.equals(rdf.type) ? object : predicate;
}

/** Whether a template has a variable for a property or a class, other than in a triple that it just copies. */
function makesUnknownTriples(template: readonly TriplePattern[], pattern: Pattern): boolean {
  const keyOf = ({ subject, predicate, object }: TriplePattern): string =>
    [subject, predicate, object].map((term) => (term.termType === 'Quad' ? '' : term.termType + term.value)).join(' ');
  const matched = new Set<string>();
  let isRemote = false;
  walk(pattern, (node) => {
    if (node.type === 'bgp') for (const triple of node.triples) matched.add(keyOf(triple));
    isRemote ||= node.type === 'service';
  });
  return template.some((triple) => nameIn(triple).termType === 'Variable' && (isRemote || !matched.has(keyOf(triple))));
}
