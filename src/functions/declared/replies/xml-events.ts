/** XML text to events. Both ways of reading a reply go through here, so they see one document, under the same limits. */
import { SaxesParser } from '@rubensworks/saxes';
import { declaredEntities } from '../../../io/readers/xml-entities.js';
import { MalformedReply } from './format.js';

export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

/** Entities may add this many characters, and this many more for each one of the document. */
const FREE_EXPANSION = 1 << 20;
const EXPANSION_RATIO = 10;

const BYTES_PER_OPEN_ELEMENT = 400;

export interface XmlName {
  /** As it is written. */
  readonly name: string;
  /** Empty for no namespace. */
  readonly uri: string;
  readonly local: string;
}

export interface XmlAttribute extends XmlName {
  readonly value: string;
}

export interface XmlElement extends XmlName {
  /** Without the declarations of namespaces. */
  readonly attributes: readonly XmlAttribute[];
}

export interface XmlHandler {
  open(element: XmlElement): void;
  close(): void;
  /** A whole text node, its CDATA sections included. */
  text(text: string): void;
  comment?(text: string): void;
  instruction?(target: string, text: string): void;
}

type Namespaces = ReadonlyMap<string, string>;

const NO_ATTRIBUTES: readonly never[] = [];

/** Keep it a subclass: with an eighth handler, V8 makes a dictionary of a plain `SaxesParser`, which is far slower. */
class Parser extends SaxesParser {
  override fail(message: string): never {
    throw new MalformedReply('XML', `line ${this.line}, column ${this.column}: ${message}`);
  }
}

/** It resolves namespaces itself, since the parser's own way doubles the time for documents that have none. */
export class XmlEvents {
  readonly #parser = new Parser();
  readonly #handler: XmlHandler;
  /** For the document, and then for each open element. */
  readonly #scopes: Namespaces[] = [new Map([['xml', XML_NAMESPACE]])];
  /** Those of the tag that is being read. */
  #attributes: { name: string; value: string }[] = [];
  #text = '';
  #expansionLeft = FREE_EXPANSION;
  /** How many characters have come since the chunk that had the last tag. */
  #sinceTag = 0;

  constructor(handler: XmlHandler) {
    const parser = this.#parser;
    const addText = (text: string): void => {
      if (this.#scopes.length > 1) this.#text += text;
    };
    this.#handler = handler;
    parser.on('attribute', (attribute) => this.#attributes.push(attribute));
    parser.on('opentag', ({ name }) => this.#open(name));
    parser.on('closetag', () => {
      this.#endText();
      this.#scopes.pop();
      handler.close();
    });
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('comment', (text) => {
      this.#endText();
      handler.comment?.(text);
    });
    parser.on('processinginstruction', ({ target, body }) => {
      this.#endText();
      handler.instruction?.(target, body);
    });
    parser.on('doctype', (doctype) => this.#declare(doctype));
  }

  /** Roughly the memory that the open elements take, and the text or tag that has yet to end. */
  get heldBytes(): number {
    return BYTES_PER_OPEN_ELEMENT * this.#scopes.length + 2 * this.#sinceTag;
  }

  write(text: string): void {
    this.#sinceTag += text.length;
    this.#expansionLeft += text.length * EXPANSION_RATIO;
    this.#parser.write(text);
  }

  end(): void {
    this.#parser.close();
  }

  #endText(): void {
    this.#sinceTag = 0;
    if (this.#text === '') return;
    this.#handler.text(this.#text);
    this.#text = '';
  }

  #open(name: string): void {
    this.#endText();
    const written = this.#attributes;
    let scope = this.#scopes[this.#scopes.length - 1];
    let attributes: readonly XmlAttribute[] = NO_ATTRIBUTES;
    if (written.length > 0) {
      this.#attributes = [];
      if (written.some(isDeclaration)) {
        const declared = written.filter(isDeclaration).map(({ name, value }) => [name.slice(6), value] as const);
        scope = new Map([...scope, ...declared]);
      }
      attributes = written
        .filter((attribute) => !isDeclaration(attribute))
        .map(({ name, value }) => ({ name, uri: this.#uriOf(name, scope) ?? '', local: localOf(name), value }));
    }
    this.#scopes.push(scope);
    const uri = this.#uriOf(name, scope);
    if (uri === undefined) this.#handler.open({ name, uri: scope.get('') ?? '', local: name, attributes });
    else this.#handler.open({ name, uri, local: localOf(name), attributes });
  }

  /** Nothing for a name without a prefix. */
  #uriOf(name: string, scope: Namespaces): string | undefined {
    const colon = name.indexOf(':');
    if (colon < 0) return undefined;
    const uri = scope.get(name.slice(0, colon));
    if (!uri) this.#parser.fail(`the prefix of ${name} is not declared.`);
    return uri;
  }

  #declare(doctype: string): void {
    for (const [name, text] of declaredEntities(doctype)) {
      const get = (): string => {
        if ((this.#expansionLeft -= text.length) >= 0) return text;
        throw new Error(`its entities expand to more than ${EXPANSION_RATIO} times its size`);
      };
      Object.defineProperty(this.#parser.ENTITIES, name, { get });
    }
  }
}

function isDeclaration({ name }: { readonly name: string }): boolean {
  return name === 'xmlns' || name.startsWith('xmlns:');
}

function localOf(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
