/** Reads a Skolem IRI back into what it was made of. */
import { tripleTerm } from '../syntax/build.js';
import { unescaped } from '../syntax/grammar/lexemes.js';
import { factory, type Term } from '../terms/factory.js';
import { skolemIri } from '../terms/skolem.js';

const PARAMETER = /^param\d+=([^?&]*)$/;
const TOKEN =
  /<<\(|\)>>|<([^>]*)>|_:(\S+)|"((?:[^"\\]|\\.)*)"(?:@([a-z\d-]+?)(?:--(ltr|rtl))?(?= |$)|\^\^<([^>]*)>)?/gsu;

/** The function and then the arguments, or undefined unless some Skolem term with that many arguments is this IRI. */
export function skolemParts(iri: string, arity: number): Term[] | undefined {
  const args: Term[] = [];
  let name = iri;
  try {
    while (args.length < arity) {
      const cut = Math.max(name.lastIndexOf('?'), name.lastIndexOf('&'));
      const encoded = cut < 0 ? undefined : PARAMETER.exec(name.slice(cut + 1))?.[1];
      const term = encoded === undefined ? undefined : termOf(decodeURIComponent(encoded));
      if (!term) return undefined;
      args.unshift(term);
      name = name.slice(0, cut);
    }
  } catch (error) {
    // Stored IRIs may look much like Skolem IRIs, and hold escapes that stand for nothing.
    if (error instanceof URIError || error instanceof RangeError) return undefined;
    throw error;
  }
  // The reading is lenient, since making the IRI again shows whether each detail was spelt in the one right way.
  return skolemIri(name, args)?.value === iri ? [factory.namedNode(name), ...args] : undefined;
}

function termOf(text: string): Term | undefined {
  if (!/^(?:"|_:|<<\()/.test(text)) return factory.namedNode(text);
  const terms: Term[] = [];
  for (const [token, iri, label, value, language, direction, datatype] of text.matchAll(TOKEN) as Iterable<
    (string | undefined)[]
  >) {
    if (iri !== undefined) terms.push(factory.namedNode(unescaped(iri)));
    else if (label !== undefined) terms.push(factory.blankNode(label));
    else if (value !== undefined) {
      const tag = language && { language, direction: direction as 'ltr' | 'rtl' | undefined };
      terms.push(factory.literal(unescaped(value), tag || (datatype && factory.namedNode(unescaped(datatype)))));
    } else if (token === ')>>' && terms.length >= 3) {
      terms.push(tripleTerm(...(terms.splice(-3) as [Term, Term, Term])));
    }
  }
  return terms.at(0);
}
