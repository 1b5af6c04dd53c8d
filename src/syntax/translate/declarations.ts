import type * as Tree from '@traqula/rules-sparql-1-2';
import type { Group } from '../algebra.js';
import { callerRows, type Declaration, type Remote, type Selector } from '../declaration.js';
import type { Aggregate } from '../expression.js';
import type { DeclarationNode, RemoteNode } from '../extensions/declarations.js';
import { spanOf, spanOfToken } from '../grammar/tree.js';
import { translateExpression } from './expressions.js';
import { translateGroup } from './group-pattern.js';
import { namedNode } from './terms.js';
import type { Translation } from './translation.js';

/** Puts one prologue's functions in force. Each can call the others, wherever they stand. */
export function declareFunctions(nodes: readonly DeclarationNode[], translation: Translation): void {
  if (nodes.length === 0) return;
  const heads = nodes.map((node) => head(node, translation));
  // A copy, since the calls of an update's earlier operations keep the functions that they were read under.
  const functions = (translation.functions = new Map(translation.functions));
  heads.forEach((declaration, index) => {
    if (heads.findIndex(({ iri }) => iri === declaration.iri) < index) {
      translation.fail(`The function <${declaration.iri}> is declared twice.`, declaration.span);
    }
    functions.set(declaration.iri, declaration);
  });
  heads.forEach((declaration, index) => {
    const body = translation.apart(() => translateBody(nodes[index], declaration, translation));
    functions.set(declaration.iri, { ...declaration, body });
  });
}

function head({ name, inputs, outputs }: DeclarationNode, translation: Translation): Declaration {
  const names = (variables: readonly Tree.TermVariable[]): string[] =>
    variables.map((variable, index) => {
      if (variables.findIndex(({ value }) => value === variable.value) === index) return variable.value;
      return translation.fail(`?${variable.value} is in this list twice.`, variable);
    });
  return {
    iri: namedNode(name, translation).value,
    inputs: names(inputs),
    outputs: names(outputs),
    span: spanOf(name),
  };
}

function translateBody(
  { body, method }: DeclarationNode,
  { inputs }: Declaration,
  translation: Translation,
): Declaration['body'] {
  if (body === undefined) return undefined;
  if (body.subType !== 'group') return remote(body, method?.image.toUpperCase(), translation);
  if (method) translation.fail(`A pattern function makes no request: remove ${method.image}.`, spanOfToken(method));
  return { kind: 'pattern', pattern: translateGroup(body.patterns, translation, callerRows(inputs)) };
}

function remote(node: RemoteNode, method: string | undefined, translation: Translation): Remote {
  const { subType: kind, format, columns } = node;
  if (columns.length % 2 === 1) {
    translation.fail('This column has no type. Follow its selector with one, such as "xs:string".', columns.at(-1));
  }
  const aggregates: Group['aggregates'][number][] = [];
  const sink = (aggregate: Aggregate): string => {
    const variable = translation.freshVariable().value;
    aggregates.push({ variable, aggregate });
    return variable;
  };
  const endpoint = translateExpression(node.endpoint, translation, sink);
  const parameters = node.parameters.map(({ name, value }) => ({
    name: name.value,
    value: value && translateExpression(value, translation, sink),
  }));
  if (kind === 'service' && aggregates.length > 0) {
    translation.fail('A SERVICE function gets one row at a time. To aggregate rows, write TABLE.', node.endpoint);
  }
  const postsData = parameters.some(({ value }) => value === undefined);
  const selector = (literal: Tree.TermLiteral): Selector => ({ text: literal.value, span: spanOf(literal) });
  return {
    kind,
    method: kind === 'table' || method === 'POST' || (postsData && method !== 'GET') ? 'POST' : 'GET',
    endpoint,
    parameters,
    aggregates,
    format,
    rows: selector(node.rows),
    columns: columns.flatMap((value, at) =>
      at % 2 ? [] : { value: selector(value), type: selector(columns[at + 1]) },
    ),
    prefixes: translation.namespaces.prefixes,
  };
}
