import type { Quad } from '@rdfjs/types';
import { RdfXmlParser, type IActiveTag } from 'rdfxml-streaming-parser';
import { messageOf, TercetError } from '../../terms/errors.js';
import { namespaces, rdf } from '../../terms/vocabulary.js';
import type { FileInput } from '../file-format.js';
import { inPieces } from './pieces.js';
import { declaredEntities } from './xml-entities.js';
import { escapeText, inLiteral, type XmlTag } from './xml-literal.js';

type Namespaces = Readonly<Record<string, string | undefined>>;

/** The private members that it takes to drive the library without its stream, and to mend it. */
interface Internals {
  readonly activeTagStack: IActiveTag[];
  readonly saxParser: {
    readonly line: number;
    readonly column: number;
    readonly ENTITIES: Record<string, string>;
    /** What the tag that is being opened declares, and what XML itself does. */
    readonly topNS: Namespaces;
    readonly ns: Namespaces;
    resolve(prefix: string): string | undefined;
    write(text: string): void;
    close(): void;
  };
}

/** RDF/XML still allows these attributes without their `rdf:`. */
const UNQUALIFIED = ['ID', 'about', 'resource', 'parseType', 'type'];
const PARSE_TYPES = ['Resource', 'Collection', 'Literal', 'Triple'];

export async function* readRdfXml(input: FileInput): AsyncIterable<Quad[]> {
  const parser = new MendedParser({ dataFactory: input.factory, baseIRI: input.baseIRI, trackPosition: true });
  const xml = parser.internals.saxParser;
  try {
    for await (const text of inPieces(input.text(), '>')) {
      xml.write(text);
      yield parser.quads.splice(0);
    }
    // The library never does this, and so would accept a file that is cut short.
    xml.close();
  } catch (cause) {
    if (cause instanceof TercetError) throw cause;
    const reason = messageOf(cause)
      .replace(/^(\d+:\d+|Line \d+ column \d+): /, '')
      .replace(/^Found invalid relative IRI '(.*)' for a missing baseIRI/, 'The relative IRI <$1> needs a baseIRI')
      .replace(/^./, (initial) => initial.toUpperCase());
    throw input.error(reason, { line: xml.line, column: xml.column || undefined, cause });
  }
}

/** Each override stands for data that the library loses or misreads without a word. */
class MendedParser extends RdfXmlParser {
  readonly quads: Quad[] = [];
  /** For each element that is open inside an XML literal, the namespaces that the literal has declared. */
  private readonly literalScopes: ReadonlyMap<string, string>[] = [];
  /** The property element around the node element that is being opened. */
  private enclosing: IActiveTag | undefined;
  /** For each open element, all the namespaces in force. The XML parser would search them all for each name. */
  private readonly scopes: ReadonlyMap<string, string>[] = [];

  constructor(...options: ConstructorParameters<typeof RdfXmlParser>) {
    super(...options);
    const xml = this.internals.saxParser;
    xml.resolve = (prefix) => xml.topNS[prefix] ?? this.scopes.at(-1)?.get(prefix) ?? xml.ns[prefix];
  }

  get internals(): Internals {
    return this as unknown as Internals;
  }

  override push(quad: Quad): boolean {
    this.quads.push(quad);
    return true;
  }

  protected override onDoctype(doctype: string): void {
    for (const [name, value] of declaredEntities(doctype)) this.internals.saxParser.ENTITIES[name] = value;
  }

  protected override onTag(tag: XmlTag): void {
    const outer = this.scopes.at(-1) ?? new Map<string, string>();
    const declared = Object.entries(tag.ns);
    this.scopes.push(declared.length > 0 ? new Map([...outer, ...declared]) : outer);
    const parent = this.internals.activeTagStack.at(-1);
    if (parent?.childrenStringTags) {
      const { written, scope } = inLiteral(tag, this.literalScopes.at(-1));
      this.literalScopes.push(scope);
      super.onTag(written);
      return;
    }
    if (!parent && !(tag.uri === namespaces.rdf && tag.local === 'RDF')) this.implyRoot(tag);
    for (const attribute of Object.values(tag.attributes)) {
      if (attribute.uri === '' && UNQUALIFIED.includes(attribute.local)) attribute.uri = namespaces.rdf;
      if (attribute.uri === namespaces.rdf && attribute.local === 'parseType') {
        if (!PARSE_TYPES.includes(attribute.value)) attribute.value = 'Literal';
      }
    }
    super.onTag(tag);
  }

