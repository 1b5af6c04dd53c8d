import type { QueryTerms } from '../../eval/query-terms.js';
import { EMPTY_GRAPH } from '../../store/sources/tree-source.js';
import type { Pattern } from '../../syntax/algebra.js';
import { isNullable, stepsOf } from '../../syntax/paths.js';
import { walk } from '../../syntax/traverse.js';
import type { Schema } from '../schema.js';
import { Properties } from './properties.js';

const inferableBySchema = new WeakMap<Schema, ReadonlySet<string>>();

/** False if the schema alone shows that the pattern matches no inferred triple, in any graph. */
export function mayInfer(pattern: Pattern, schema: Schema, terms: QueryTerms): boolean {
  const inferable =
    inferableBySchema.get(schema) ??
    new Set(new Properties(schema, EMPTY_GRAPH, terms).inferable().map((id) => terms.text(id)));
  inferableBySchema.set(schema, inferable);

  let found = false;
  walk(pattern, (node) => {
    if (node.type === 'bgp') {
      found ||= node.triples.some(
        ({ predicate }) => predicate.termType !== 'NamedNode' || inferable.has(predicate.value),
      );
    } else if (node.type === 'path') {
      found ||=
        isNullable(node.path) ||
        stepsOf(node.path).some((step) => step.type !== 'link' || inferable.has(step.iri.value));
    } else if (node.type === 'call') {
      found ||= node.callee.followsArcs === true && inferable.size > 0;
    }
    return !found;
  });
  return found;
}
