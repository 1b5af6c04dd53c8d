import type { Term } from '@rdfjs/types';
import { toNTriples } from '../../terms/n-triples.js';
import { xsd } from '../../terms/vocabulary.js';
import { isBareNumber, spell } from './spell.js';

export type Prefixes = Readonly<Record<string, string>>;

const PREFIX = /^(?:[A-Za-z](?:\.?[\w-])*)?$/;
const LOCAL_NAME = /^(?:\w(?:[\w.-]*[\w-])?)?$/;

/** Spells terms as Turtle does, with prefixed names and bare numbers. */
export class Abbreviator {
  /** The namespace of each prefix that has been used so far. */
  readonly used = new Map<string, string>();
  /** Longest namespace first. */
  private readonly prefixes: (readonly [string, string])[];

  constructor(prefixes: Prefixes = {}) {
    this.prefixes = Object.entries(prefixes)
      .filter(([prefix]) => PREFIX.test(prefix))
      .sort(([, a], [, b]) => b.length - a.length);
  }

  spell(term: Term): string {
    switch (term.termType) {
      case 'NamedNode':
        return this.prefixedName(term.value) ?? spell(term);
      case 'Quad':
        return `<<( ${this.spell(term.subject)} ${this.spell(term.predicate)} ${this.spell(term.object)} )>>`;
      case 'Literal': {
        const { value, datatype, language } = term;
        if (isBareNumber(term) || (datatype.equals(xsd.boolean) && /^(true|false)$/.test(value))) return value;
        const full = toNTriples(term);
        if (language || datatype.equals(xsd.string)) return full;
        return `${full.slice(0, full.lastIndexOf('"') + 1)}^^${this.spell(datatype)}`;
      }
      default:
        return spell(term);
    }
  }

  private prefixedName(iri: string): string | undefined {
    for (const [prefix, namespace] of this.prefixes) {
      if (!iri.startsWith(namespace)) continue;
      const local = iri.slice(namespace.length);
      if (!LOCAL_NAME.test(local)) continue;
      this.used.set(prefix, namespace);
      return `${prefix}:${local}`;
    }
    return undefined;
  }
}
