import { SaxesParser, type SaxesTagNS } from '@rubensworks/saxes';
import { factory, type Term } from '../../terms/factory.js';
import { TRIPLE_POSITIONS } from '../../terms/positions.js';
import { literalOf, tripleOf, type BlankNodeMaker, type ResultParser, type TermRow } from './result-parser.js';

/** More than the deepest triple term takes. */
const MAX_DEPTH = 1000;

/** The parser knows only XML's five entities, so none can read a file or expand. */
export class XmlResults implements ResultParser {
  readonly #parser = new SaxesParser({ xmlns: true });
  readonly #variables: readonly string[];
  readonly #blankNode: BlankNodeMaker;
  readonly #rows: TermRow[] = [];
  /** The row that is open, and the triple terms that are open in it. */
  readonly #open: TermRow[] = [];
  #term: Term | undefined;
  #text = '';
  #hasResults = false;
  #depth = 0;

  constructor(variables: readonly string[], blankNode: BlankNodeMaker) {
    this.#variables = variables;
    this.#blankNode = blankNode;
    const addText = (text: string): void => void (this.#text += text);
    this.#parser.on('text', addText);
    this.#parser.on('cdata', addText);
    this.#parser.on('opentag', (tag) => this.#enter(tag));
    this.#parser.on('closetag', (tag) => this.#leave(tag));
  }

  write(text: string): TermRow[] {
    this.#parser.write(text);
    return this.#rows.splice(0);
  }

  end(): void {
    this.#parser.close();
    if (!this.#hasResults) throw new Error('the XML has no <results>');
  }

  #enter({ local, uri }: SaxesTagNS): void {
    if (++this.#depth > MAX_DEPTH) throw new Error(`its elements nest more than ${MAX_DEPTH} deep`);
    this.#text = '';
    this.#term = undefined;
    if (local === 'results' && uri.startsWith('http://www.w3.org/2005/sparql-results')) this.#hasResults = true;
    else if (this.#hasResults && (local === 'result' || local === 'triple')) this.#open.push([]);
  }

  #leave({ local, attributes }: SaxesTagNS): void {
    this.#depth--;
    const row = this.#open.at(-1);
    if (!row) return;
    const attribute = (name: string): string | undefined =>
      Object.values(attributes).find((each) => each.local === name && each.prefix !== 'xmlns')?.value;
    switch (local) {
      case 'uri':
        this.#term = factory.namedNode(this.#text.trim());
        break;
      case 'bnode':
        this.#term = this.#blankNode(this.#text.trim());
        break;
      case 'literal':
        this.#term = literalOf(this.#text, attribute('datatype'), attribute('lang'), attribute('dir'));
        break;
      case 'triple':
        this.#term = tripleOf(this.#open.splice(-1)[0]);
        break;
      case 'subject':
      case 'predicate':
      case 'object':
        row[TRIPLE_POSITIONS.indexOf(local)] = this.#term;
        break;
      case 'binding': {
        const place = this.#variables.indexOf(attribute('name') ?? '');
        if (place >= 0) row[place] = this.#term;
        break;
      }
      case 'result':
        this.#rows.push(this.#open.splice(-1)[0]);
        break;
      // An early draft of the format had an element for no value.
      case 'unbound':
        break;
      default:
        throw new Error(`<${local}> on line ${this.#parser.line} is not an RDF term`);
    }
  }
}
