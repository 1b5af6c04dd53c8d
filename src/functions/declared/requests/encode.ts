/** Terms as the text of a request. */
import { hexCode } from '../../../common/wording.js';
import type { Batch } from '../../../eval/batch.js';
import type { QueryTerms } from '../../../eval/query-terms.js';
import type { Term } from '../../../terms/factory.js';
import { UNBOUND } from '../../../terms/ids.js';
import { toNTriples } from '../../../terms/n-triples.js';
import { namespaces } from '../../../terms/vocabulary.js';
import { requestError, type HttpRequest } from '../../http/request.js';
import { isNumericType } from '../replies/column-types.js';
import type { RemoteFunction } from './remote-function.js';

const ACCEPT = { xml: 'application/xml, text/xml, */*;q=0.1', json: 'application/json, */*;q=0.1' };
const FORM = 'application/x-www-form-urlencoded; charset=UTF-8';

const NOT_IN_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const XML_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' };
const FINITE_NUMBER = /^([+-]?)(?=\.?\d)0*(\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/;

type Cell = readonly [name: string, term: Term];

/** @param values Those of `parameterValues`. */
export function encodeRequest(
  fn: RemoteFunction,
  values: readonly Term[],
  table: Batch,
  terms: QueryTerms,
): HttpRequest {
  const { method, format, parameters } = fn.remote;
  const [endpoint, ...given] = values.map(textOf);
  const head = { caller: `The function ${fn.name}`, url: endpoint, accept: ACCEPT[format] };
  const data = (): string => {
    const rows = Array.from({ length: table.length }, (_, row) =>
      fn.inputs.flatMap((name, index): Cell[] => {
        const id = table.columns[index]?.[row] ?? UNBOUND;
        return id === UNBOUND ? [] : [[name, terms.term(id)]];
      }),
    );
    return format === 'xml' ? xmlData(rows, head) : jsonData(rows);
  };
  const pairs = parameters.map(({ name, value }) => [name, value ? (given.shift() as string) : data()]);
  const form = new URLSearchParams(pairs).toString();
  if (method === 'POST') return { ...head, body: { type: FORM, text: form } };
  if (form === '') return head;
  // Not every server reads a + in a URL as a space.
  const url = endpoint.replace(/#.*/s, '');
  return { ...head, url: url + (/[?&]$/.test(url) ? '' : url.includes('?') ? '&' : '?') + form.replaceAll('+', '%20') };
}

function textOf(term: Term): string {
  return term.termType === 'NamedNode' || term.termType === 'Literal' ? term.value : toNTriples(term);
}

function xmlData(rows: readonly Cell[][], request: HttpRequest): string {
  const escaped = (text: string): string => {
    const illegal = NOT_IN_XML.exec(text)?.[0];
    if (illegal)
      throw requestError(request, 'QUERY', `a value holds U+${hexCode(illegal)}, which XML can't carry. Use json`);
    return text.replace(/[&<>\r]/g, (character) => XML_ESCAPES[character]);
  };
  const element = ([name, term]: Cell): string => {
    const language = term.termType === 'Literal' && term.language ? ` xml:lang="${term.language}"` : '';
    const type = escaped(typeName(term)).replaceAll('"', XML_ESCAPES['"']);
    return `<${name} type="${type}"${language}>${escaped(textOf(term))}</${name}>`;
  };
  return `<data>${rows.map((cells) => `<row>${cells.map(element).join('')}</row>`).join('')}</data>`;
}

function typeName(term: Term): string {
  if (term.termType === 'NamedNode') return 'xs:anyURI';
  if (term.termType !== 'Literal' || term.language) return 'xs:string';
  const { value } = term.datatype;
  return value.startsWith(namespaces.xsd) ? `xs:${value.slice(namespaces.xsd.length)}` : value;
}

/** Written by hand, so that a number keeps all its digits. */
function jsonData(rows: readonly Cell[][]): string {
  const member = ([name, term]: Cell): string => `${JSON.stringify(name)}:${jsonValue(term)}`;
  return `[${rows.map((cells) => `{${cells.map(member).join(',')}}`).join(',')}]`;
}

function jsonValue(term: Term): string {
  const type = typeName(term);
  if (type === 'xs:boolean' && /^(?:true|false|1|0)$/.test(term.value)) return String(/true|1/.test(term.value));
  const number = type.startsWith('xs:') && isNumericType(type.slice(3)) && FINITE_NUMBER.exec(term.value);
  if (!number) return JSON.stringify(textOf(term));
  const [, sign, whole, fraction, exponent = ''] = number;
  return (sign === '-' ? sign : '') + (whole || '0') + (fraction ? `.${fraction}` : '') + exponent;
}
