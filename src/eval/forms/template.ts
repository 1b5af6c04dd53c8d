import type * as RDF from '@rdfjs/types';
import { idOperand, slotOperand, type Operand } from '../../plan/slots.js';
import { GRAPH, OBJECT, PREDICATE, SUBJECT } from '../../store/quad-source.js';
import type { PatternTerm, TripleTermPattern } from '../../syntax/algebra.js';
import type { QuadPattern } from '../../syntax/request.js';
import { factory } from '../../terms/factory.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { BATCH_SIZE, newColumn, type Batch } from '../batch.js';
import type { QueryTerms } from '../query-terms.js';

/** Subjects, predicates, objects and graphs, in columns of one length. */
export type IdQuads = readonly Uint32Array[];

export const POSITIONS = [SUBJECT, PREDICATE, OBJECT, GRAPH];

/** The id that one place in a template has in one solution. */
type Place = (batch: Batch, row: number) => Id;

/** The template of a CONSTRUCT, INSERT or DELETE, which makes quads of ids from solutions. */
export class Template {
  readonly #variables: readonly string[];
  readonly #terms: QueryTerms;
  readonly #anySubject: boolean;
  readonly #quads: readonly (readonly Place[])[];
  /** By position, if the template is one quad of variables and constants, whose columns can be taken whole. */
  readonly #operands: readonly Operand[] | undefined;
  /** The current solution's node for each label. */
  readonly #blankNodes = new Map<string, Id>();

  /** Batches will have `variables[i]` in column `i`. */
  constructor(quads: readonly QuadPattern[], variables: readonly string[], terms: QueryTerms, anySubject = false) {
    this.#anySubject = anySubject;
    this.#variables = variables;
    this.#terms = terms;
    this.#quads = quads.map(({ subject, predicate, object, graph }) => [
      this.#place(subject),
      this.#place(predicate),
      this.#place(object),
      graph ? this.#place(graph) : () => DEFAULT_GRAPH,
    ]);
    const places = quads.length === 1 ? [quads[0].subject, quads[0].predicate, quads[0].object, quads[0].graph] : [];
    if (places.length > 0 && places.every((term) => term?.termType !== 'BlankNode' && term?.termType !== 'Quad')) {
      this.#operands = places.map((term) => {
        if (term?.termType !== 'Variable') return idOperand(term ? terms.intern(term) : DEFAULT_GRAPH);
        return slotOperand(variables.indexOf(term.value));
      });
    }
  }

  /**
   * Gives one part or more, none longer than a batch. It leaves out the quads that have an unbound variable or are not
   * legal RDF. Others may repeat.
   */
  *instantiate(batch: Batch): Iterable<IdQuads> {
    const whole = this.#operands?.map(
      ({ slot, id }) => batch.columns[slot]?.subarray(0, batch.length) ?? newColumn(batch.length).fill(id),
    );
    if (whole && this.#areAllLegal(whole)) {
      yield whole;
      return;
    }
    const capacity = Math.min(batch.length * this.#quads.length, BATCH_SIZE);
    let columns = POSITIONS.map(() => newColumn(capacity));
    let count = 0;
    let tried = 0;
    for (let row = 0; row < batch.length; row++) {
      if (this.#blankNodes.size > 0) this.#blankNodes.clear();
      for (const places of this.#quads) {
        if (tried++ === capacity) {
          yield columns.map((column) => column.subarray(0, count));
          columns = POSITIONS.map(() => newColumn(capacity));
          [count, tried] = [0, 1];
        }
        const subject = (columns[SUBJECT][count] = places[SUBJECT](batch, row));
        const predicate = (columns[PREDICATE][count] = places[PREDICATE](batch, row));
        const object = (columns[OBJECT][count] = places[OBJECT](batch, row));
        const graph = (columns[GRAPH][count] = places[GRAPH](batch, row));
        if (this.#isTriple(subject, predicate, object) && (graph === DEFAULT_GRAPH || this.#isResource(graph))) count++;
      }
    }
    yield columns.map((column) => column.subarray(0, count));
  }

  /** Ids come in runs, of which only the first is looked at. */
  #areAllLegal([subjects, predicates, objects, graphs]: IdQuads): boolean {
    for (let row = 0; row < subjects.length; row++) {
      if (objects[row] === UNBOUND) return false;
      if (row === 0 || predicates[row] !== predicates[row - 1]) {
        if (!this.#isTriple(subjects[row], predicates[row], objects[row])) return false;
      } else if (subjects[row] !== subjects[row - 1] && !this.#isSubject(subjects[row])) return false;
      if (graphs[row] !== DEFAULT_GRAPH && !this.#isResource(graphs[row])) return false;
    }
    return true;
  }

  #place(term: PatternTerm): Place {
    switch (term.termType) {
      case 'Variable': {
        const slot = this.#variables.indexOf(term.value);
        return (batch, row) => batch.columns[slot]?.[row] ?? UNBOUND;
      }
      case 'BlankNode':
        return () => this.#freshNode(term.value);
      case 'Quad':
        return this.#tripleTerm(term);
      default: {
        const id = this.#terms.intern(term);
        return () => id;
      }
    }
  }

  #freshNode(label: string): Id {
    let id = this.#blankNodes.get(label);
    if (id === undefined) this.#blankNodes.set(label, (id = this.#terms.intern(factory.blankNode())));
    return id;
  }

  #tripleTerm({ subject, predicate, object }: TripleTermPattern): Place {
    const places = [subject, predicate, object].map((term) => this.#place(term));
    return (batch, row) => {
      const [s, p, o] = places.map((place) => place(batch, row));
      return this.#isTriple(s, p, o) ? this.#terms.intern(decodeQuad(this.#terms, s, p, o, DEFAULT_GRAPH)) : UNBOUND;
    };
  }

  #isTriple(subject: Id, predicate: Id, object: Id): boolean {
    if (predicate === UNBOUND || object === UNBOUND) return false;
    return this.#isSubject(subject) && this.#terms.kind(predicate) === Kind.Iri;
  }

  #isSubject(id: Id): boolean {
    return this.#anySubject ? id !== UNBOUND : this.#isResource(id);
  }

  #isResource(id: Id): boolean {
    const kind = id === UNBOUND ? Kind.None : this.#terms.kind(id);
    return kind === Kind.Iri || kind === Kind.BlankNode;
  }
}

/** The quad of four ids that are known to make a legal one. */
export function decodeQuad(terms: Pick<QueryTerms, 'term'>, s: Id, p: Id, o: Id, graph: Id): RDF.Quad {
  return factory.quad(
    terms.term(s) as RDF.Quad_Subject,
    terms.term(p) as RDF.Quad_Predicate,
    terms.term(o),
    graph === DEFAULT_GRAPH ? undefined : (terms.term(graph) as RDF.Quad_Graph),
  );
}
