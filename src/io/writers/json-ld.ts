import type { Quad, Term } from '@rdfjs/types';
import { rdf, xsd } from '../../terms/vocabulary.js';
import type { Chunks } from '../chunks.js';
import { groupBy } from './group.js';
import { safeLabel } from './spell.js';

/**
 * JSON-LD in expanded form, a node on each line. With no context, no IRI can be mistaken for a prefixed name.
 * A triple term is an embedded node, as in JSON-LD-star.
 */
export async function* writeJsonLd(chunks: Chunks<Quad>): AsyncIterable<string> {
  let separator = '[\n';
  for await (const quads of chunks) {
    if (quads.length === 0) continue;
    yield separator + groupBy(quads, 'graph').map(graphText).join(',\n');
    separator = ',\n';
  }
  yield separator === '[\n' ? '[]\n' : '\n]\n';
}

function graphText(quads: readonly Quad[]): string {
  const { graph } = quads[0];
  const nodes = groupBy(quads, 'subject').map((subject) => JSON.stringify(nodeObject(subject)));
  if (graph.termType === 'DefaultGraph') return `  ${nodes.join(',\n  ')}`;
  return `  {"@id":${JSON.stringify(identifier(graph))},"@graph":[\n    ${nodes.join(',\n    ')}\n  ]}`;
}

function nodeObject(quads: readonly Quad[]): object {
  const properties = groupBy(quads, 'predicate').map((property): [string, unknown] => {
    const { predicate } = property[0];
    const objects = property.map(({ object }) => object);
    return predicate.equals(rdf.type) && objects.every(({ termType }) => termType === 'NamedNode')
      ? ['@type', objects.map(identifier)]
      : [predicate.value, objects.map(valueOf)];
  });
  return { '@id': identifier(quads[0].subject), ...Object.fromEntries(properties) };
}

function identifier(term: Term): string | object {
  if (term.termType === 'Quad')
    return { '@id': identifier(term.subject), [term.predicate.value]: valueOf(term.object) };
  return term.termType === 'BlankNode' ? `_:${safeLabel(term.value)}` : term.value;
}

function valueOf(term: Term): object {
  if (term.termType !== 'Literal') return { '@id': identifier(term) };
  const { value, language, direction, datatype } = term;
  if (language) return { '@value': value, '@language': language, '@direction': direction || undefined };
  return { '@value': value, '@type': datatype.equals(xsd.string) ? undefined : datatype.value };
}
