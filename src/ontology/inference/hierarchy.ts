import type { GivenGraph } from '../../plan/given-graph.js';
import { TemporaryGraph } from '../../store/sources/temporary-graph.js';
import { DEFAULT_GRAPH, type Id } from '../../terms/ids.js';
import type { Schema } from '../schema.js';
import { repeated, type Definition } from './definition.js';

const known = new WeakMap<Schema, Definition>();

/** The classes that an axiom other than one of the hierarchy can put a node in. */
export function definedClasses({ axioms }: Schema): Id[] {
  const { domain, range, intersectionOf, onProperty } = axioms;
  return [...new Set([...domain.objects, ...range.objects, ...intersectionOf.subjects, ...onProperty.subjects])];
}

/** Arcs from each class to all above it, and from each of the `definedClasses` to itself. */
export function upwards(schema: Schema): Definition {
  let arcs = known.get(schema);
  if (!arcs) {
    const defined = definedClasses(schema);
    const subjects = [...schema.broader.subjects, ...defined];
    // No predicate is sure to have an id that lasts as long as the schema, so the step takes any.
    const triples = [subjects, subjects.map(() => DEFAULT_GRAPH), [...schema.broader.objects, ...defined]];
    const { source } = new TemporaryGraph(triples.map((ids) => Uint32Array.from(ids)));
    const graph: GivenGraph = { name: 'class hierarchy', source };
    arcs = repeated({ type: 'step', step: { type: 'negatedSet', iris: [], graphs: [graph] }, backwards: false });
    known.set(schema, arcs);
  }
  return arcs;
}
