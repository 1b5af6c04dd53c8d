/** The patterns and queries of a SPARQL.js tree, as text. */
import type * as Js from 'sparqljs';
import { words, writeVariable } from '../write/terms.js';
import { expression, keyword, path, term, unknownNode } from './expressions.js';

export function triples(nodes: readonly Js.Triple[]): string {
  return nodes
    .map(
      ({ subject, predicate, object }) => `${term(subject, 'reified')} ${path(predicate)} ${term(object, 'reified')} .`,
    )
    .join(' ');
}

export function group(patterns: readonly Js.Pattern[]): string {
  const [only] = patterns;
  return `{ ${patterns.length === 1 && only.type === 'query' ? query(only) : patterns.map(element).join(' ')} }`;
}

function values(rows: readonly Js.ValuePatternRow[]): string {
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = (row: Js.ValuePatternRow): string[] =>
    keys.map((key) => (Object.hasOwn(row, key) && row[key] ? term(row[key]) : 'UNDEF'));
  const variables = keys.map((key) => writeVariable(key.replace(/^[?$]/, '')));
  return `VALUES (${variables.join(' ')}) { ${rows.map((row) => `(${cells(row).join(' ')})`).join(' ')} }`;
}

function element(node: Js.Pattern): string {
  switch (node.type) {
    case 'bgp':
      return triples(node.triples);
    case 'group':
      return group(node.patterns);
    case 'query':
      return group([node]);
    case 'union':
      return node.patterns.map((branch) => group(branch.type === 'group' ? branch.patterns : [branch])).join(' UNION ');
    case 'optional':
    case 'minus':
      return `${keyword(node.type)} ${group(node.patterns)}`;
    case 'graph':
    case 'service':
      return words(
        keyword(node.type),
        'silent' in node && node.silent && 'SILENT',
        term(node.name),
        group(node.patterns),
      );
    case 'filter':
      return `FILTER(${expression(node.expression).text})`;
    case 'bind':
      return `BIND${assignment(node)}`;
    case 'values':
      return values(node.values);
    default:
      return unknownNode(node);
  }
}

function assignment(node: { expression: Js.Expression; variable?: Js.VariableTerm }): string {
  return `(${words(expression(node.expression).text, node.variable && `AS ${term(node.variable)}`)})`;
}

export function dataset(word: 'FROM' | 'USING', graphs: Partial<Js.BaseQuery['from']>): string {
  return words(
    ...(graphs?.default ?? []).map((graph) => `${word} ${term(graph)}`),
    ...(graphs?.named ?? []).map((graph) => `${word} NAMED ${term(graph)}`),
  );
}

function head(node: Js.Query): string {
  if (node.queryType === 'CONSTRUCT') return `{ ${triples(node.template ?? [])} }`;
  if (node.queryType === 'ASK') return '';
  return node.variables.map((item) => ('expression' in item ? assignment(item) : term(item))).join(' ');
}

export function query(node: Js.Query): string {
  // SPARQL.js gives modifiers to every form, though its types have them only for SELECT.
  const { distinct, reduced, group: keys, having, order, limit, offset } = node as Js.SelectQuery;
  const clause = <Item>(word: string, items: Item[] | undefined, write: (item: Item) => string): string =>
    items?.length ? `${word} ${items.map(write).join(' ')}` : '';
  return words(
    keyword(node.queryType),
    distinct ? 'DISTINCT' : reduced && 'REDUCED',
    head(node),
    dataset('FROM', node.from),
    `WHERE ${group(node.where ?? [])}`,
    clause('GROUP BY', keys, assignment),
    clause('HAVING', having, (condition) => `(${expression(condition).text})`),
    clause('ORDER BY', order, (item) => `${item.descending ? 'DESC' : 'ASC'}(${expression(item.expression).text})`),
    limit !== undefined && `LIMIT ${BigInt(limit)}`,
    offset !== undefined && `OFFSET ${BigInt(offset)}`,
    node.values && values(node.values),
  );
}
