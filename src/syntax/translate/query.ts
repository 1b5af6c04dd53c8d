import type * as Tree from '@traqula/rules-sparql-1-2';
import { factory } from '../../terms/factory.js';
import type { Query, QueryForm } from '../request.js';
import { translateConstruct, translateDataset } from './dataset.js';
import { declare } from './prologue.js';
import { mintingIn, type SkolemSink } from './skolem.js';
import { translateSolutions } from './solutions.js';
import { variableOrIri } from './terms.js';
import type { Translation } from './translation.js';

function form(
  node: Exclude<Tree.Query, Tree.QueryConstruct>,
  variables: readonly string[],
  translation: Translation,
  mint: SkolemSink,
): QueryForm {
  switch (node.subType) {
    case 'select':
      return { form: 'select', variables };
    case 'describe': {
      const resources = node.variables.flatMap((item) =>
        item.type === 'wildcard'
          ? variables.map((name) => factory.variable(name))
          : variableOrIri(item, translation, mint),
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
  if (node.subType === 'construct') return { form: 'construct', ...translateConstruct(node, translation) };
  const dataset = translateDataset(node.datasets, translation);
  const { pattern, variables } = translateSolutions(node, translation);
  const minting = mintingIn(translation);
  return { ...form(node, variables, translation, minting.mint), dataset, pattern: minting.after(pattern) };
}
