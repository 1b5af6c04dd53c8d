import type { NamedNode } from '@rdfjs/types';
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { Pattern } from '../algebra.js';
import { allOf, filtered, joinOf } from '../build.js';
import type { Modify, UpdateOperation } from '../request.js';
import { translateTriples } from './basic-pattern.js';
import { translateDataset } from './dataset.js';
import { translateGroup } from './group-pattern.js';
import { declare } from './prologue.js';
import { mintingIn, SkolemMatches } from './skolem.js';
import { translateTemplate } from './template.js';
import { constant, variableOrIri } from './terms.js';
import type { Translation } from './translation.js';

function deleteWhere(blocks: readonly Tree.Quads[], translation: Translation): Modify {
  const skolems = new SkolemMatches(translation);
  const patterns = blocks.map((block): Pattern => {
    if (block.type !== 'graph') return joinOf(translateTriples([block], translation, skolems));
    const input = joinOf(translateTriples([block.triples], translation, skolems));
    return joinOf([
      { type: 'graph', name: variableOrIri(block.graph, translation, skolems.match), input },
      ...skolems.takeCalls(),
    ]);
  });
  const template = translateTemplate(blocks, 'DELETE WHERE', translation, { mint: skolems.match });
  const pattern = filtered(joinOf(patterns), allOf(skolems.conditions));
  return { type: 'modify', delete: template, insert: [], dataset: [], pattern };
}

function modify(node: Tree.UpdateOperationModify, translation: Translation): Modify {
  const graph = node.graph && constant(node.graph, translation);
  const minting = mintingIn(translation);
  const options = { defaultGraph: graph, mint: minting.mint };
  return {
    type: 'modify',
    ...(graph && { with: graph }),
    delete: translateTemplate(node.delete, 'DELETE', translation, options),
    insert: translateTemplate(node.insert, 'INSERT', translation, options),
    dataset: translateDataset(node.from, translation),
    pattern: minting.after(translateGroup(node.where.patterns, translation)),
  };
}

function operation(node: Tree.UpdateOperation, translation: Translation): UpdateOperation {
  const named = ({ graph }: Tree.GraphRefSpecific): NamedNode => constant(graph, translation);
  const namedOrDefault = (graph: Tree.GraphRefSpecific | Tree.GraphRefDefault): NamedNode | 'default' =>
    graph.subType === 'specific' ? named(graph) : 'default';

  switch (node.subType) {
    case 'insertdata':
      return { type: 'insertData', quads: translateTemplate(node.data, 'INSERT DATA', translation) };
    case 'deletedata':
      return { type: 'deleteData', quads: translateTemplate(node.data, 'DELETE DATA', translation) };
    case 'deletewhere':
      return deleteWhere(node.data, translation);
    case 'modify':
      return modify(node, translation);
    case 'load': {
      const into = node.destination && { into: named(node.destination) };
      return { type: 'load', silent: node.silent, source: constant(node.source, translation), ...into };
    }
    case 'create':
      return { type: 'create', silent: node.silent, graph: named(node.destination) };
    case 'clear':
    case 'drop': {
      const graph = node.destination.subType === 'specific' ? named(node.destination) : node.destination.subType;
      return { type: node.subType, silent: node.silent, graph };
    }
    default:
      return {
        type: node.subType,
        silent: node.silent,
        from: namedOrDefault(node.source),
        to: namedOrDefault(node.destination),
      };
  }
}

export function translateUpdate({ updates }: Tree.Update, translation: Translation): UpdateOperation[] {
  return updates.flatMap((step) => {
    declare(step.context, translation);
    translation.patternLabels.clear();
    return step.operation ? operation(step.operation, translation) : [];
  });
}
