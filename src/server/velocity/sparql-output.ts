import type { Term } from '@rdfjs/types';
import { factory } from '../../terms/factory.js';
import { escapeIri } from '../../terms/iri.js';
import { toNTriples } from '../../terms/n-triples.js';
import type { Output } from './output.js';
import { isTerm, textOf, type Value } from './values.js';

/** Stands for a value until the whole query is there, and shows what each place is. */
const PLACE = '\0';

// eslint-disable-next-line no-control-regex -- An IRI holds no control character.
const IRI = /<[^\x01- <>"{}|^`\\]*>/;
const STRING = /"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/;
const TOKEN = new RegExp(`${STRING.source}|${IRI.source}|#.*|\\\\.|${PLACE}`, 'g');

const inString = (text: string): string => toNTriples(factory.literal(text)).slice(1, -1).replaceAll("'", "\\'");

/** Writes each value as one term, or as part of the string or IRI that it stands in. */
export class SparqlOutput implements Output {
  #text = '';
  readonly #values: Value[] = [];

  text(text: string): void {
    this.#text += text.replaceAll(PLACE, ' ');
  }

  value(value: Value): void {
    if (/(?<!\\)(\\\\)*\\$/.test(this.#text)) throw new Error('A value may not follow a backslash.');
    this.#text += PLACE;
    this.#values.push(value);
  }

  /** As a variable, it would match everything. */
  missing(spelling: string): void {
    throw new Error(`${spelling} has no value. A variable of SPARQL starts with "?".`);
  }

  query(): { text: string; bindings: Map<string, Term> } {
    const bindings = new Map<string, Term>();

    function asTerm(value: Value): string {
      if (Array.isArray(value)) return value.map(asTerm).join(' ');
      if (typeof value === 'number' || typeof value === 'boolean') return String(value);
      const term = isTerm(value) ? value : factory.literal(textOf(value));
      if (term.termType === 'NamedNode') return `<${escapeIri(term.value)}>`;
      if (term.termType === 'Literal') return toNTriples(term);
      // Written out, a blank node would match anything.
      const name = `templateValue${bindings.size}`;
      bindings.set(name, term);
      return `?${name}`;
    }

    let next = 0;
    const text = this.#text.replace(TOKEN, (token) =>
      token.replaceAll(PLACE, () => {
        const value = this.#values[next++];
        if (token === PLACE) return ` ${asTerm(value)} `;
        if (token.startsWith('#')) return '';
        return token.startsWith('<') ? escapeIri(textOf(value)) : inString(textOf(value));
      }),
    );
    return { text, bindings };
  }
}
