/** The terms, paths and expressions of a SPARQL.js tree, as text. */
import type * as Js from 'sparqljs';
import { argumentList, operation, primary, type Written } from '../write/operators.js';
import { writeIri, writeLiteral, writeString, writeVariable } from '../write/terms.js';
import { group } from './patterns.js';

export function unknownNode(node: unknown): never {
  throw new TypeError(`it has the unknown part ${JSON.stringify(node)?.slice(0, 80)}`);
}

/** A word that the tree gives as a string, and that must not be more than a word. */
export function keyword(word: string): string {
  return /^\w+$/.test(word) ? word.toUpperCase() : unknownNode(word);
}

/** @param quoted How to write a quoted triple. Among triples, it means what the `<< >>` of its text does in SPARQL 1.2. */
export function term(node: Js.Term | Js.Wildcard, quoted: 'reified' | 'term' = 'term'): string {
  switch (node.termType) {
    case 'NamedNode':
      // SPARQL.js leaves in the backslashes of escapes in prefixed names.
      return writeIri(node.value.replace(/\\(?=[^a-z\d\\])/gi, ''));
    case 'Literal':
      return writeLiteral(node);
    case 'Variable':
      return writeVariable(node.value);
    case 'BlankNode':
      return `_:b${node.value.replace(/[^A-Za-z\d]/g, (other) => `_${other.charCodeAt(0)}_`)}`;
    case 'Wildcard':
      return '*';
    case 'Quad': {
      const parts = [node.subject, node.predicate, node.object].map((part) => term(part, quoted)).join(' ');
      return quoted === 'term' ? `<<( ${parts} )>>` : `<< ${parts} >>`;
    }
    default:
      return unknownNode(node);
  }
}

export function path(node: Js.PropertyPath | Js.Term): string {
  if ('termType' in node) return term(node);
  const items = (node.items as (Js.PropertyPath | Js.Term)[]).map(path);
  switch (node.pathType) {
    case '/':
    case '|':
      return `(${items.join(node.pathType)})`;
    case '^':
      return `(^${items[0]})`;
    case '*':
    case '+':
    case '?':
      return `(${items[0]}${node.pathType})`;
    case '!':
      return `(!(${(node.items as (Js.PropertyPath | Js.Term)[]).flatMap(negatedMembers).join('|')}))`;
    default:
      return unknownNode(node);
  }
}

function negatedMembers(node: Js.PropertyPath | Js.Term): string[] {
  if ('termType' in node) return [term(node)];
  const members = (node.items as (Js.PropertyPath | Js.Term)[]).flatMap(negatedMembers);
  return node.pathType === '^' ? members.map((member) => `^${member}`) : members;
}

export function expression(node: Js.Expression | Js.Wildcard): Written {
  if ('termType' in node) return primary(term(node));
  if (Array.isArray(node)) return unknownNode(node);
  switch (node.type) {
    case 'operation': {
      const name = node.operator.toLowerCase();
      if (name === 'exists' || name === 'notexists') {
        const patterns = node.args as Js.Pattern[];
        const [only] = patterns;
        const body = group(patterns.length === 1 && only.type === 'group' ? only.patterns : patterns);
        return primary(`${name === 'exists' ? '' : 'NOT '}EXISTS ${body}`);
      }
      if (!/^(\w+|[|&=!<>+*/-]{1,2})$/.test(name)) unknownNode(name);
      return operation(name, (node.args.flat() as Js.Expression[]).map(expression));
    }
    case 'functionCall': {
      const iri = typeof node.function === 'string' ? writeIri(node.function) : term(node.function);
      return primary(iri + argumentList(node.args.map(expression), node.distinct));
    }
    case 'aggregate': {
      const distinct = node.distinct ? 'DISTINCT ' : '';
      const separator = node.separator === undefined ? '' : `; SEPARATOR=${writeString(node.separator)}`;
      return primary(`${keyword(node.aggregation)}(${distinct}${expression(node.expression).text}${separator})`);
    }
    default:
      return unknownNode(node);
  }
}
