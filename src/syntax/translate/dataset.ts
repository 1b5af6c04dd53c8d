import type * as Tree from '@traqula/rules-sparql-1-2';
import type { DatasetClauseNode } from '../extensions/views.js';
import { spanOf } from '../grammar/tree.js';
import type { Construct, DatasetClause } from '../request.js';
import { mintingIn } from './skolem.js';
import { translateSolutions } from './solutions.js';
import { translateTemplate } from './template.js';
import { constant } from './terms.js';
import type { Translation } from './translation.js';

export function translateDataset({ clauses }: Tree.DatasetClauses, translation: Translation): DatasetClause[] {
  return clauses.map(({ clauseType, value, constructs }: DatasetClauseNode) => {
    const clause = { iri: constant(value, translation), named: clauseType !== 'default', span: spanOf(value) };
    if (!constructs) return clause;
    const subqueries = constructs.map((node) => translation.apart(() => translateConstruct(node, translation)));
    return { ...clause, view: { keepsBlankNodes: clauseType === 'namedv', constructs: subqueries } };
  });
}

export function translateConstruct(node: Tree.QueryConstruct, translation: Translation): Construct {
  const dataset = translateDataset(node.datasets, translation);
  const { pattern } = translateSolutions(node, translation);
  const minting = mintingIn(translation);
  const template = translateTemplate([node.template], 'CONSTRUCT', translation, { mint: minting.mint });
  return { template, dataset, pattern: minting.after(pattern) };
}
