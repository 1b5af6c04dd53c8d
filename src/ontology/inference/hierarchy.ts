import type { Steps } from '../../common/steps.js';
import type { GivenGraph } from '../../plan/given-graph.js';
import { TemporaryGraph } from '../../store/sources/temporary-graph.js';
import { DEFAULT_GRAPH, type Id } from '../../terms/ids.js';
import { Links } from '../links.js';
import type { Schema } from '../schema.js';
import { repeated, type Definition } from './definition.js';

/** How many classes are visited in one step. */
export const CLASSES_PER_STEP = 1 << 12;

const known = new WeakMap<Schema, Hierarchy>();

export function hierarchyOf(schema: Schema): Hierarchy {
  let hierarchy = known.get(schema);
  if (!hierarchy) known.set(schema, (hierarchy = new Hierarchy(schema)));
  return hierarchy;
}

/** What inference derives from a schema's classes alone, and keeps for as long as the schema. */
class Hierarchy {
  #defined: Id[] | undefined;
  #upwards: Definition | undefined;
  #aboveDefined: Links | undefined;

  constructor(private readonly schema: Schema) {}

  /** The classes that an axiom other than one of the hierarchy can put a node in. */
  get defined(): readonly Id[] {
    const { domain, range, intersectionOf, onProperty } = this.schema.axioms;
    return (this.#defined ??= [
      ...new Set(domain.objects.concat(range.objects, intersectionOf.subjects, onProperty.subjects)),
    ]);
  }

  /** Arcs from each class to all above it, and from each of the `defined` to itself. */
  *upwards(): Steps<Definition> {
    if (this.#upwards) return this.#upwards;
    const { subjects, objects } = Links.concat([this.schema.broader, new Links(this.defined, this.defined)]);
    yield;
    // No predicate is sure to have an id that lasts as long as the schema, so the step takes any.
    const predicates = new Uint32Array(subjects.length).fill(DEFAULT_GRAPH);
    const arcs = new TemporaryGraph([new Uint32Array(subjects), predicates, new Uint32Array(objects)]);
    yield* arcs.sortAhead('all');
    const graph: GivenGraph = { name: 'class hierarchy', source: arcs.source };
    const step = { type: 'negatedSet', iris: [], graphs: [graph] } as const;
    return (this.#upwards = repeated({ type: 'step', step, backwards: false }));
  }

  /** The part of `broader` that leads up from the `defined`. */
  *aboveDefined(): Steps<Links> {
    if (this.#aboveDefined) return this.#aboveDefined;
    const reached = new Set(this.defined);
    const [subjects, objects]: Id[][] = [[], []];
    let visits = 0;
    for (const id of reached) {
      for (const above of this.schema.broader.from(id)) {
        subjects.push(id);
        objects.push(above);
        reached.add(above);
      }
      if (++visits % CLASSES_PER_STEP === 0) yield;
    }
    return (this.#aboveDefined = new Links(subjects, objects));
  }
}
