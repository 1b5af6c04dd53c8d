import type * as Tree from '@traqula/rules-sparql-1-2';
import { counted } from '../../common/wording.js';
import type { Term } from '../../terms/factory.js';
import type { Values } from '../algebra.js';
import { tripleTerm } from '../build.js';
import { spanOfToken, type DataBlock, type DataValue } from '../grammar/tree.js';
import { constant } from './terms.js';
import type { Translation } from './translation.js';

function dataTerm(node: NonNullable<DataValue>, translation: Translation): Term {
  if (node.subType !== 'triple') return constant(node, translation);
  const part = (inner: Tree.Term): Term => dataTerm(inner as NonNullable<DataValue>, translation);
  return tripleTerm(part(node.subject), part(node.predicate), part(node.object));
}

export function translateValues(node: Tree.PatternValues, translation: Translation): Values {
  const block = node as unknown as DataBlock;
  const variables = new Set<string>();
  for (const variable of block.variables) {
    if (variables.has(variable.value)) translation.fail(`VALUES lists ?${variable.value} twice.`, variable);
    variables.add(translation.binds(variable));
  }
  const rows = block.rows.map(({ open, values }) => {
    if (values.length !== variables.size) {
      const reason = `This row has ${counted(values.length, 'value')} for ${counted(variables.size, 'variable')}.`;
      translation.fail(`${reason} Give one for each, with UNDEF for none.`, spanOfToken(open));
    }
    return values.map((value) => value && dataTerm(value, translation));
  });
  return { type: 'values', variables: [...variables], rows };
}
