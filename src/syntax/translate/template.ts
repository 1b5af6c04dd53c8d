/** The triples of CONSTRUCT, and the quads of updates. */
import type { BlankNode, Variable } from '@rdfjs/types';
import type * as Tree from '@traqula/rules-sparql-1-2';
import { factory } from '../../terms/factory.js';
import type { PatternTerm } from '../algebra.js';
import type { QuadPattern } from '../request.js';
import type { SkolemSink } from './skolem.js';
import type { Translation } from './translation.js';
import { TripleExpander } from './triples.js';

export type TemplateKind = 'CONSTRUCT' | 'INSERT' | 'DELETE' | 'INSERT DATA' | 'DELETE DATA' | 'DELETE WHERE';

interface TemplateOptions {
  /** The graph of WITH. */
  readonly defaultGraph?: PatternTerm;
  readonly mint?: SkolemSink;
}

export function translateTemplate(
  blocks: readonly Tree.Quads[],
  kind: TemplateKind,
  translation: Translation,
  { defaultGraph, mint }: TemplateOptions = {},
): QuadPattern[] {
  const quads: QuadPattern[] = [];
  const blankNodes = new Map<string, BlankNode>();
  let graph: PatternTerm | undefined;

  const expander = new TripleExpander(translation, {
    variable: (node): Variable => {
      if (kind.endsWith('DATA')) {
        translation.fail(`${kind} cannot hold variables. Use ${kind.slice(0, 6)} { … } WHERE { … }.`, node);
      }
      return factory.variable(node.value);
    },
    blankNode: (label, place): BlankNode => {
      if (kind.startsWith('DELETE')) {
        translation.fail(`${kind} cannot hold blank nodes, written or implied. Match the node with a variable.`, place);
      }
      if (kind === 'INSERT DATA') {
        if ((translation.dataLabels.get(label) ?? blocks) !== blocks) {
          translation.fail('This blank node label is already used in another INSERT DATA of the request.', place);
        }
        translation.dataLabels.set(label, blocks);
      }
      const blankNode = blankNodes.get(label) ?? factory.blankNode(translation.freshVariable().value.replace('#', 'b'));
      blankNodes.set(label, blankNode);
      return blankNode;
    },
    skolem: mint,
    triple: (triple) => {
      const { subject, predicate, object, spans } = triple;
      quads.push(graph ? { subject, predicate, object, spans, graph } : triple);
    },
  });
  for (const block of blocks) {
    graph = block.type === 'graph' ? expander.term(block.graph, block) : defaultGraph;
    expander.block(block.type === 'graph' ? block.triples.triples : block.triples);
  }
  return quads;
}
