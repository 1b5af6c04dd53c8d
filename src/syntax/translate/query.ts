import type * as Tree from '@traqula/rules-sparql-1-2';
import { factory } from '../../terms/factory.js';
import type { Query, QueryForm } from '../request.js';
import { declare, translateDataset } from './prologue.js';
import { translateSolutions } from './solutions.js';
import { translateTemplate } from './template.js';
import { variableOrIri } from './terms.js';
import type { Translation } from './translation.js';

function form(node: Tree.Query, variables: readonly string[], translation: Translation): QueryForm {
  switch (node.subType) {
    case 'select':
      return { form: 'select', variables };
    case 'construct':
      return { form: 'construct', template: translateTemplate([node.template], 'CONSTRUCT', translation) };
    case 'describe': {
      const resources = node.variables.flatMap((item) =>
        item.type === 'wildcard' ? variables.map((name) => factory.variable(name)) : variableOrIri(item, translation),
      );
      return { form: 'describe', resources };
    }
    case 'ask':
      return { form: 'ask' };
  }
}

export function translateQuery(
  node: Tree.Query,
  translation: Translation,
): QueryForm & Pick<Query, 'dataset' | 'pattern'> {
  declare(node.context, translation);
  const dataset = translateDataset(node.datasets, translation);
  const { pattern, variables } = translateSolutions(node, translation);
  return { ...form(node, variables, translation), dataset, pattern };
}
