import type { Execution } from '../../eval/execution.js';
import type { QueryTerms } from '../../eval/query-terms.js';
import { OBJECT, PREDICATE, SUBJECT, type QuadCursor, type QuadSource } from '../../store/quad-source.js';
import { factory } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { rdf, rdfs } from '../../terms/vocabulary.js';
import type { LiteralTest, Test } from '../syntax/tree.js';

/** A triple, or with `UNBOUND` in places a pattern of triples. */
export type Arc = readonly [subject: Id, predicate: Id, object: Id];

/** What a step matches: a node, or an arc. */
export type Item = Id | Arc;

export type ItemKind = 'node' | 'arc';

export const isNode = (item: Item): item is Id => typeof item === 'number';

export function isSame(a: Item, b: Item): boolean {
  return isNode(a) || isNode(b) ? a === b : a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
}

export function boundPositions([subject, predicate, object]: Arc): number {
  return (subject && 1 << SUBJECT) | (predicate && 1 << PREDICATE) | (object && 1 << OBJECT);
}

const WORK_BETWEEN_PAUSES = 2048;

/** The triples that paths run through. */
export class Graph {
  readonly terms: QueryTerms;
  /** `rdf:type`. */
  readonly type: Id;
  readonly #cursors: QuadCursor[] = [];
  #schema: Graph | undefined;
  #work = 0;

  constructor(
    readonly source: QuadSource,
    readonly execution: Execution,
  ) {
    this.terms = execution.terms;
    this.type = this.terms.intern(rdf.type);
  }

  /** Counts work, and tells when it is time to pause. */
  isDue(work = 1): boolean {
    if ((this.#work += work) < WORK_BETWEEN_PAUSES) return false;
    this.#work = 0;
    return true;
  }

  /** An IRI that the data lacks gets an id too, which matches nothing. */
  idOf(iri: string): Id {
    return this.terms.intern(factory.namedNode(iri));
  }

  count(pattern: Arc): number {
    return this.source.count([...pattern, UNBOUND]);
  }

  /** Those that arcs have, unless there are more than `most`. */
  predicates(most: number): Id[] | undefined {
    const predicates: Id[] = [];
    const cursor = this.source.cursor(0, PREDICATE);
    for (let more = cursor.seek([UNBOUND, UNBOUND, UNBOUND, UNBOUND]); more;) {
      const predicate = cursor.columns[PREDICATE][cursor.start];
      if (predicates.push(predicate) > most) return undefined;
      more = cursor.skipTo(predicate + 1);
    }
    return predicates;
  }

  /** Adds the matches to `arcs`, but stops once that has more than `most`. */
  read(pattern: Arc, arcs: Arc[] = [], most = Infinity): Arc[] {
    const [subject, predicate, object] = pattern;
    const bound = boundPositions(pattern);
    const cursor = (this.#cursors[bound] ??= this.source.cursor(bound));
    for (let more = cursor.seek([subject, predicate, object, UNBOUND]); more; more = cursor.next()) {
      const { columns, end } = cursor;
      for (let at = cursor.start; at < end; at++) {
        const arc: Arc = [
          subject || columns[SUBJECT][at],
          predicate || columns[PREDICATE][at],
          object || columns[OBJECT][at],
        ];
        if (arcs.push(arc) > most) return arcs;
      }
    }
    return arcs;
  }

  /** The classes or properties that a name accepts. As for inference, their hierarchy may be in any graph. */
  namesOf({ iri, orBelow }: Test & { type: 'name' }, kind: ItemKind): Id[] {
    const names = new Set([this.idOf(iri)]);
    if (!orBelow) return [...names];
    const relation = this.terms.intern(kind === 'node' ? rdfs.subClassOf : rdfs.subPropertyOf);
    this.#schema ??= new Graph(this.execution.snapshot.merge(), this.execution);
    for (const name of names) {
      for (const graph of [this, this.#schema])
        for (const [lower] of graph.read([UNBOUND, relation, name])) names.add(lower);
      if (this.isDue()) this.execution.check();
    }
    return [...names];
  }

  isLiteral(node: Id): boolean {
    const kind = this.terms.kind(node);
    return kind > Kind.Iri && kind !== Kind.TripleTerm;
  }

  /** Of an arc, its predicate's. It is empty for a node that has none. */
  iriOf(item: Item): string {
    const id = isNode(item) ? item : item[PREDICATE];
    return this.terms.kind(id) === Kind.Iri ? this.terms.text(id) : '';
  }

  matchesLiteral(node: Id, { text, language, datatype }: LiteralTest): boolean {
    if (!this.isLiteral(node) || (text !== undefined && this.terms.text(node) !== text)) return false;
    if (language === undefined && datatype === undefined) return true;
    const term = this.terms.term(node);
    return term.termType === 'Literal' && (language ? term.language === language : term.datatype.value === datatype);
  }
}
