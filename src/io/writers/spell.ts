import type { Literal, Term } from '@rdfjs/types';
import { toNTriples } from '../../terms/n-triples.js';
import { xsd } from '../../terms/vocabulary.js';

/** A blank node's label in a form that every format allows. Different labels stay different. */
export function safeLabel(label: string): string {
  if (/^(?!esc-)\w[\w-]*$/.test(label)) return label;
  return `esc-${label.replace(/[^a-z0-9]/gi, (character) => `_${character.charCodeAt(0).toString(16)}_`)}`;
}

/** A term in N-Triples, whatever labels a program gave its blank nodes. */
export function spell(term: Term): string {
  if (term.termType === 'BlankNode') return `_:${safeLabel(term.value)}`;
  if (term.termType === 'Quad') return `<<( ${spell(term.subject)} ${spell(term.predicate)} ${spell(term.object)} )>>`;
  return toNTriples(term);
}

const bareNumbers = new Map<string, RegExp>([
  [xsd.integer.value, /^[+-]?\d+$/],
  [xsd.decimal.value, /^[+-]?\d*\.\d+$/],
  [xsd.double.value, /^[+-]?(\d+\.?\d*|\.\d+)[eE][+-]?\d+$/],
]);

/** Whether Turtle reads the literal's text, without quotes, as this very literal. */
export function isBareNumber({ value, datatype }: Literal): boolean {
  return bareNumbers.get(datatype.value)?.test(value) ?? false;
}
