/** The update operations of a SPARQL.js tree, as text. */
import type * as Js from 'sparqljs';
import { words } from '../write/terms.js';
import { keyword, term, unknownNode } from './expressions.js';
import { dataset, group, triples } from './patterns.js';

function quads(blocks: readonly Js.Quads[] = []): string {
  const written = blocks.map((block) =>
    block.type === 'graph' ? `GRAPH ${term(block.name)} { ${triples(block.triples)} }` : triples(block.triples),
  );
  return `{ ${written.join(' ')} }`;
}

function graph(node: Js.GraphReference): string {
  if (node.name) return `GRAPH ${term(node.name)}`;
  return node.all ? 'ALL' : node.named ? 'NAMED' : node.default ? 'DEFAULT' : unknownNode(node);
}

function change(node: Js.InsertDeleteOperation): string {
  switch (node.updateType) {
    case 'insert':
      return `INSERT DATA ${quads(node.insert)}`;
    case 'delete':
      return `DELETE DATA ${quads(node.delete)}`;
    case 'deletewhere':
      return `DELETE WHERE ${quads(node.delete)}`;
    case 'insertdelete':
      return words(
        node.graph && `WITH ${term(node.graph)}`,
        `DELETE ${quads(node.delete)} INSERT ${quads(node.insert)}`,
        dataset('USING', node.using),
        `WHERE ${group(node.where)}`,
      );
    default:
      return unknownNode(node);
  }
}

export function updateOperation(node: Js.UpdateOperation): string {
  if ('updateType' in node) return change(node);
  const start = words(keyword(node.type), node.silent && 'SILENT');
  switch (node.type) {
    case 'load':
      return words(start, term(node.source), node.destination && `INTO GRAPH ${term(node.destination)}`);
    case 'add':
    case 'copy':
    case 'move':
      return `${start} ${graph(node.source)} TO ${graph(node.destination)}`;
    default:
      return `${start} ${graph(node.graph)}`;
  }
}
