/** What the ends of inferred arcs can be. */
import type { Steps } from '../../common/steps.js';
import { GRAPH } from '../../store/quad-source.js';
import { isResource } from '../../syntax/build.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind, type KindSet } from '../../terms/kind.js';
import type { Pair } from '../links.js';
import { among, chain, directed, either, having, type Definition } from './definition.js';
import { CLASSES_PER_STEP, hierarchyOf } from './hierarchy.js';
import type { Properties } from './properties.js';

const RESOURCES = (1 << Kind.Iri) | (1 << Kind.BlankNode);

const RESOURCE: Definition = { type: 'meeting', condition: isResource };

/** Whether a node, or the start of an arc, may be something that RDF allows only as an object. */
export function mayStartAtLiteral(definition: Definition, properties: Properties): boolean {
  const hasLiterals = (predicate: Id): boolean =>
    (properties.graph.statistics(predicate).objectKinds & ~RESOURCES) !== 0;
  const inPart = (part: Definition): boolean => mayStartAtLiteral(part, properties);
  switch (definition.type) {
    case 'stored':
      return definition.backwards && definition.predicates.some(hasLiterals);
    case 'marked':
      return definition.backwards || definition.pairs.some(([role]) => role < 0 && hasLiterals(-role));
    case 'valued':
      return definition.backwards || inPart(definition.parts[0]);
    case 'either':
      return definition.parts.some(inPart);
    case 'both':
      return definition.parts.every(inPart);
    default:
      return !('parts' in definition) || inPart(definition.parts[0]);
  }
}

/** Whether inference might give the graph a class or a value that it has no triple for. */
export function* lacksSchemaTerms({ schema, graph }: Properties): Steps<boolean> {
  // What one of several graphs has, another may lack.
  const isSeveral = graph.order(0).includes(GRAPH);
  const isMissing = (id: Id): boolean =>
    isSeveral || graph.count([id, UNBOUND, UNBOUND, UNBOUND]) + graph.count([UNBOUND, UNBOUND, id, UNBOUND]) === 0;
  const ids = schema.broader.objects.concat(hierarchyOf(schema).defined, schema.axioms.hasValue.objects);
  for (let start = 0; start < ids.length; start += CLASSES_PER_STEP) {
    if (ids.slice(start, start + CLASSES_PER_STEP).some(isMissing)) return true;
    yield;
  }
  return false;
}

/** The nodes that the arcs lead to from resources, in a form that need not go through all the arcs. */
export function objectsOf(arcs: Definition, properties: Properties): Definition {
  const inPart = (part: Definition): Definition => objectsOf(part, properties);
  if (arcs.type === 'either') return either(arcs.parts.map(inPart));
  if (arcs.type === 'chain') return having(directed(chain(arcs.parts.slice(1)), true), inPart(arcs.parts[0]));
  if (arcs.type === 'marked' && !arcs.backwards) {
    const kindsAt = ([role]: Pair): KindSet => (role > 0 ? RESOURCES : properties.graph.statistics(-role).objectKinds);
    const pairs = arcs.pairs.filter((pair) => (kindsAt(pair) & RESOURCES) !== 0);
    const unsure = pairs.filter((pair) => (kindsAt(pair) & ~RESOURCES) !== 0);
    const sure = among([...new Set(pairs.filter((pair) => !unsure.includes(pair)).map(([, id]) => id))]);
    return unsure.length === 0 ? sure : either([sure, having({ ...arcs, pairs: unsure, backwards: true }, RESOURCE)]);
  }
  return having(directed(arcs, true), mayStartAtLiteral(arcs, properties) ? RESOURCE : undefined);
}
