import type { QuadSource } from '../../store/quad-source.js';
import type { TermLookup } from '../../store/snapshot.js';
import { FIRST_LOCAL_ID } from '../../terms/ids.js';
import type { Schema } from '../schema.js';
import { partsOf, type Definition, type Subject } from './definition.js';

const MOST_SHARED = 10_000;

const byGraph = new WeakMap<QuadSource, { schema: Schema; solutions: Map<string, Definition> }>();

/** The unfolded definitions of one graph. Later queries of the same data share those that hold nothing of this query's. */
export class Solutions {
  readonly #own = new Map<Subject, Definition>();
  readonly #shared: Map<string, Definition>;
  readonly #terms: TermLookup;

  constructor(schema: Schema, graph: QuadSource, terms: TermLookup) {
    let known = byGraph.get(graph);
    if (known?.schema !== schema) byGraph.set(graph, (known = { schema, solutions: new Map() }));
    this.#shared = known.solutions;
    this.#terms = terms;
  }

  get(subject: Subject): Definition | undefined {
    const definition = this.#own.get(subject) ?? this.#shared.get(this.#keyOf(subject));
    if (definition) this.#own.set(subject, definition);
    return definition;
  }

  set(subject: Subject, definition: Definition): void {
    this.#own.set(subject, definition);
    // A class's definition holds its id.
    if ((subject.kind === 'class' && subject.id >= FIRST_LOCAL_ID) || readsTable(definition)) return;
    if (this.#shared.size === MOST_SHARED) this.#shared.clear();
    this.#shared.set(this.#keyOf(subject), definition);
  }

  #keyOf({ kind, id }: Subject): string {
    return id < FIRST_LOCAL_ID ? `${kind} ${id}` : `${kind} <${this.#terms.text(id)}`;
  }
}

function readsTable(definition: Definition): boolean {
  return definition.type === 'step' ? definition.step.type === 'link' : partsOf(definition).some(readsTable);
}
