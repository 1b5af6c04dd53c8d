import type * as RDF from '@rdfjs/types';
import type { Term } from '../../../terms/factory.js';
import { rdf, xsd } from '../../../terms/vocabulary.js';

/** What a document's directives have declared so far. */
export interface Declarations {
  readonly prefixes: ReadonlyMap<string, string>;
  /** Null if the relative IRI can't be resolved. */
  resolve(iri: string): string | null;
}

type Annotation = string | RDF.NamedNode | RDF.DirectionalLanguage;

const NOT_IN_IRI = /[\0- <>"{}|^`\\]/;
const PLAIN_ABSOLUTE_IRI = /^[a-zA-Z][a-zA-Z0-9+.-]*:[^\0- <>"{}|^`\\]*$/;
const SCHEME = /^[a-z][a-z0-9+.-]*:/i;
/** Most of the letters that names may have. */
const LETTER = String.raw`\w\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff`;
const BLANK_NODE = new RegExp(String.raw`^_:[${LETTER}](?:\.?[${LETTER}-])*$`);
const PREFIXED_NAME = new RegExp(
  String.raw`^(?:[a-zA-Z][\w-]*)?:(?![.-])(?:[${LETTER}.:-]|%[\da-fA-F]{2}|\\[_~.!$&'()*+,;=/?#@%-])*$(?<!\.)`,
);
const LANGUAGE = /^@(?!version)([a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*)(?:--(ltr|rtl))?$/;
const BARE_LITERALS: readonly (readonly [RegExp, RDF.NamedNode])[] = [
  [/^[+-]?\d+$/, xsd.integer],
  [/^[+-]?\d*\.\d+$/, xsd.decimal],
  [/^[+-]?(?:\d+\.\d*|\.?\d+)[eE][+-]?\d+$/, xsd.double],
  [/^(?:true|false)$/, xsd.boolean],
];
const ESCAPES = new Map(Array.from('tbnrf"\'\\', (letter, i) => [letter, '\t\b\n\r\f"\'\\'[i]]));

/** Past this, a regular expression might run out of stack. */
const MAX_NAME_LENGTH = 4096;
const MAX_ANNOTATIONS = 256;

/** Makes terms of tokens. It gives nothing for one that is malformed, or just unusual. */
export class TokenTerms {
  private readonly annotations = new Map<string, Annotation>();

  /** N-Triples and N-Quads have no `declarations`, and no abbreviations. */
  constructor(
    private readonly factory: RDF.DataFactory,
    private readonly declarations: Declarations | undefined,
  ) {}

  /** To be called when a declaration has changed. */
  forget(): void {
    this.annotations.clear();
  }

  /** From what stands between the angle brackets. */
  iri(text: string): RDF.NamedNode | undefined {
    if (PLAIN_ABSOLUTE_IRI.test(text)) return this.factory.namedNode(text);
    const iri = /\\[^uU]/.test(text) ? undefined : unescape(text);
    if (iri === undefined || NOT_IN_IRI.test(iri)) return undefined;
    const resolved = SCHEME.test(iri) ? iri : this.declarations?.resolve(iri);
    return resolved ? this.factory.namedNode(resolved) : undefined;
  }

  /** A blank node's label, a prefixed name, a number or a boolean. */
  name(token: string): Term | undefined {
    if (token.length > MAX_NAME_LENGTH) return undefined;
    if (token[0] === '_') return BLANK_NODE.test(token) ? this.factory.blankNode(token.slice(2)) : undefined;
    if (!this.declarations) return undefined;
    const colon = token.indexOf(':');
    if (colon < 0) {
      const datatype = BARE_LITERALS.find(([form]) => form.test(token))?.[1];
      return datatype && this.factory.literal(token, datatype);
    }
    const namespace = this.declarations.prefixes.get(token.slice(0, colon));
    if (namespace === undefined || !PREFIXED_NAME.test(token)) return undefined;
    const local = token.slice(colon + 1);
    return this.factory.namedNode(namespace + (local.includes('\\') ? local.replaceAll('\\', '') : local));
  }

  /** From what stands between the quotes, and what follows them. */
  literal(text: string, isLong: boolean, suffix: string): RDF.Literal | undefined {
    if (isLong ? !this.declarations : text.includes('\n') || text.includes('\r')) return undefined;
    const value = unescape(text);
    if (value === undefined) return undefined;
    if (suffix === '') return this.factory.literal(value);
    let annotation = this.annotations.get(suffix);
    if (annotation === undefined) {
      annotation = suffix[0] === '@' ? language(suffix) : this.datatype(suffix.slice(2));
      if (annotation === undefined) return undefined;
      if (this.annotations.size === MAX_ANNOTATIONS) this.forget();
      this.annotations.set(suffix, annotation);
    }
    return this.factory.literal(value, annotation);
  }

  private datatype(token: string): RDF.NamedNode | undefined {
    const term = token[0] === '<' ? this.iri(token.slice(1, -1)) : this.name(token);
    if (term?.termType !== 'NamedNode') return undefined;
    return term.equals(rdf.langString) || term.equals(rdf.dirLangString) ? undefined : term;
  }
}

function language(suffix: string): Annotation | undefined {
  const [, tag, direction] = (suffix.length <= MAX_NAME_LENGTH && LANGUAGE.exec(suffix)) || [];
  return tag && direction ? { language: tag, direction: direction as 'ltr' | 'rtl' } : tag;
}

function unescape(text: string): string | undefined {
  let value = '';
  let from = 0;
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', from)) {
    const letter = text[at + 1];
    const end = at + (letter === 'u' ? 6 : letter === 'U' ? 10 : 2);
    const character = end === at + 2 ? ESCAPES.get(letter) : fromHex(text.slice(at + 2, end));
    if (character === undefined || end > text.length) return undefined;
    value += text.slice(from, at) + character;
    from = end;
  }
  return from === 0 ? text : value + text.slice(from);
}

function fromHex(digits: string): string | undefined {
  const code = /^[\da-f]+$/i.test(digits) ? parseInt(digits, 16) : Infinity;
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? undefined : String.fromCodePoint(code);
}
