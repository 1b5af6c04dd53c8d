import type { Quad } from '@rdfjs/types';
import { factory } from '../../terms/factory.js';
import { rdf } from '../../terms/vocabulary.js';
import type { Chunks } from '../chunks.js';
import { Abbreviator, type Prefixes } from './abbreviator.js';
import { groupBy } from './group.js';
import { spell } from './spell.js';

/** TriG, which is Turtle as long as there is no named graph. A prefix is declared before the first chunk that uses it. */
export async function* writeTriG(chunks: Chunks<Quad>, prefixes?: Prefixes): AsyncIterable<string> {
  const terms = new Abbreviator(prefixes);
  let separator = '';
  for await (const quads of chunks) {
    if (quads.length === 0) continue;
    const declared = terms.used.size;
    const blocks = groupBy(quads, 'graph').map((graph) => graphBlock(graph, terms));
    const declarations = [...terms.used]
      .slice(declared)
      .map(([prefix, namespace]) => `@prefix ${prefix}: ${spell(factory.namedNode(namespace))} .\n`);
    if (declarations.length > 0) blocks.unshift(declarations.sort().join(''));
    yield separator + blocks.join('\n');
    separator = '\n';
  }
}

function graphBlock(quads: readonly Quad[], terms: Abbreviator): string {
  const { graph } = quads[0];
  const indent = graph.termType === 'DefaultGraph' ? '' : '  ';
  const statements = groupBy(quads, 'subject').map((subject) => statement(subject, terms, indent));
  return indent ? `${terms.spell(graph)} {\n${statements.join('\n')}}\n` : statements.join('\n');
}

function statement(quads: readonly Quad[], terms: Abbreviator, indent: string): string {
  const properties = groupBy(quads, 'predicate').map((property) => {
    const { predicate } = property[0];
    const verb = predicate.equals(rdf.type) ? 'a' : terms.spell(predicate);
    return `${verb} ${property.map(({ object }) => terms.spell(object)).join(`,\n${indent}    `)}`;
  });
  return `${indent}${terms.spell(quads[0].subject)} ${properties.join(` ;\n${indent}  `)} .\n`;
}