  /** A property's `rdf:ID` or annotation is about its own triple, not about the type and attributes of its object. */
  protected override onTagResource(tag: XmlTag, active: IActiveTag, parent: IActiveTag, isRoot: boolean): void {
    this.enclosing = parent;
    super.onTagResource(tag, active, parent, isRoot);
    this.enclosing = undefined;
  }

  protected override emitTriple(...triple: Parameters<RdfXmlParser['emitTriple']>): void {
    const [subject, predicate, object, , tripleTerms] = triple;
    if (!this.enclosing || predicate === this.enclosing.predicate) super.emitTriple(...triple);
    else super.emitTriple(subject, predicate, object, undefined, tripleTerms);
  }

  /** The order of a property's attributes must not matter, and `rdf:type` among them is an IRI. */
  protected override onTagProperty(tag: XmlTag, active: IActiveTag, parent: IActiveTag): void {
    const { 'xml:base': base, 'xml:lang': language } = tag.attributes;
    if (base) active.baseIRI = this.valueToUri(base.value, active).value;
    if (language) active.language = language.value;
    const parseType = takeAttribute(tag, 'parseType');
    if (parseType) tag.attributes[parseType.name] = parseType;
    const type = takeAttribute(tag, 'type');
    super.onTagProperty(tag, active, parent);
    if (!type) return;

    const object = this.valueToUri(type.value, active);
    if (active.predicateEmitted || !active.predicate) {
      this.emitTriple(active.subject!, rdf.type, object, undefined, active.childrenTripleTerms);
    } else {
      active.hadChildren = true;
      active.predicateSubPredicates!.push(rdf.type);
      active.predicateSubObjects!.push(object);
    }
  }

  /** A comment or CDATA section splits an element's text, of which the library keeps the last part. */
  protected override onText(text: string): void {
    const active = this.internals.activeTagStack.at(-1);
    if (active?.childrenStringTags) super.onText(escapeText(text));
    else if (active?.predicate) super.onText((active.text ?? '') + text);
    else if (active && /[^ \t\r\n]/.test(text)) throw strayText(text);
  }

  protected override onCloseTag(): void {
    this.scopes.pop();
    const active = this.internals.activeTagStack.at(-1);
    if (active?.childrenStringEmitClosingTag) this.literalScopes.pop();
    if (active?.hadChildren && active.text?.trim()) throw strayText(active.text);
    super.onCloseTag();
  }

  /** `rdf:RDF` may be left out around a single node, but the library then ignores that node's attributes. */
  private implyRoot(tag: XmlTag): void {
    const isOwlXml = tag.uri === namespaces.owl && 'ontologyIRI' in tag.attributes;
    if (isOwlXml) throw new Error('This is OWL/XML, not RDF/XML. Save the ontology as RDF/XML or Turtle');
    if (!Object.values(tag.ns).includes(namespaces.rdf) && (tag.uri === '' || /^(html|sparql)$/.test(tag.local))) {
      throw new Error(`This is not RDF/XML: its root element is <${tag.name}>`);
    }
    super.onTag({ ...tag, uri: namespaces.rdf, local: 'RDF', attributes: {} });
  }
}

function takeAttribute(tag: XmlTag, name: string): XmlTag['attributes'][string] | undefined {
  const attribute = Object.values(tag.attributes).find(({ uri, local }) => uri === namespaces.rdf && local === name);
  if (attribute) delete tag.attributes[attribute.name];
  return attribute;
}

function strayText(text: string): Error {
  return new Error(`The text "${text.trim().slice(0, 40)}" is not the value of any property`);
}
