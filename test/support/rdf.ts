/** Reading and spelling RDF for tests, without the code under test. */
import type * as RDF from '@rdfjs/types';
import { Parser } from 'n3';
import { factory } from '../../src/terms/factory.js';

/** A solution. Unbound variables are absent. */
export type Row = Readonly<Record<string, RDF.Term>>;

/** Parses TriG, and so Turtle and N-Triples, unless another format is named. */
export function parseRdf(text: string, baseIRI?: string, format = 'application/trig'): RDF.Quad[] {
  return new Parser({ baseIRI, format, factory }).parse(text);
}

/** A term as N-Triples spells it, but that a quad shows its graph. Equal spellings mean equal terms. */
export function spell(term: RDF.Term, blank = (label: string) => `_:${label}`): string {
  switch (term.termType) {
    case 'NamedNode':
      return `<${term.value}>`;
    case 'BlankNode':
      return blank(term.value);
    case 'Variable':
      return `?${term.value}`;
    case 'DefaultGraph':
      return '';
    case 'Literal': {
      const text = JSON.stringify(term.value);
      if (term.language) return `${text}@${term.language.toLowerCase()}${term.direction ? `--${term.direction}` : ''}`;
      const datatype = term.datatype.value;
      return datatype === 'http://www.w3.org/2001/XMLSchema#string' ? text : `${text}^^<${datatype}>`;
    }
    case 'Quad':
      return `<<( ${spellQuad(term, blank)} )>>`;
  }
}

/** A line of N-Quads, without the full stop. */
export function spellQuad({ subject, predicate, object, graph }: RDF.BaseQuad, blank?: (label: string) => string) {
  return [subject, predicate, object, graph]
    .map((term) => spell(term, blank))
    .join(' ')
    .trimEnd();
}

export function spellRow(row: Row, blank?: (label: string) => string): string {
  return Object.keys(row)
    .sort()
    .map((name) => `?${name}=${spell(row[name], blank)}`)
    .join(' ');
}

/** Looks things up in a small graph, such as a manifest. */
export class Description {
  readonly #bySubject = new Map<string, RDF.Quad[]>();

  constructor(readonly quads: readonly RDF.Quad[]) {
    for (const quad of quads) {
      const key = spell(quad.subject);
      if (!this.#bySubject.get(key)?.push(quad)) this.#bySubject.set(key, [quad]);
    }
  }

  all(subject: RDF.Term | undefined, predicate: string): RDF.Term[] {
    const quads = (subject && this.#bySubject.get(spell(subject))) ?? [];
    return quads.filter((quad) => quad.predicate.value === predicate).map((quad) => quad.object);
  }

  one(subject: RDF.Term | undefined, predicate: string): RDF.Term | undefined {
    return this.all(subject, predicate)[0];
  }

  /** The objects of a predicate, whatever the subject. */
  objects(predicate: string): RDF.Term[] {
    return this.quads.filter((quad) => quad.predicate.value === predicate).map((quad) => quad.object);
  }

  list(head: RDF.Term): RDF.Term[] {
    const rdf = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
    const items = [];
    for (let node = head; node.value !== `${rdf}nil`; node = this.one(node, `${rdf}rest`)!) {
      items.push(this.one(node, `${rdf}first`)!);
    }
    return items;
  }
}

/** Everything in an RDF/JS source, such as a database. */
export function allQuads(source: RDF.Source): Promise<RDF.Quad[]> {
  const quads: RDF.Quad[] = [];
  return new Promise((resolve, reject) => {
    const stream = source.match();
    stream.on('data', (quad: RDF.Quad) => quads.push(quad));
    stream.on('end', () => resolve(quads));
    stream.on('error', reject);
  });
}
